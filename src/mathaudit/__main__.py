"""`python -m mathaudit` is the `mathaudit` command."""

import sys

from mathaudit.cli import main

sys.exit(main())
