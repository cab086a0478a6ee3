import sys

from halfangle.cli.main import main

sys.exit(main())
