"""Claims tried at points in mpmath. It shares no code with the engine."""

import operator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

import mpmath
from mpmath import mpf
from mpmath.libmp import NoConvergence

from symbolic.notation import tree

_VALUES = ["0", "1", "2", "3", "5", "-1", "-2", "0.5", "0.25", "-0.5", "1.5", "0.875", "2.75"]
_FUNCTIONS = {
    "abs": abs,
    "min": min,
    "max": max,
    "betacdf": lambda x, a, b: mpmath.betainc(a, b, 0, min(max(x, 0), 1), regularized=True),
}
_TESTS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_CALCULUS = (tree.Integral, tree.Limit, tree.Derivative)
_ENDLESS = tree.Constant("oo")
#: The two working precisions, in digits.
_FOR_ESTIMATES, _FOR_ARITHMETIC = (16, 24), (60, 100)
_DRAWS, _MOST_TERMS, _MOST_DIGITS_OF_QUADRATURE = 300, 2000, 60


class _Unsure(Exception):
    """The estimates disagree, or would take too long. That says nothing about the claim."""


def outcomes(claim, generator):
    """Whether it holds, at each point tried that meets the assumptions and gives a clear answer."""
    parts = (claim.statement, *claim.assumptions)
    nodes = [node for part in parts for node in tree.walk(part)]
    if any(map(_is_out_of_reach, nodes)):
        return {}
    is_slow = any(isinstance(node, _CALCULUS) or node == _ENDLESS for node in nodes)
    precisions, wanted = (_FOR_ESTIMATES, 4) if is_slow else (_FOR_ARITHMETIC, 80)
    names = sorted(set().union(*map(tree.free_names, parts)))
    draws = dict.fromkeys(tuple(generator.choices(_VALUES, k=len(names))) for _ in range(_DRAWS))
    points = (dict(zip(names, map(mpf, values), strict=True)) for values in draws)
    found = {}
    for point in islice(filter(partial(_meets, claim.assumptions, precisions), points), wanted):
        with suppress(_Unsure):
            found[str(point)] = _holds(claim.statement, point, precisions)
    return found


def _is_out_of_reach(node):
    """Arbitrary functions, and the numbers that claims use to make a gap too small to see."""
    is_long = isinstance(node, tree.Number) and node.value >= 1000
    return is_long or isinstance(node, tree.Indexed | tree.Apply)


def _meets(assumptions, precisions, point):
    with suppress(_Unsure):
        return all(_holds(condition, point, precisions) for condition in assumptions)


def _holds(condition, point, precisions):
    try:
        if isinstance(condition, tree.IsInteger):
            return mpmath.isint(_value(condition.term, point))
        return all(
            _TESTS[link.operators[0]](_gap(link, point, precisions), 0) for link in condition.links
        )
    except (ValueError, ZeroDivisionError):
        return False


def _gap(link, point, precisions):
    """Rounding noise, unlike a small gap, changes with the precision."""
    gaps = []
    for digits in precisions:
        with mpmath.workdps(digits):
            left, right = (_value(term, point) for term in link.terms)
            gaps.append(left - right)
            is_close = _agree(left, right)
    # An estimate's error may not change, so a small gap between estimates could be anything.
    is_blurred = is_close and precisions == _FOR_ESTIMATES
    if not is_blurred and abs(gaps[0] - gaps[1]) < abs(gaps[1]) / 1000:
        return gaps[1]
    if not is_close or (is_blurred and link.operators[0] in ("<", ">", "!=")):
        raise _Unsure
    return 0


def _agree(first, second):
    """To half the working digits."""
    return abs(first - second) <= mpmath.sqrt(mpmath.eps) * max(1, abs(first))


def _value(term, point):
    value = _compute(term, point)
    if isinstance(value, mpmath.mpc) or not mpmath.isfinite(value):
        raise ValueError("undefined")
    return mpf(value)


