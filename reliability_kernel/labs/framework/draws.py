"""Random numbers that are the same on every machine and with every library version."""

import hashlib
import itertools
import json
from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


class Draws:
    """A stream of draws fixed by its keys: SHA-256 of the keys and a counter.

    Only whole-number and basic floating-point arithmetic is used, since ``log`` and ``pow`` may
    differ in the last digit between systems. Code that makes personal data must do likewise,
    and must never change what it draws: graded work depends on it.
    """

    def __init__(self, *keys: str) -> None:
        self._keys = keys
        self._counter = itertools.count()

    def whole(self, low: int, high: int, step: int = 1) -> int:
        """One of low, low + step, ... up to high, each equally likely."""
        text = json.dumps([*self._keys, next(self._counter)])
        bits = int.from_bytes(hashlib.sha256(text.encode("ascii")).digest(), "big")
        return low + step * (bits % ((high - low) // step + 1))

    def choice(self, options: Sequence[T]) -> T:
        return options[self.whole(0, len(options) - 1)]

    def bell(self, mean: float, spread: float, step: int = 1) -> int:
        """A nearly normal value within 3.5 deviations, as a positive multiple of ``step``."""
        # A sum of four uniform draws on 0..1000 has mean 2000 and deviation 578.
        z = (sum(self.whole(0, 1000) for _draw in range(4)) - 2000) / 578
        return max(1, round((mean + spread * z) / step)) * step
