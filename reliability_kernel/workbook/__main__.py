"""``python -m reliability_kernel.workbook`` is the ``reliability-workbook`` command."""

from reliability_kernel.workbook.cli import main

raise SystemExit(main())