def _compute(term, point):
    match term:
        case tree.Number(value):
            return mpf(value.numerator) / value.denominator
        case tree.Constant("oo"):
            raise _Unsure
        case tree.Constant(name):
            return +getattr(mpmath, name)
        case tree.Name(name):
            return point[name]
        case tree.Sum() | tree.Product():
            return _total(term, point)
        case tree.Integral():
            return _integral(term, point)
        case tree.Limit():
            return _limit(term, point)
        case tree.Derivative():
            return _derivative(term, point)
    parts = [_value(child, point) for child in tree.children(term)]
    if isinstance(term, tree.Call | tree.Pow) and mpmath.mag(parts[-1]) > 1000:
        raise _Unsure
    if isinstance(term, tree.Call):
        return (_FUNCTIONS.get(term.function) or getattr(mpmath, term.function))(*parts)
    if isinstance(term, tree.Add | tree.Mul):
        return (mpmath.fsum if isinstance(term, tree.Add) else mpmath.fprod)(parts)
    binary = {tree.Neg: operator.neg, tree.Div: operator.truediv, tree.Pow: operator.pow}
    return binary[type(term)](*parts)


def _body(binder, point):
    return lambda x: _value(binder.body, {**point, binder.variable: mpf(x)})


def _end(term, point):
    infinite = {_ENDLESS: mpmath.inf, tree.Neg(_ENDLESS): -mpmath.inf}
    return infinite.get(term) or _value(term, point)


def _total(term, point):
    first, last, body = _end(term.lower, point), _end(term.upper, point), _body(term, point)
    if not all(mpmath.isinf(end) or mpmath.isint(end) for end in (first, last)):
        raise ValueError("undefined")
    is_sum = isinstance(term, tree.Sum)
    if last - first <= _MOST_TERMS:
        return (mpmath.fsum if is_sum else mpmath.fprod)(
            map(body, range(int(first), int(last) + 1))
        )
    # Extrapolation gives a divergent series a value too, so the terms must be seen to fall fast.
    if not is_sum or mpmath.isinf(first) or mpmath.isfinite(last) or abs(body(10**6)) > 1e-11:
        raise _Unsure
    try:
        return mpmath.nsum(body, [first, last], strict=True, maxterms=200)
    except NoConvergence:
        raise _Unsure from None


def _integral(term, point):
    ends = [_end(term.lower, point), _end(term.upper, point)]
    if mpmath.mp.dps > _MOST_DIGITS_OF_QUADRATURE:
        raise _Unsure
    try:
        value, error = mpmath.quad(_body(term, point), ends, error=True, maxdegree=6)
    except (ValueError, ZeroDivisionError):
        # It may be at a single point, which does not matter.
        raise _Unsure from None
    if error > mpmath.eps**0.75:
        raise _Unsure
    return value


def _limit(term, point):
    body, target = _body(term, point), _end(term.point, point)
    sides = {"": (1, -1), "+": (1,), "-": (-1,)}[term.side]
    digits = mpmath.mp.dps

    def from_side(side):
        with mpmath.workdps(8 * digits):
            far = [mpmath.pi * 10**digits, mpmath.e * 100**digits]
            near = [
                x * mpmath.sign(target) if mpmath.isinf(target) else target + side / x for x in far
            ]
            first, second = map(body, near)
        # An exact 0 may be all that cancellation left, as in 1 - erf(x).
        if first == 0 or not _agree(first, second):
            raise _Unsure
        return first

    if mpmath.isinf(target):
        # A body with no value there may be a sequence's.
        with suppress(ValueError):
            return from_side(1)
        raise _Unsure
    return _from_inside(from_side, sides)


def _derivative(term, point):
    lower = replace(term, at=tree.Name(term.variable), order=term.order - 1)
    body = _body(replace(term, body=lower) if lower.order else term, point)
    at, digits = _value(term.at, point), mpmath.mp.dps

    def quotient(side):
        with mpmath.workdps(2 * digits + 5):
            step = side * mpf(10) ** -digits
            return (body(at + step) - body(at)) / step

    return _from_inside(quotient, (1, -1))


def _from_inside(from_side, sides):
    """The value that all the sides agree on, of those that lie in the domain."""
    values = []
    for side in sides:
        with suppress(ValueError, ZeroDivisionError):
            values.append(from_side(side))
    if not values or abs(values[0] - values[-1]) > (1 + abs(values[0])) / 1000:
        raise ValueError("undefined")
    if not _agree(values[0], values[-1]):
        raise _Unsure
    return values[0]
