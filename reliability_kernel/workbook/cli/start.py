"""The ``start`` command."""

import argparse

from reliability_kernel._i18n import _
from reliability_kernel._language import language
from reliability_kernel.workbook.cli.outputs import keeping_earlier
from reliability_kernel.workbook.course import read_course
from reliability_kernel.workbook.editions import START_PAGE, make_edition
from reliability_kernel.workbook.files import write_atomically
from reliability_kernel.workbook.launch import launch
from reliability_kernel.workbook.workspace import Workspace


def run(options: argparse.Namespace) -> None:
    workspace = Workspace(options.dir.expanduser().resolve())
    if options.course:
        read_course(options.course)
        with keeping_earlier(workspace.course_file):
            write_atomically(workspace.course_file, options.course.read_bytes())
    elif workspace.course_file.exists():
        # A fault in it is better met here than as an error inside a notebook.
        read_course(workspace.course_file)
    folder, kept = make_edition(workspace.root, language(), reference=options.reference)
    print(_("Your notebooks are in {path}", path=folder))
    if kept:
        print(_("Notebooks that were already there are left as they are: {count}.", count=kept))
    if not options.no_launch:
        launch(workspace.root, folder / START_PAGE)
