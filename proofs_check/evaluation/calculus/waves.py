"""Tails of integrals and series that oscillate, and so may converge only conditionally."""

from itertools import product
from typing import NamedTuple

from flint import acb, arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import InfinitePart, Unknown, Unsupported
from proofs_check.evaluation.balls.memo import by_identity
from proofs_check.evaluation.balls.program import names_in
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real
from proofs_check.evaluation.balls.scope import Scope, Value
from proofs_check.evaluation.calculus.kinks import is_linear
from proofs_check.evaluation.germs.functions import germ_of
from proofs_check.evaluation.germs.germ import Germ, Tail
from proofs_check.evaluation.germs.tails import by_parts, tail_integral, tail_sum
from symbolic.notation import tree
from symbolic.notation.tree import Add, Call, Div, Mul, Neg, Number, Pow, Term

_MOST_HARMONICS = 64
_HIGHEST_POWER = 6
_UNIT = tree.number(1)


class _Harmonic(NamedTuple):
    """``weight * amplitude(x) * exp(i * frequency * x)``."""

    frequency: Real
    weight: Value
    amplitude: Term


@by_identity
def has_waves(term: Term, variable: str) -> bool:
    """Whether sines and cosines of linear angles enter ``term`` as they would a polynomial."""
    match term:
        case Call("sin" | "cos", (angle,)):
            return variable in names_in(angle) and is_linear(angle, variable)
        case Add() | Mul() | Neg():
            return any(has_waves(part, variable) for part in tree.children(term))
        case Div(top, _):
            return has_waves(top, variable)
        case Pow(base, Number(power)) if power in range(1, _HIGHEST_POWER + 1):
            return has_waves(base, variable)
    return False


def _harmonics(term: Term, variable: str, scope: Scope) -> list[_Harmonic]:
    if not has_waves(term, variable):
        return [_Harmonic(ZERO, acb(1), term)]
    match term:
        case Call(function, (angle,)):
            line = scope.function(angle, variable)
            slope = line(ONE) - line(ZERO)
            weight = acb(0, arb(line(ZERO))).exp() / (2 if function == "cos" else acb(0, 2))
            return [_Harmonic(slope, weight, _UNIT), _Harmonic(-slope, weight.conjugate(), _UNIT)]
        case Neg(operand):
            return [h._replace(weight=-h.weight) for h in _harmonics(operand, variable, scope)]
        case Add(terms):
            return [h for part in terms for h in _harmonics(part, variable, scope)]
        case Div(top, bottom):
            above = _harmonics(top, variable, scope)
            return [h._replace(amplitude=Div(h.amplitude, bottom)) for h in above]
        case Pow(base, Number(power)):
            term = Mul((base,) * int(power))
    found = [_Harmonic(ZERO, acb(1), _UNIT)]
    for factor in tree.children(term):
        found = [
            _Harmonic(
                u.frequency + v.frequency, u.weight * v.weight, Mul((u.amplitude, v.amplitude))
            )
            for u, v in product(found, _harmonics(factor, variable, scope))
        ]
        if len(found) > _MOST_HARMONICS:
            raise Unsupported("too many waves are multiplied")
    return found


def wave_tail(body: Term, variable: str, scope: Scope, tail: Tail, side: int = 1) -> Real:
    """The integral of ``body`` at ``side * x`` over the tail, or its sum if that has steps."""
    harmonics = _harmonics(body, variable, scope)
    total, steady = acb(0), tail.constant(ZERO)
    for frequency, weight, amplitude in harmonics:
        u = germ_of(scope.function(amplitude, variable), tail.x * (side * ONE))
        if reals.certain_sign(frequency) == 0:
            steady = steady + u * weight.real
        elif u.fades():
            total += weight * _modulated(u, arb(side * frequency))
        elif len(harmonics) == 2 and u.leading()[0].growth >= 0 and _keeps_turning(frequency, tail):
            raise InfinitePart("it oscillates for ever, and does not converge")
        else:
            raise Unknown("could not tell whether an oscillation dies out")
    return reals.settle(total.real + (tail_sum if tail.step else tail_integral)(steady))


def _keeps_turning(frequency: Real, tail: Tail) -> bool:
    """At the integers, sin(pi j) does not."""
    return not tail.step or reals.sign(arb(frequency).sin()) is not None


def _modulated(u: Germ, frequency: Real) -> Value:
    """Powers of x are integrated exactly against the wave. All else is bounded by its size."""
    tail, total, sizes = u.tail, acb(0), u.rests
    for order, weight in u.terms:
        power, logarithms = order.exponents or (ZERO, ONE)
        if logarithms != 0 or not reals.is_exact(logarithms):
            sizes.append((order, weight))
        elif tail.step:
            total += by_parts(power, acb(0, frequency), tail.start) * weight
        else:
            with ctx.workprec(2 * ctx.prec):
                integral = acb(0, -frequency * tail.start).expint(arb(-power))
            total += integral * (arb(tail.start) ** (power + 1) * weight)
    size = Germ(tail, [], [(order, arb(0, arb(weight).abs_upper())) for order, weight in sizes])
    bound = (tail_sum if tail.step else tail_integral)(size)
    return total + acb(arb(bound), arb(bound))
