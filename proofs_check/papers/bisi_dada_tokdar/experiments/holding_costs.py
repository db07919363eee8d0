"""How an observation on the storable tables depends on the holding cost, which is our choice."""

from fractions import Fraction
from functools import cache
from itertools import product

from numeric.newsvendor import DESIGNS
from proofs_check.claims.claim import Claim
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.reals import Real
from proofs_check.papers.bisi_dada_tokdar.experiments.tables import Entries, Key, OnTables, key_of
from proofs_check.papers.bisi_dada_tokdar.experiments.trials import ball, exact, solved

#: The storable tables differ only in their penalties.
_DESIGN = DESIGNS[3]
_HOLDING_COSTS = (_DESIGN.leftover_rate, Fraction(1, 20), Fraction(3))
#: Longer horizons take many times as long.
_LONGEST = 25
_DIGITS = 9


def dependence(claim: Claim) -> tuple[str, ...]:
    """A sentence with the claim's failures at each holding cost, if it speaks of storable stock."""
    if not isinstance(claim.experiment, OnTables):
        raise TypeError(f"{claim.id} is not about the tables")
    counts = [claim.experiment.failures(claim, storable_entries(h)) for h in _HOLDING_COSTS]
    (ours, tried), *others = counts
    elsewhere = " and ".join(
        f"in {failed} at {float(h):g}"
        for (failed, _), h in zip(others, _HOLDING_COSTS[1:], strict=True)
    )
    sentence = (
        f"For storable stock and up to {_LONGEST} periods, it fails in {ours} of {tried} "
        f"comparisons at our holding cost of {_DESIGN.leftover_rate}, {elsewhere}."
    )
    return (sentence,) if tried else ()


@cache
def storable_entries(holding: Fraction) -> Entries:
    """The shorter horizons of the storable tables, with this holding cost."""
    designs = (design for design in DESIGNS.values() if design.inventory == "storable")
    penalties = [p for design in designs for p in design.penalties]
    horizons = [horizon for horizon in _DESIGN.horizons if horizon <= _LONGEST]
    # Node (n, k) starts the problem with prior shape a1 + k, so one lattice has every cell.
    first = _DESIGN.prior_shapes[0]
    last = _LONGEST + _DESIGN.prior_shapes[-1] - first
    entries: dict[Key, dict[str, Real]] = {}
    for p, beta in product(penalties, _DESIGN.discounts):
        point = exact(c=_DESIGN.cost, h=holding, p=p, beta=beta, a1=first, N=last)
        nodes = solved(point, storable=True, engine="numpy", digits=_DIGITS, all_nodes=True).nodes
        for shape, horizon in product(_DESIGN.prior_shapes, horizons):
            start, end = (nodes[n, shape - first] for n in (last + 1 - horizon, last))
            values = {"y": start.order_value, "m": end.order_value, "v": start.cost_value}
            scale = reals.rational(Fraction(shape - 1))  # It makes mean demand 1.
            key = key_of(1, p, shape, beta, horizon)
            entries[key] = {name: scale * ball(value) for name, value in values.items()}
    return entries
