"""Cuts a range of integration where abs, min, max, sign or floor of a linear function changes.

Quadrature closes in on a kink by bisection, which is slow and never exact.
"""

from itertools import combinations

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.memo import by_identity
from proofs_check.evaluation.balls.program import names_in
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real
from proofs_check.evaluation.balls.scope import Scope
from symbolic.notation import tree
from symbolic.notation.tree import Call, Term

_KINKED = frozenset({"abs", "sign", "min", "max", "floor", "ceil"})
_MOST_STEPS = 64


def is_linear(term: Term, variable: str) -> bool:
    """Whether ``term`` is written as a constant plus a constant times ``variable``."""
    if isinstance(term, tree.Name) or variable not in names_in(term):
        return True
    if isinstance(term, tree.Div):
        return variable not in names_in(term.denominator) and is_linear(term.numerator, variable)
    varying = [part for part in tree.children(term) if variable in names_in(part)]
    if isinstance(term, tree.Add | tree.Neg) or (isinstance(term, tree.Mul) and len(varying) == 1):
        return all(is_linear(part, variable) for part in varying)
    return False


@by_identity
def _first_kink(term: Term, variable: str) -> Call | None:
    """A kinked function of linear arguments, outside any binder."""
    if isinstance(term, tree.Binder) or variable not in names_in(term):
        return None
    kinked = isinstance(term, Call) and term.function in _KINKED
    if kinked and isinstance(term, Call) and all(is_linear(u, variable) for u in term.arguments):
        return term
    return next(filter(None, (_first_kink(part, variable) for part in tree.children(term))), None)


def pieces(
    body: Term, variable: str, ends: tuple[Real | None, Real | None], scope: Scope
) -> list[tuple[Term, Real | None, Real | None]]:
    """Consecutive ranges, each with ``body`` as it reads there. None is an infinite end."""
    kink = _first_kink(body, variable)
    cuts = None if kink is None else _cuts(kink, variable, ends, scope)
    if kink is None or cuts is None:
        return [(body, *ends)]
    found = []
    for lower, upper in zip([ends[0], *cuts], [*cuts, ends[1]], strict=True):
        branch = _branch(kink, scope.bind(variable, point_inside(lower, upper)))
        if branch is None:
            return [(body, *ends)]
        found += pieces(_replaced(body, kink, branch), variable, (lower, upper), scope)
    return found


def _cuts(
    kink: Call, variable: str, ends: tuple[Real | None, Real | None], scope: Scope
) -> list[Real] | None:
    lower, upper = ends
    try:
        functions = [scope.function(argument, variable) for argument in kink.arguments]
        lines = [(f(ZERO), f(ONE) - f(ZERO)) for f in functions]
    except (Undefined, Unknown):
        return None
    if kink.function in ("floor", "ceil"):
        heights = _steps(lines[0], lower, upper)
        if heights is None:
            return None
        differences = [(lines[0][0] - height, lines[0][1]) for height in heights]
    else:
        lines += [(ZERO, ZERO)] * (len(lines) == 1)
        differences = [(a - c, b - d) for (a, b), (c, d) in combinations(lines, 2)]
    cuts = [-offset / slope for offset, slope in differences if not reals.is_zero(slope)]
    cuts = [x for x in cuts if lower is None or not x <= lower]
    inner = [x for x in cuts if upper is None or not x >= upper]
    if all(reals.is_exact(x) for x in (*inner, *ends) if x is not None):
        return sorted(set(inner))
    clear = all(is_inside(x, lower, upper) for x in inner)
    return inner if clear and len(inner) <= 1 and all(map(_is_sharp, inner)) else None


def _is_sharp(cut: Real) -> bool:
    return reals.is_exact(cut) or bool(cut.is_finite() and cut.rel_accuracy_bits() > 30)


def _steps(line: tuple[Real, Real], lower: Real | None, upper: Real | None) -> range | None:
    if not all(map(reals.is_exact, (*line, lower, upper))):
        return None
    low, high = sorted(int((line[0] + line[1] * end).floor()) for end in (lower, upper))
    return range(low, high + 1) if high - low <= _MOST_STEPS else None


def is_inside(x: Real, lower: Real | None, upper: Real | None) -> bool:
    return bool((lower is None or lower < x) and (upper is None or x < upper))


def point_inside(lower: Real | None, upper: Real | None) -> Real:
    if lower is None:
        return ZERO if upper is None else upper - 1
    return lower + 1 if upper is None else (lower + upper) / 2


def _branch(kink: Call, scope: Scope) -> Term | None:
    """What ``kink`` equals around the point that ``scope`` binds."""
    values = [scope.value(argument) for argument in kink.arguments]
    if kink.function in ("min", "max"):
        way = 1 if kink.function == "max" else -1
        for argument, value in zip(kink.arguments, values, strict=True):
            if all(other is value or way * (value - other) >= 0 for other in values):
                return argument
        return None
    if kink.function == "abs":
        sign = reals.sign(values[0])
        return None if sign is None else tree.Mul((tree.number(sign), kink.arguments[0]))
    step = scope.value(kink)
    return tree.number(reals.fraction(step)) if reals.is_exact(step) else None


def _replaced(term: Term, old: Term, new: Term) -> Term:
    if term is old or isinstance(term, tree.Binder):
        return new if term is old else term
    return tree.map_children(term, lambda part: _replaced(part, old, new))
