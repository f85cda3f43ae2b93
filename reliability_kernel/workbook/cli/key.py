"""The ``key`` command."""

import argparse

from reliability_kernel.labs import get_lab
from reliability_kernel.workbook.cli.cases import settings
from reliability_kernel.workbook.cli.outputs import keeping_earlier
from reliability_kernel.workbook.course import Course, read_course
from reliability_kernel.workbook.files import write_atomically
from reliability_kernel.workbook.grading.key import answer_key


def run(options: argparse.Namespace) -> None:
    lab = get_lab(options.lab)
    course = read_course(options.course) if options.course else Course()
    kind = options.out.suffix.lower().removeprefix(".")
    content = answer_key(lab, kind, course, settings(lab, options.set))
    with keeping_earlier(options.out):
        write_atomically(options.out, content)
