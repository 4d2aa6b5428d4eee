site_name: cliquewidth
theme: readthedocs
exclude_docs: "*.py"
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
markdown_extensions: [pymdownx.superfences]
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            extensions: [docs/fences.py]
            filters: ["!^_"]
            heading_level: 3
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
nav:
  - index.md
  - Tutorial:
      - tutorial.md
      - gallery.md
  - How to:
      - inputs.md
      - networkx.md
      - routes.md
      - spins.md
      - pictures.md
      - wide-graphs.md
      - large-runs.md
  - Reference:
      - models.md
      - questions.md
      - command-line.md
      - formats.md
      - expressions.md
      - limits.md
      - reference.md
      - changelog.md
  - Explanation:
      - comparison.md
      - performance.md
      - widths.md
      - architecture.md
