"""The ``template`` command."""

import argparse

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError
from reliability_kernel.labs import get_lab
from reliability_kernel.workbook.cli.outputs import keeping_earlier
from reliability_kernel.workbook.files import write_atomically
from reliability_kernel.workbook.lab_files import template


def run(options: argparse.Namespace) -> None:
    if options.out.suffix.lower() != ".csv":
        raise InputError(
            _("Cannot write {path}: a template's name must end in .csv.", path=options.out)
        )
    content = template(get_lab(options.lab))
    with keeping_earlier(options.out):
        write_atomically(options.out, content)
