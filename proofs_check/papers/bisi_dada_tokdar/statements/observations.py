"""Section 5: the six observations on Tables 1 to 4."""

from dataclasses import replace
from functools import partial

from proofs_check.claims.claim import Claim
from proofs_check.papers.bisi_dada_tokdar.experiments import holding_costs
from proofs_check.papers.bisi_dada_tokdar.experiments.tables import OnTables, all_of
from proofs_check.papers.bisi_dada_tokdar.experiments.trials import Point, exact
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, doubted, restricted

_NOTATION = (
    "The paper's tables are missing, so these are those of `newsvendor tables`, with l = 1 for the "
    "storable ones. y is the first order, m the myopic one and v the cost. An index shows what "
    "varies, and N2, a2, p2 and beta2 are the next larger values. An observation that names no "
    "table is tried on all four, as the paper introduces it. The paper gives h = 2 as the salvage "
    "value, and we take it as the holding cost too. A refutation shows that the statement differs "
    "on these tables, not that it misreports the paper's own."
)
_STORABLE = (
    "Storable stock that is left over can exceed the next level, which makes a large first order "
    "costly. That can outweigh what the order teaches."
)
_UNDISCOUNTED = "It holds for beta < 1, and fails in some cells with beta = 1."


def _observed(
    id: str,
    title: str,
    formula: str,
    indices: str,
    *assume: str,
    reading: str = "",
    exceptions: tuple[Point, ...] = (),
) -> Claim:
    experiment = OnTables(tuple(indices.split()), exceptions)
    readings = (_NOTATION, reading) if reading else (_NOTATION,)
    return claim(id, title, formula, *assume, readings=readings, experiment=experiment)


def _narrowed(
    printed: Claim, slip: str, title: str, *assume: str, also_read: Claim | None = None
) -> Claim:
    correction = replace(restricted(printed, *assume), title=title, readings=())
    impact = partial(_how_it_depends, also_read)
    return doubted(printed, "error", slip, correction, impact=impact)


def _how_it_depends(also_read: Claim | None, printed: Claim) -> tuple[str, ...]:
    """On our holding cost, and on our reading where there is another."""
    sentences = holding_costs.dependence(printed)
    if also_read and isinstance(also_read.experiment, OnTables):
        failed, tried = also_read.experiment.failures(also_read)
        sentences += (f"Read as {also_read.title}, it fails in {failed} of {tried} comparisons.",)
    return sentences


def _perishable_only(
    printed: Claim, slip: str = _STORABLE, also_read: Claim | None = None
) -> Claim:
    title = f"For perishable stock, {printed.title[0].lower()}{printed.title[1:]}"
    return _narrowed(printed, slip, title, "l > 1", also_read=also_read)


def _whole(id: str, title: str, *parts: Claim) -> tuple[Claim, ...]:
    """An observation that makes several statements, and then each of them."""
    printed = claim(id, title, uses=tuple(part.id for part in parts), experiment=all_of(parts))
    mended = [part.erratum.correction if part.erratum else part for part in parts]
    correction = claim("", "Its parts, each as corrected", experiment=all_of(mended))
    return doubted(printed, "error", "Not all of its parts hold.", correction), *parts


def _cells(*discounts: str, **fixed: int) -> tuple[Point, ...]:
    return tuple(exact(p=8, beta=beta, **fixed) for beta in discounts)


_TABLE_2_RISES = (*_cells("0.8", "0.9", N=3), *_cells("0.8", a1=4, N=5))


def _table2(id: str, title: str, exceptions: tuple[Point, ...]) -> Claim:
    reading = (
        "The listed exceptions are p = 8 with N = 3 and beta < 1, and p = 8 with a1 = 4, N = 5 "
        "and beta = 0.8. Each must be one."
    )
    return _observed(
        id, title, "y[a2] < y[a1]", "a1", "l = 4", reading=reading, exceptions=exceptions
    )


