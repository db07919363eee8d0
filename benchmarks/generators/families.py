"""The families of generated claims, and the three routes by which each claim is judged."""

import random
from itertools import islice

from benchmarks import claim_lists
from benchmarks.generators import at_a_point, at_infinity, exponents
from benchmarks.time_limit import in_time
from proofs_check.checking import DEFAULT_SECONDS
from proofs_check.claims.verdict import Verdict
from proofs_check.engine import decide
from proofs_check.language.user_claim import readings

FAMILIES = {
    family.__name__: family
    for family in (
        at_infinity.floors,
        at_infinity.sequences,
        at_infinity.tiny_waves,
        at_infinity.small_ranges,
        at_infinity.large_ranges,
        at_a_point.kinks,
        at_a_point.jumps,
        at_a_point.tiny_jumps,
        at_a_point.binomials,
        at_a_point.edges,
        at_a_point.under_operators,
        at_a_point.interchanges,
        at_a_point.disguises,
        at_a_point.antiderivatives,
        at_a_point.every_point,
        exponents.one_exponent,
        exponents.two_exponents,
    )
}
_ANSWERS = {Verdict.PROVED: True, Verdict.REFUTED: False}
#: Each says of a claim that it is true or false, or gives None.
ROUTES = {
    "decide": lambda claim: _ANSWERS.get(decide.decide(claim).verdict),
    "prover": lambda claim: claim_lists.proves_blind(claim) or None,
    "refuter": lambda claim: _ANSWERS.get(decide.refute(claim).verdict),
}


def cases(family, seed, count):
    """The first ``count`` claims of a family. A longer run with the same seed starts with them."""

    def endless(generator):
        while True:
            yield from FAMILIES[family](generator).cases(generator)

    return list(islice(endless(random.Random(f"{family} {seed}")), count))


def answer(route, case, seconds=DEFAULT_SECONDS):
    """Running out of time settles nothing."""
    claim = readings(case.claim, case.assumptions, id="generated")[0].claim
    return in_time(lambda: ROUTES[route](claim), seconds)
