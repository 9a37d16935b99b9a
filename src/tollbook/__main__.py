from tollbook.cli.main import main

main()
