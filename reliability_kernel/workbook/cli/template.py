"""The ``template`` command."""

import argparse

from reliability_kernel.labs import get_lab
from reliability_kernel.workbook.cli.outputs import keeping_earlier
from reliability_kernel.workbook.files import write_atomically
from reliability_kernel.workbook.lab_files import template


def run(options: argparse.Namespace) -> None:
    content = template(get_lab(options.lab))
    with keeping_earlier(options.out):
        write_atomically(options.out, content)
