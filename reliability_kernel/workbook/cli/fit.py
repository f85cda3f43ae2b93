"""The ``fit`` command."""

import argparse
import json
import sys

from reliability_kernel._i18n import _
from reliability_kernel._language import speaking
from reliability_kernel.workbook.analysis import SECTIONS, Analysis, parse_settings, to_record
from reliability_kernel.workbook.cli.arguments import read_options
from reliability_kernel.workbook.reading import read_any
from reliability_kernel.workbook.rendering.plain import to_plain


def run(options: argparse.Namespace) -> None:
    settings = parse_settings(vars(options))
    data = read_any(options.file, read_options(options))
    if options.json:
        print(data.summary, *data.notes, sep="\n", file=sys.stderr)
        with speaking("en"):
            print(json.dumps(to_record(Analysis(data, settings)), allow_nan=False))
        return
    analysis = Analysis(data, settings)
    sections = [
        f"{_(section.title)}\n{'-' * len(_(section.title))}\n\n{to_plain(section.text(analysis))}"
        for section in SECTIONS.values()
        if section.applies(analysis)
    ]
    print("\n\n".join(sections))
