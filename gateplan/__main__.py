import sys

from gateplan.cli import main

sys.exit(main())
