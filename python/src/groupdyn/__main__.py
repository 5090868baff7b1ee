"""python -m groupdyn is the command line."""

from ._java import main

main()
