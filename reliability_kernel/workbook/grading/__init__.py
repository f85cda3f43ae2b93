"""Grading a class: files to submissions, submissions to marks, marks to a gradebook.

Nothing that was handed in is executed or extracted, and every mark is worked out afresh.
"""

from reliability_kernel.workbook.grading.batch import Batch, grade
from reliability_kernel.workbook.grading.results import result_files, save_results

__all__ = ["Batch", "grade", "result_files", "save_results"]
