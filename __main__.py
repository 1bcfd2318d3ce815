"""`python -m frictionlab` is the `frictionlab` command."""

from frictionlab.cli import main

raise SystemExit(main())
