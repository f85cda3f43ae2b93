"""The report of a hand-in: the lab's steps, worked from the student's own answers."""

from pathlib import Path

from reliability_kernel.labs import get_lab
from reliability_kernel.labs.framework.lab import Solution
from reliability_kernel.workbook.course import Course
from reliability_kernel.workbook.handin import HandIn
from reliability_kernel.workbook.reports import Author, write_report
from reliability_kernel.workbook.typed import own_values


def write_students_report(path: Path, work: HandIn, course: Course) -> None:
    lab, inputs = get_lab(work.lab), work.lab_inputs(course)
    solution = Solution(lab, work.variant, inputs, own_values(lab.checker(inputs), work.answers))
    write_report(path, solution, author_of(work.name, work.group, course), work.conclusions)


def author_of(name: str, group: str, course: Course) -> Author:
    return Author(
        name=name, group=group, instructor=course.instructor, institution=course.institution
    )
