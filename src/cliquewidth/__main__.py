from cliquewidth.cli.main import main

main()
