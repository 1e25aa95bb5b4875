"""`python -m certhom`."""

import sys

from certhom.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