CLAIMS = (
    *_whole(
        "obs1",
        "The first order rises with N, and more so for a small a1",
        _perishable_only(
            _observed("obs1.horizon", "The first order rises with N", "y[N2] > y[N]", "N")
        ),
        _perishable_only(
            _observed(
                "obs1.uncertainty",
                "The rise with N is greater for a small a1",
                "y[N, a1] - y[3, a1] > y[N, a2] - y[3, a2]",
                "N a1",
                "N > 3",
                reading="The rise is measured from the shortest horizon.",
            )
        ),
    ),
    *_whole(
        "obs2",
        "The cost and the gap to the myopic order fall with a1",
        replace(
            _observed("obs2.cost", "The cost falls with a1", "v[a2] < v[a1]", "a1"),
            uses=("lemma1", "lemma1.per_mean"),
        ),
        _perishable_only(
            _observed(
                "obs2.myopic",
                "The gap to the myopic order falls with a1",
                "abs(y[a2] - m[a2]) < abs(y[a1] - m[a1])",
                "a1",
                reading="A storable level can lie below the myopic one, so the gap is unsigned.",
            ),
            "For storable stock the gap can pass through 0 as a1 grows, and then widen.",
        ),
    ),
    _observed("obs3", "The first order rises with p", "y[p2] > y[p]", "p"),
    _perishable_only(
        _observed(
            "obs4",
            "The informational benefit, read as the excess over the myopic order, rises with beta",
            "y[beta2] - m[beta2] > y[beta] - m[beta]",
            "beta",
            reading='The paper does not define "informational benefit". For storable stock, that '
            "excess also reflects the risk of carrying too much.",
        ),
        also_read=_observed("", "a rise in the first order itself", "y[beta2] > y[beta]", "beta"),
    ),
    _observed("obs5", "The cost is lower for l = 4 than for l = 2", "v[4] < v[2]", "l", "l = 2"),
    *_whole(
        "obs6",
        "How the first order moves with l and with a1",
        _observed(
            "obs6.weibull",
            "l = 4 orders less than l = 2, with two exceptions",
            "y[4] < y[2]",
            "l",
            "l = 2",
            reading="The exceptions are p = 8, a1 = 2, N = 3 with beta < 1. Each must be one.",
            exceptions=_cells("0.8", "0.9", a1=2, N=3),
        ),
        _narrowed(
            _observed(
                "obs6.table1.low",
                "For l = 2 and p = 8 the order rises with a1",
                "y[a2] > y[a1]",
                "a1",
                "l = 2",
                "p = 8",
            ),
            _UNDISCOUNTED,
            "For l = 2, p = 8 and beta < 1 the order rises with a1",
            "beta < 1",
        ),
        _observed(
            "obs6.table1.high",
            "For l = 2 and p = 40 the order falls with a1",
            "y[a2] < y[a1]",
            "a1",
            "l = 2",
            "p = 40",
        ),
        doubted(
            _table2("obs6.table2", "For l = 4 it falls, with five exceptions", _TABLE_2_RISES),
            "error",
            _UNDISCOUNTED,
            _table2(
                "",
                "There is a sixth exception: p = 8, a1 = 4, N = 3, beta = 1",
                (*_TABLE_2_RISES, *_cells("1", a1=4, N=3)),
            ),
        ),
        _narrowed(
            _observed(
                "obs6.table3",
                "For p = 8 and 40 the storable level rises with a1",
                "y[a2] > y[a1]",
                "a1",
                "l = 1",
                "p <= 40",
            ),
            _UNDISCOUNTED,
            "For p = 8 and 40 and beta < 1 the storable level rises with a1",
            "beta < 1",
        ),
        _narrowed(
            _observed(
                "obs6.table4",
                "For p = 80 the storable level falls with a1",
                "y[a2] < y[a1]",
                "a1",
                "l = 1",
                "p = 80",
            ),
            f"Past the shortest horizon the level rises from a1 = 2 to 4. {_STORABLE}",
            "For p = 80 the storable level falls from a1 = 4 to 8",
            "a1 = 4",
        ),
    ),
)
