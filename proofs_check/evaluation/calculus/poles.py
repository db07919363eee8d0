"""Shows that an integrand has a pole inside a ball, without knowing its exact place."""

from collections.abc import Iterator

from flint import acb, arb

from proofs_check.evaluation.balls.analytic import as_complex, holomorphic
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.reals import Real
from proofs_check.evaluation.balls.scope import Scope
from symbolic.functions.record import Trait
from symbolic.notation.records import has_trait, written_out
from symbolic.notation.tree import Call, Div, Mul, Neg, Number, Pow, Term


def as_quotient(term: Term) -> Term:
    """``tan(x)`` and its kin with the denominator written out, and any other term as it is."""
    quotient = (
        written_out(term) if isinstance(term, Call) and has_trait(term, Trait.PERIODIC) else term
    )
    return quotient if isinstance(quotient, Div) else term


def _factors(term: Term, above: bool) -> Iterator[tuple[Term, bool]]:
    match as_quotient(term):
        case Neg(inner):
            yield from _factors(inner, above)
        case Mul(parts):
            yield from (factor for part in parts for factor in _factors(part, above))
        case Div(top, bottom):
            yield from (*_factors(top, above), *_factors(bottom, not above))
        case Pow(base, Number(power)) if power.denominator == 1 and power:
            yield from _factors(base, above)
        case Pow(base, Neg(Number(power))) if power.denominator == 1 and power:
            yield from _factors(base, not above)
        case _:
            yield term, above


def has_pole(body: Term, variable: str, ball: Real, scope: Scope) -> bool:
    """All factors are holomorphic, one below the line changes sign, and none above it vanishes."""
    crosses = False
    try:
        for factor, above in _factors(body, above=True):
            function = scope.function(factor, variable)
            values = as_complex(function(acb(ball, arb(0, ball.rad())), holomorphic))
            if above and values.contains(0):
                return False
            crosses = crosses or (not above and function(ball.lower()) * function(ball.upper()) < 0)
    except (Undefined, Unknown):
        return False
    return crosses
