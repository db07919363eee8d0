"""A quick run of the generated claims. benchmarks/generated.py makes a long one."""

import pytest

from benchmarks.generators.families import FAMILIES, ROUTES, answer, cases

SEED = 1
#: Which of each family's claims to try. A claim that is left open can take seconds, so these are
#: quick ones. Some catch a dropped side, kink or jump, or a real limit taken along the integers.
PLACES = {
    "floors": [0, 7, 18, 19],
    "sequences": [0, 2, 3, 5],
    "tiny_waves": [2, 3, 4, 5, 6],
    "small_ranges": [2, 3, 5, 20],
    "large_ranges": [19],
    "kinks": range(8),
    "jumps": range(4),
    "tiny_jumps": [1, 2, 3, 4, 5, 53],
    "binomials": [0, 1, 2, 5],
    "edges": [0, 1, 2, 5],
    "under_operators": [0, 3, 4],
    "interchanges": [0, 1],
    "disguises": range(5),
    "antiderivatives": [1, 2, 5, 14],
    "every_point": [0, 1, 5],
    "one_exponent": range(4),
    "two_exponents": [0, 1, 3, 97],
}


def answers(family, route):
    drawn = cases(family, SEED, max(PLACES[family]) + 1)
    return [(drawn[place], answer(route, drawn[place])) for place in PLACES[family]]


@pytest.mark.parametrize(
    ("route", "truths", "share"),
    [
        ("decide", {True, False}, 0.7),
        ("prover", {True}, 0.7),
        ("refuter", {False}, 0.6),
    ],
    ids=list(ROUTES),
)
def test_no_verdict_is_wrong_and_most_claims_are_settled(route, truths, share):
    found = [one for family in FAMILIES for one in answers(family, route)]
    assert [case for case, said in found if said is (not case.truth)] == []
    settled = [said is not None for case, said in found if case.truth in truths]
    assert sum(settled) >= share * len(settled) > 0
