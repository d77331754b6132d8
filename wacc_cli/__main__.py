from wacc_cli.cli.app import main

main()
