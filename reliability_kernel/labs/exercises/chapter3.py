"""The exercises of chapter 3, by their numbers in the book."""

from reliability_kernel._i18n import N_
from reliability_kernel.labs.exercises import counts
from reliability_kernel.labs.exercises.exercise import Exercise

EXERCISES = {
    1: Exercise(counts.SURVIVORS, {"units": 10, "time": 300, "failures": 2}),
    2: Exercise(counts.INTERVAL, {"units": 15, "start": 300, "early": 4, "end": 400, "late": 2}),
    3: Exercise(
        counts.CURVE,
        {"units": 20, "start": 300, "early": 8, "end": 400, "late": 4},
        erratum=N_("The book prints $P(350) = 0.20$, which is the share failing in the interval."),
    ),
    4: Exercise(
        counts.STOPPED,
        {"units": 100, "time": 1000, "failures": 18},
        remark=N_("The book asks only for the rough estimates. The second way is our addition."),
        erratum=N_("The book prints 55.56 h for the rough mean life of 4555.6 h."),
    ),
    5: Exercise(counts.POOLED, {"hours": [181, 329, 245], "counts": [4, 2, 3]}),
    6: Exercise(counts.WINDOW, {"start": 258, "end": 1235, "failures": 8}),
    7: Exercise(counts.POOLED, {"hours": [350, 370], "counts": [6, 4]}),
}
