"""The textbook's independently computed cases, and a check that a chapter reproduces them all."""

import json
from pathlib import Path

import numpy as np
import pytest

_FILES = sorted((Path(__file__).parent / "cases").glob("textbook-*.json"))
CASES = {case["id"]: case for file in _FILES for case in json.loads(file.read_text("utf-8"))}


def case_ids(chapter):
    return [name for name in CASES if name.startswith((f"gots-{chapter}.", f"gots-{chapter}-"))]


def assert_reproduces(case_id, found, rel=1e-6):
    """``found`` maps the name of every result of the case to the value that the lesson gets."""
    expected = {result["name"]: result["exact"] for result in CASES[case_id]["results"]}
    assert set(found) == set(expected), case_id
    for name, exact in expected.items():
        tolerance = pytest.approx(exact, rel=rel, abs=1e-12 if exact == 0 else 0)
        assert np.asarray(found[name]).tolist() == tolerance, (case_id, name)
