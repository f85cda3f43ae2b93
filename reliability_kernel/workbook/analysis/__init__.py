"""The analysis of one's own failure data: computed once, shown as blocks or as JSON."""

from reliability_kernel.workbook.analysis._record import to_record
from reliability_kernel.workbook.analysis._results import Analysis
from reliability_kernel.workbook.analysis._sections import SECTIONS
from reliability_kernel.workbook.analysis._settings import (
    SETTINGS,
    Settings,
    parse_setting,
    parse_settings,
)

__all__ = [
    "SECTIONS",
    "SETTINGS",
    "Analysis",
    "Settings",
    "parse_setting",
    "parse_settings",
    "to_record",
]
