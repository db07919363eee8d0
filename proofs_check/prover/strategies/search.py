"""The strategies in the order in which they are tried, and the deepening search over them."""

from collections.abc import Sequence
from functools import partial

from proofs_check.prover.algebra.expressions import Expr
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import Signs
from proofs_check.prover.strategies import (
    arithmetic,
    cases,
    floors,
    induction,
    monotonicity,
    subdivision,
    termwise,
    transforms,
)
from proofs_check.prover.strategies.goal import Argument, Goal, Strategy

#: The steps that a proof that some part is defined may take.
_CONDITION_STEPS = 1_200

#: Only the first is tried once the depth is used up.
STRATEGIES: tuple[Strategy, ...] = (
    arithmetic.by_arithmetic,
    arithmetic.by_one_sign,
    cases.by_enumeration,
    floors.by_fractional_part,
    cases.by_absolute_value,
    cases.by_doubts,
    floors.by_floor_bounds,
    arithmetic.by_factors,
    arithmetic.by_means,
    transforms.by_exponentials,
    arithmetic.by_standard_bounds,
    transforms.by_angles,
    termwise.by_terms,
    termwise.by_easier_operation,
    transforms.by_reciprocal,
    transforms.by_powers,
    arithmetic.by_discriminant,
    transforms.by_plain_logarithms,
    induction.by_induction,
    induction.by_descent,
    monotonicity.by_monotonicity,
    transforms.by_logarithms,
    subdivision.by_subdivision,
    monotonicity.by_turning_point,
    arithmetic.by_ordering,
    subdivision.by_cutting,
    arithmetic.by_long_arithmetic,
)


def establish(
    expression: Expr, signs: Signs, region: Region, depths: Sequence[int] = (1, 2, 4, 9)
) -> Argument | None:
    """An argument that ``expression``, which is defined on the domain, has one of ``signs``."""
    work = region.work
    for depth in depths:
        goal = Goal(expression, signs, region, STRATEGIES, depth)
        # A shallow search that is going nowhere must leave enough for the deeper ones.
        share = work.left if depth == depths[-1] else work.left * depth // 8
        found = work.within(share, partial(goal.reduce, expression, signs, cost=0))
        if found is not None:
            return found
    return None


def meets(expression: Expr, signs: Signs, region: Region) -> bool:
    """Prove a condition for some part to be defined."""
    if region.shows(expression, signs):
        return True
    with region.work.listening():
        attempt = partial(establish, expression, signs, region, (1, 3))
        found = region.work.within(_CONDITION_STEPS, attempt)
    if found is not None:
        region.learn(expression, signs)
    return found is not None or region.ask(expression, signs)
