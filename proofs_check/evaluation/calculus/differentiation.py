"""Derivatives of trees, by rules that leave a result undefined wherever they do not apply.

Parts are shared and never simplified, so the result is fit for evaluation, not for reading.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from proofs_check.evaluation.balls.failures import Unsupported
from proofs_check.evaluation.balls.functions import without_derivative
from proofs_check.evaluation.balls.memo import by_identity
from proofs_check.evaluation.balls.program import compiled, names_in
from proofs_check.evaluation.calculus.limits import infinity_sign
from symbolic.functions import FUNCTIONS
from symbolic.functions.record import Function, Trait
from symbolic.notation import tree
from symbolic.notation.records import TREES
from symbolic.notation.tree import Add, Call, Derivative, Div, Mul, Neg, Pow, Term

_ZERO, _ONE = tree.number(0), tree.number(1)
_build: Callable[..., Term] = TREES.apply


@dataclass(frozen=True)
class SmoothDerivative(Derivative):
    """A derivative that has a value only where the rules give one."""


@dataclass(frozen=True)
class Uniform(Derivative):
    """A sum or integral ``body`` that must converge uniformly for ``variable`` near ``at``."""


def _sum(*terms: Term) -> Term:
    kept = tuple(term for term in terms if term is not _ZERO)
    return Add(kept) if len(kept) > 1 else kept[0] if kept else _ZERO


def _times(slope: Term, *factors: Term) -> Term:
    if slope is _ZERO:
        return _ZERO
    kept = factors if slope is _ONE and factors else (slope, *factors)
    return Mul(kept) if len(kept) > 1 else kept[0]


#: The slopes of the functions that jump or kink. They are undefined at those places.
_SLOPES: Mapping[str, Callable[[Term], Term]] = {
    "abs": lambda u: _build("slope_of_abs", u),
    "sign": lambda u: Mul((tree.number(0), _build("slope_of_abs", u))),
    "slope_of_abs": lambda u: Mul((tree.number(0), _build("slope_of_abs", u))),
    "floor": lambda u: _build("slope_of_floor", u),
    "slope_of_floor": lambda u: _build("slope_of_floor", u),
}
_JUMPING = [name for name, function in FUNCTIONS.items() if Trait.JUMPS in function.traits]
_DISCONTINUOUS = frozenset({"slope_of_abs", "slope_of_floor", *_JUMPING})


def _has_steps(term: Term, variable: str) -> bool:
    """Whether ``term`` may jump at a place where the rules give it a slope on either side."""
    return any(
        step.operation in _DISCONTINUOUS
        or isinstance(step.detail, tree.Limit | Derivative)
        or (
            step.operation == "binder"
            and any(_has_steps(part, variable) for part in tree.children(step.detail))
        )
        for step in compiled(term)
        if variable in step.names
    )


def may_jump(term: Term, variable: str) -> bool:
    """False only if ``term`` is continuous in ``variable`` wherever it is defined."""
    steps = compiled(term)
    return any(
        step.operation in _DISCONTINUOUS
        # Series and improper integrals of continuous functions can jump.
        or step.operation in ("binder", "binomial")
        # 0^x jumps at 0.
        or (
            step.operation in ("pow", "lowered_power") and variable in steps[step.operands[1]].names
        )
        for step in steps
        if variable in step.names
    )


@by_identity
def differentiated(term: Term, variable: str) -> Term:
    return _Differentiator(variable).slope(term)


class _Differentiator:
    def __init__(self, variable: str, integrated: tuple[str, ...] = ()) -> None:
        self._variable = variable
        #: The variables of the integrals around the term, in which a null set does not matter.
        self._integrated = integrated
        self._known: dict[int, tuple[Term, Term]] = {}

    def slope(self, term: Term) -> Term:
        if id(term) not in self._known:
            self._known[id(term)] = term, self._rule(term)
        return self._known[id(term)][1]

    def _rule(self, term: Term) -> Term:
        match term:
            case tree.Name(name):
                return _ONE if name == self._variable else _ZERO
            case Neg(operand):
                return _times(self.slope(operand), Neg(_ONE))
            case Add(terms):
                return _sum(*map(self.slope, terms))
            case Mul(parts):
                slopes = enumerate(map(self.slope, parts))
                return _sum(*(_times(slope, *parts[:at], *parts[at + 1 :]) for at, slope in slopes))
            case Div(top, bottom):
                change = _sum(self.slope(top), _times(self.slope(bottom), Neg(term)))
                return _ZERO if change is _ZERO else Div(change, bottom)
            case Pow(base, exponent):
                lowered = _build("lowered_power", base, Add((exponent, Neg(_ONE))))
                by_exponent = _times(self.slope(exponent), term, _build("log", base))
                return _sum(_times(self.slope(base), exponent, lowered), by_exponent)
            case Call(function, arguments) if any(self.slope(u) is not _ZERO for u in arguments):
                return self._call(function, arguments)
        if isinstance(term, Call) or self._variable not in names_in(term):
            return _ZERO
        return self._binder(term)

    def _call(self, name: str, arguments: tuple[Term, ...]) -> Term:
        first = arguments[0]
        if name == "abs" and self._integrated:
            return _times(self.slope(first), _build("sign", first), self._crossing(first))
        if name in _SLOPES:
            return _times(self.slope(first), _SLOPES[name](first))
        if name == "lowered_power":
            return self.slope(Pow(*arguments))
        function = FUNCTIONS[name]
        if function.definition:
            return self.slope(function.by_definition(TREES, arguments))
        slopes = enumerate(map(self.slope, arguments))
        moving = ((place, slope) for place, slope in slopes if slope is not _ZERO)
        return _sum(*(_times(slope, *_partial(function, at, arguments)) for at, slope in moving))

    def _crossing(self, u: Term) -> Term:
        """1 where ``u`` or its gradient is not 0, and undefined elsewhere.

        If that is defined almost everywhere, then the kinks of ``abs(u)`` form a null set.
        """
        gradient = (_AlmostEverywhere(name).slope(u) for name in self._integrated)
        squares = (Pow(part, tree.number(2)) for part in (u, *gradient) if part is not _ZERO)
        return _build("slope_of_abs", _sum(*squares))

    def _binder(self, term: Term) -> Term:
        if isinstance(term, Uniform):
            if term.variable != self._variable:
                return replace(term, body=self.slope(term.body))
            return self.slope(term.body)
        if isinstance(term, Derivative):
            smooth = SmoothDerivative(term.body, term.variable, term.at, term.order)
            along = _times(self.slope(term.at), replace(smooth, order=term.order + 1))
            inside = self._inside(term)
            return _sum(along, _ZERO if inside is _ZERO else replace(smooth, body=inside))
        if isinstance(term, tree.Integral):
            return self._leibniz(term)
        if isinstance(term, tree.Sum | tree.Product) and self._has_fixed_limits(term):
            inside = self._inside(term)
            endless = infinity_sign(term.lower) or infinity_sign(term.upper)
            body = inside if isinstance(term, tree.Sum) else Div(inside, term.body)
            series: Term = tree.Sum(body, term.variable, term.lower, term.upper)
            series = self._uniform(series) if endless else series
            return series if isinstance(term, tree.Sum) else Mul((term, series))
        raise Unsupported("this derivative cannot be computed")

    def _has_fixed_limits(self, term: tree.Ranged) -> bool:
        return self._variable not in names_in(term.lower) | names_in(term.upper)

    def _inside(self, term: tree.Binder) -> Term:
        if term.variable == self._variable:
            return _ZERO
        integrated = tuple(name for name in self._integrated if name != term.variable)
        integrated += (term.variable,) if isinstance(term, tree.Integral) else ()
        rules = self if integrated == self._integrated else type(self)(self._variable, integrated)
        return rules.slope(term.body)

    def _uniform(self, term: Term) -> Term:
        return Uniform(term, self._variable, tree.Name(self._variable), 0)

    def _leibniz(self, term: tree.Integral) -> Term:
        if term.variable != self._variable and _has_steps(term.body, self._variable):
            raise Unsupported("an integrand that jumps cannot be differentiated")
        inside = self._inside(term)
        parts = [_ZERO if inside is _ZERO else self._uniform(replace(term, body=inside))]
        for end, way in ((term.upper, _ONE), (term.lower, Neg(_ONE))):
            there = SmoothDerivative(term.body, term.variable, end, 0)
            # The integrand must be continuous on both sides of an end, as it is if it has a slope.
            check = Mul((tree.number(0), replace(there, order=1)))
            parts.append(_times(self.slope(end), way, Add((there, check))))
        return _sum(*parts)


class _AlmostEverywhere(_Differentiator):
    """Gives slopes that are right except on a null set."""

    def _call(self, name: str, arguments: tuple[Term, ...]) -> Term:
        if name == "abs":
            return _times(self.slope(arguments[0]), _build("sign", arguments[0]))
        return super()._call(name, arguments)


def _partial(function: Function, place: int, arguments: tuple[Term, ...]) -> Iterator[Term]:
    """The factors of a partial derivative: its formula, and a 1 that is undefined at each kink."""
    if not function.derivative(place):
        raise without_derivative(function, "differentiated", place)
    values = function.named(arguments)
    yield TREES.value(function.derivative(place), values)
    for kink in function.kinks:
        yield from [_build("slope_of_abs", TREES.value(kink, values))] * 2
