"""The kind of exercise on the binomial law."""

import math

from reliability_kernel._i18n import N_
from reliability_kernel.labs.exercises.exercise import Blocks, Kind
from reliability_kernel.labs.framework.blocks import formula, written
from reliability_kernel.labs.framework.calculation import Values

AT_MOST = Kind(
    N_("Binomial law: defects in a sample"),
    N_(
        "In a large batch of engine parts, the share $p$ is defective. An inspector takes $n$ of "
        "them at random. Find the probability that at most $m$ are defective."
    ),
    lambda d: {"share": d.whole(4, 10) / 100, "sample": d.whole(20, 40, 5), "most": d.whole(1, 3)},
)


@AT_MOST.quantity
def terms(sample: int, share: float, most: int) -> list[float]:
    return [math.comb(sample, i) * share**i * (1 - share) ** (sample - i) for i in range(most + 1)]


AT_MOST.ask(
    "chance",
    N_("Probability of at most m defects"),
    N_("Add the probabilities of 0, 1 and so on up to $m$ defects, or use table 25."),
    lambda terms: sum(terms),
    fraction=True,
)
AT_MOST.slip(
    "exactly",
    "chance",
    N_("This is the probability of exactly m defects. Add those of all smaller counts."),
    lambda terms: terms[-1],
)
AT_MOST.slip(
    "fewer",
    "chance",
    N_("This stops one term short: “at most m” includes m itself."),
    lambda terms: sum(terms[:-1]),
)


@AT_MOST.worked
def _at_most(v: Values) -> Blocks:
    template = r"P_{@i} = @ways \cdot @p^{@i} \cdot @q^{@rest} = @P"
    for i, term in enumerate(v.terms):
        ways, rest = math.comb(v.sample, i), v.sample - i
        yield formula(template, i=i, ways=ways, p=v.share, q=1 - v.share, rest=rest, P=term)
    yield formula("P = @terms = @P", terms=" + ".join(map(written, v.terms)), P=v.chance)
