"""Checking answers, for every variant of every lab."""

import numpy as np
import pytest

from reliability_kernel import NotDefinedError
from reliability_kernel.labs import LAB_NAMES, get_lab
from reliability_kernel.labs.framework.calculation import Values
from reliability_kernel.labs.framework.lab import EXAMPLE


@pytest.fixture(params=LAB_NAMES)
def lab(request):
    return get_lab(request.param)


def worked_by_hand(lab, inputs):
    """The manual's route: its own formula wherever it has one, and every answer rounded."""
    calculation, known = lab.calculation, {}
    for name in calculation.formulas:
        for route in reversed(calculation.routes(name)):
            try:
                value = Values(calculation, inputs, known).call(route)
            except NotDefinedError:
                continue
            answer = calculation.answers.get(name)
            known[name] = answer.digits.rounded(value) if answer and not answer.words else value
            break
    return {name: np.asarray(known[name]).tolist() for name in calculation.answers}


def worked_with(lab, inputs, mistake):
    values, answers = Values(lab.calculation, inputs, mistake=mistake), {}
    for name in lab.calculation.answers:
        try:
            answers[name] = np.asarray(values[name]).tolist()
        except (NotDefinedError, LookupError):
            continue
    return answers


def not_right(verdicts):
    return {name: verdict for name, verdict in verdicts.items() if verdict.status != "right"}


def graded_only(lab, answers):
    return {name: answers[name] for name in lab.calculation.graded}


def test_both_routes_are_right_with_or_without_the_practice_answers(lab):
    for variant in [EXAMPLE, *lab.variants]:
        checker = lab.checker(lab.inputs(variant))
        for answers in (lab.solve(variant).answers, worked_by_hand(lab, checker.inputs)):
            assert not_right(checker.check(answers)) == {}, variant
            verdicts = checker.check(graded_only(lab, answers))
            assert not_right(graded_only(lab, verdicts)) == {}, variant


def test_each_typical_mistake_is_named_as_itself(lab):
    """Where a mistake changes no answer for some variant, there is nothing to name."""
    seen = set()
    for variant in lab.variants:
        checker = lab.checker(lab.inputs(variant))
        named = set()
        for mistake in lab.calculation.mistakes:
            verdicts = checker.check(worked_with(lab, checker.inputs, mistake))
            wrong = [verdict for verdict in verdicts.values() if verdict.status == "wrong"]
            if wrong:
                assert mistake in wrong[0].mistakes, (variant, mistake, wrong[0])
                named.add(mistake)
        assert len(named) >= 3, variant
        seen |= named
    assert seen == set(lab.calculation.mistakes)


def test_a_mistake_costs_a_graded_answer_and_what_follows_from_it_is_not_charged_again(lab):
    """The student writes rounded numbers, while the calculator carries on with all digits."""
    calculation = lab.calculation
    for variant in lab.variants[:8]:
        checker = lab.checker(lab.inputs(variant))
        for key, mistake in calculation.mistakes.items():
            worked = worked_with(lab, checker.inputs, key)
            written = {
                name: value
                if isinstance(value, str)
                else calculation.answers[name].digits.rounded(value)
                for name, value in worked.items()
            }
            verdicts = graded_only(lab, checker.check(written))
            wrong = {name for name, verdict in verdicts.items() if verdict.status == "wrong"}
            assert wrong or not not_right(verdicts) or len(worked) < len(calculation.answers)
            for name in wrong - set(mistake.formulas):
                again = wrong & calculation.ancestors(name)
                assert not again, (variant, key, name, again)


def test_a_neighbouring_variant_does_not_score_full_marks(lab):
    variants = [EXAMPLE, *lab.variants]
    for place, variant in enumerate(variants):
        checker = lab.checker(lab.inputs(variant))
        for neighbour in {variants[place - 1], variants[(place + 1) % len(variants)]}:
            exact, by_hand = (
                lab.solve(neighbour).answers,
                worked_by_hand(lab, lab.inputs(neighbour)),
            )
            for answers in (exact, by_hand):
                verdicts = graded_only(lab, checker.check(graded_only(lab, answers)))
                assert any(v.status == "wrong" for v in verdicts.values()), (variant, neighbour)


def test_any_numbers_at_all_get_a_verdict(lab):
    checker = lab.checker(lab.inputs("1"))
    exact = lab.solve("1").answers
    for odd in (0.0, -3.0, 1e20, 1e-20, 0.5):
        for name, value in exact.items():
            if not isinstance(value, str):
                given = exact | {name: np.full(np.shape(value), odd).tolist()}
                verdicts = checker.check(given)
                assert verdicts[name].status != "missing"
                assert all(0 <= verdict.share <= 1 for verdict in verdicts.values())
