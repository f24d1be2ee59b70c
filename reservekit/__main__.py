"""`python -m reservekit`."""

from reservekit.cli import main

main()
