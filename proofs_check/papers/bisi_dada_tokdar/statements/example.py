"""The six-period example of section 3.2, and the remarks that follow it."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial

from numeric import Solution
from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.proof import Step
from proofs_check.claims.verdict import Counterexample, Verdict
from proofs_check.evaluation.balls import reals
from proofs_check.language.reader import read_chain, read_term
from proofs_check.papers.bisi_dada_tokdar.experiments.trials import (
    DIGITS,
    Case,
    at_every_node,
    exact,
    lattice,
    solved,
    try_on,
)
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, doubted, restricted

POINT = exact(c=4, h=2, p=8, beta=1, a1="1.1", N=6)
_SOLVED = ("The derived recursions of exponential demand, solved in ball arithmetic",)
_ROWS = (
    "4.462384",
    "4.14382 1.78303",
    "3.80212 1.76701 1.44691",
    "3.44342 1.74655 1.44129 1.31380",
    "3.07693 1.72043 1.43423 1.31089 1.24217",
    "2.71485 1.68733 1.42531 1.30729 1.24038 1.19734",
)
PRINTED = {
    f"alpha[{n}, {k}]": printed
    for n, row in enumerate(_ROWS, 1)
    for k, printed in enumerate(row.split())
} | {"gamma[1, 0]": "451.27601"}
_CORRECTED = {
    "alpha[1, 0]": "4.462387",
    "alpha[2, 0]": "4.14383",
    "alpha[3, 0]": "3.80213",
    "alpha[4, 0]": "3.44343",
    "alpha[5, 3]": "1.31088",
    "gamma[1, 0]": "451.27533",
}


@cache
def _solution() -> Solution:
    return solved(POINT, digits=DIGITS, all_nodes=True)


def compare_digits(numbers: Mapping[str, str], claim: Claim) -> Result:
    """Each number must be the true one, rounded to as many places as it has."""
    case = Case(POINT, lattice(_solution()))
    steps, wrong = [], []
    for name, printed in numbers.items():
        half_unit = Fraction(10) ** int(Decimal(printed).as_tuple().exponent) / 2
        close = read_chain(f"abs({name} - {printed}) <= {half_unit}", functions=("alpha", "gamma"))
        true, holds = reals.describe(case.value(read_term(name))), case.verdict(close)
        judgement = {True: "right", False: "it differs", None: "too close to call"}[holds]
        steps.append(
            Step(f"{name} is given as {printed} and is {true}: {judgement}.", proved=bool(holds))
        )
        if holds is False:
            wrong.append((name, Counterexample(case.spelt, true, printed)))
    if wrong:
        reason = f"of {len(numbers)} numbers, these differ: {', '.join(name for name, _ in wrong)}"
        return Result(
            claim, Verdict.REFUTED, tuple(steps), counterexample=wrong[0][1], reason=reason
        )
    verdict = Verdict.PROVED if all(step.proved for step in steps) else Verdict.UNDECIDED
    result = Result(claim, verdict, tuple(steps), case.spelt, points=len(numbers), digits=DIGITS)
    return replace(result, premises=_SOLVED)


def _size_of_the_differences(_: Claim) -> tuple[str, ...]:
    case = Case(POINT, lattice(_solution()))
    true = {name: float(case.value(read_term(name))) for name in _CORRECTED}
    largest = max(abs(float(PRINTED[name]) / value - 1) for name, value in true.items())
    share = f"{100 * largest:.2g}%"
    return (f"Of the {len(PRINTED)} numbers, {len(true)} differ, by {share} at the most.",)


def on_the_example(claim: Claim) -> Result:
    result = try_on(claim, at_every_node(POINT, _solution()), exhaustive=True)
    return replace(result, premises=_SOLVED)


_HAT = "The paper's hatted period is written n."
_IN_GENERAL = "The paper sees this in the example, and says that it cannot be proved in general."
_CONTRACTING = claim(
    "example.contracting",
    "In the example, the differences between periods contract",
    "alpha[n, k] - alpha[n+1, k] < alpha[n+1, k] - alpha[n+2, k]",
    "k + 2 <= n <= N - 2",
    model="exponential",
    readings=(_HAT, "The paper warns that it may marginally fail for a finite horizon."),
    experiment=on_the_example,
)

CLAIMS = (
    doubted(
        claim(
            "example",
            "The 21 orders and the cost of the six-period example",
            uses=("cor1a.terminal", "cor1b"),
            readings=("It uses Corollary 1(a) at beta = 1, where that is right.",),
            experiment=partial(compare_digits, PRINTED),
        ),
        "error",
        "With beta = 1 the recursions are right, so the difference is in the arithmetic. The four "
        "orders that differ after the first period are each off by one unit in the last place.",
        claim(
            "",
            ", ".join(f"{name} = {value}" for name, value in _CORRECTED.items())
            + ", and the rest as printed",
            experiment=partial(compare_digits, PRINTED | _CORRECTED),
        ),
        impact=_size_of_the_differences,
    ),
    claim(
        "example.horizon",
        "An order is larger when more periods are left",
        "alpha[n, k] - alpha[n+1, k] > 0",
        "n <= N - 1",
        model="exponential",
        readings=(_HAT, _IN_GENERAL),
    ),
    doubted(
        _CONTRACTING,
        "error",
        "The example's own printed numbers break it: 3.44342 - 3.07693 > 3.07693 - 2.71485.",
        restricted(_CONTRACTING, "n - k <= 3"),
        holds_when=("k >= 1",),
    ),
    claim(
        "example.observations",
        "An order is smaller after one more exact observation",
        "alpha[n, k] > alpha[n, k+1]",
        "k <= n - 2",
        model="exponential",
        readings=(_HAT, _IN_GENERAL),
    ),
)
