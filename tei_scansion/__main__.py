"""``python -m tei_scansion`` is the command."""

from tei_scansion.cli import main

if __name__ == "__main__":
    main()
