"""Claims without calculus, tried at points in mpmath. It shares no code with the engine."""

import operator

import mpmath
from mpmath import mpf

from symbolic.notation import tree

_VALUES = ["0", "1", "2", "3", "5", "-1", "-2", "0.5", "0.25", "-0.5", "1.5", "0.875", "2.75"]
_FUNCTIONS = {"abs": abs, "min": min, "max": max}
_TESTS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OUT_OF_REACH = (tree.Integral, tree.Limit, tree.Derivative, tree.Indexed, tree.Apply)


def can_evaluate(claim):
    nodes = list(tree.walk(claim.statement))
    return not any(
        isinstance(node, _OUT_OF_REACH)
        or node == tree.Constant("oo")
        or getattr(node, "function", "") == "betacdf"
        or (isinstance(node, tree.Number) and node.value > 1000)
        for node in nodes
    )


def outcomes(claim, generator):
    """Whether it holds, at each point tried that meets the assumptions."""
    names = sorted(set().union(*map(tree.free_names, (claim.statement, *claim.assumptions))))
    found = {}
    with mpmath.workdps(60):
        for values in {tuple(generator.choices(_VALUES, k=len(names))) for _ in range(80)}:
            point = dict(zip(names, map(mpf, values), strict=True))
            if all(_holds(condition, point) for condition in claim.assumptions):
                found[str(point)] = _holds(claim.statement, point)
    return found


def _holds(condition, point):
    try:
        if isinstance(condition, tree.IsInteger):
            return mpmath.isint(_value(condition.term, point))
        return all(_TESTS[link.operators[0]](_gap(link, point), 0) for link in condition.links)
    except (ValueError, ZeroDivisionError):
        return False


def _gap(link, point):
    """Rounding noise, unlike a small gap, changes with the precision."""
    gaps = []
    for digits in (60, 100):
        with mpmath.workdps(digits):
            gaps.append(_value(link.terms[0], point) - _value(link.terms[1], point))
    return gaps[1] if abs(gaps[0] - gaps[1]) < abs(gaps[1]) / 1000 else 0


def _value(term, point):
    value = _compute(term, point)
    if isinstance(value, mpmath.mpc) or not mpmath.isfinite(value):
        raise ValueError("undefined")
    return mpf(value)


def _compute(term, point):
    match term:
        case tree.Number(value):
            return mpf(value.numerator) / value.denominator
        case tree.Constant(name):
            return +getattr(mpmath, name)
        case tree.Name(name):
            return point[name]
        case tree.Sum(body, j, lower, upper) | tree.Product(body, j, lower, upper):
            first, last = _value(lower, point), _value(upper, point)
            if not (mpmath.isint(first) and mpmath.isint(last)):
                raise ValueError("undefined")
            terms = (_value(body, {**point, j: mpf(i)}) for i in range(int(first), int(last) + 1))
            return (mpmath.fsum if isinstance(term, tree.Sum) else mpmath.fprod)(terms)
    parts = [_value(child, point) for child in tree.children(term)]
    if isinstance(term, tree.Call):
        return (_FUNCTIONS.get(term.function) or getattr(mpmath, term.function))(*parts)
    if isinstance(term, tree.Add | tree.Mul):
        return (mpmath.fsum if isinstance(term, tree.Add) else mpmath.fprod)(parts)
    binary = {tree.Neg: operator.neg, tree.Div: operator.truediv, tree.Pow: operator.pow}
    return binary[type(term)](*parts)
