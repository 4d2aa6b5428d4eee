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
  - tutorial.md
  - examples.md
  - questions.md
  - models.md
  - networks.md
  - quantifiers.md
  - wide-graphs.md
  - small-graphs.md
  - budgets.md
  - routes.md
  - command-line.md
  - expressions.md
  - widths.md
  - inputs.md
  - formats.md
  - limits.md
  - pictures.md
  - own-problems.md
  - large-runs.md
  - performance.md
  - architecture.md
  - reference.md
  - changelog.md
