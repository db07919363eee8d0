"""The paper's formulas at a point, in plain mpmath. Nothing here comes from the engine."""

import operator
from functools import cache, lru_cache
from itertools import pairwise

from mpmath import mp, mpf

from symbolic.notation import tree
from tests.support.perishable_reference import Reference

DIGITS = 20
#: Quadrature and finite differences are good for about this much.
TOLERANCE = mpf(10) ** -7
_STEP = mpf(10) ** -5
_FUNCTIONS = {
    "abs": abs,
    "min": min,
    "max": max,
    "betacdf": lambda x, a, b: mp.betainc(a, b, 0, x, regularized=True),
}
_OPERATIONS = {
    tree.Add: lambda *parts: mp.fsum(parts),
    tree.Mul: lambda *parts: mp.fprod(parts),
    tree.Neg: operator.neg,
    tree.Div: operator.truediv,
    tree.Pow: operator.pow,
}
_SIGNS = {"=": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}


class NoValue(Exception):
    pass


def holds(condition, point, model=None):
    """False where a side has no value. A gap too small to see counts as none."""
    try:
        if isinstance(condition, tree.IsInteger):
            return mp.isint(value(condition.term, point, model))
        sides = [value(term, point, model) for term in condition.terms]
    except NoValue:
        return False
    signs = (0 if close(*pair) else mp.sign(pair[0] - pair[1]) for pair in pairwise(sides))
    return all(sign in _SIGNS[op] for sign, op in zip(signs, condition.operators, strict=True))


def close(one, other):
    if mp.isinf(one) or mp.isinf(other):
        return one == other
    return abs(one - other) <= TOLERANCE * max(abs(one), abs(other), mpf(1) / 1000)


def value(term, point, model=None):
    if isinstance(term, tree.Name):
        return point[term.name]
    return _remembered(term, tuple(point.items()), model)


@lru_cache(maxsize=64)
def _remembered(term, items, model):
    with mp.workdps(DIGITS):
        try:
            return _value(term, dict(items), model)
        except (ZeroDivisionError, ValueError) as error:
            raise NoValue from error


def _value(term, point, model):
    def body(x):
        return _value(term.body, {**point, term.variable: x}, model)

    match term:
        case tree.Number(number):
            return mpf(number.numerator) / number.denominator
        case tree.Constant(name):
            return mp.inf if name == "oo" else +getattr(mp, name)
        case tree.Name(name):
            return point[name]
        case tree.Integral() if tree.Integral in map(type, tree.walk(term.body)):
            # The adaptive rule would take the inner integral hundreds of times.
            low, high = (_value(end, point, model) for end in (term.lower, term.upper))
            nodes = zip(*mp.gauss_quadrature(10, "legendre01"), strict=True)
            return (high - low) * mp.fsum(w * body(low + x * (high - low)) for x, w in nodes)
        case tree.Sum() | tree.Integral():
            ends = (_value(end, point, model) for end in (term.lower, term.upper))
            return (_sum if isinstance(term, tree.Sum) else _integral)(body, *ends)
        case tree.Limit():
            return _limit(body, _value(term.point, point, model), term.side)
        case tree.Derivative():
            at, order = _value(term.at, point, model), term.order
            places = (at + (mpf(order) / 2 - i) * _STEP for i in range(order + 1))
            weighted = ((-1) ** i * mp.binomial(order, i) * body(x) for i, x in enumerate(places))
            return mp.fsum(weighted) / _STEP**order
    parts = [_value(child, point, model) for child in tree.children(term)]
    if isinstance(term, tree.Indexed):
        return _entry(term.name, parts, point, model)
    if isinstance(term, tree.Call):
        found = (_FUNCTIONS.get(term.function) or getattr(mp, term.function))(*parts)
    else:
        found = _OPERATIONS[type(term)](*parts)
    if isinstance(found, mp.mpc):
        raise NoValue
    return found


def _sum(body, first, last):
    if not (mp.isint(first) and (mp.isint(last) or last == mp.inf)):
        raise NoValue
    total = mpf(0)
    for index in range(int(first), int(first) + 400):
        if index > last:
            return total
        total += (term := body(mpf(index)))
        if last == mp.inf and index > first + 5 and abs(term) < TOLERANCE**2 * abs(total):
            return total
    raise NoValue


def _integral(body, low, high):
    """An infinite range is taken on a logarithmic scale, where a power tail dies quickly."""
    if high != mp.inf:
        return mp.quad(body, [low, high], maxdegree=4)

    def stretched(t):
        return body(low + mp.expm1(t)) * mp.exp(t)

    return mp.quad(stretched, [0, 4, 300], maxdegree=4)


def _limit(body, end, side):
    """The value very far out, which must be the same further on."""
    with mp.workdps(100):
        fars = (mpf(10) ** 20, mpf(10) ** 30)
        sign = -1 if side == "-" else 1
        first, last = (body(mp.sign(end) * x if mp.isinf(end) else end + sign / x) for x in fars)
    if close(first, last):
        return last
    if abs(last) > 10 * abs(first) > 100:
        return mp.sign(last) * mp.inf
    raise NoValue


def _entry(name, indices, point, model):
    costs = tuple(point[symbol] for symbol in ("c", "h", "p", "beta"))
    if name == "G":
        return _one_stored_period(*costs, point["a1"], *indices)
    if not all(map(mp.isint, indices)) or min(indices) < 0:
        raise NoValue
    if len(indices) == 1:
        return _for_ever(*costs, point["a1"], int(indices[0]))[name == "m"]
    (n, k), is_cost = indices, name in ("v", "gamma")
    if not k < n <= point["N"] + is_cost:
        raise NoValue
    left, shape = int(point["N"] - n) + 1, point["a1"] + k
    if model == "storable" and left:
        assert left == 1, "only the last storable period is known here"
        c, h, p, beta = costs
        costs = (c, beta * c - h, p, beta)
    weibull_shape = point.get("l", mpf(1)) if model in ("weibull", None) else mpf(1)
    return _node(*costs, weibull_shape, shape, left)[is_cost] + (name == "alpha")


@cache
def _node(c, h, p, beta, l, shape, left):
    """The perishable order and cost with this many periods left."""
    if not left:
        return mpf(0), mpf(0)
    later = [_node(c, h, p, beta, l, shape + seen, left - 1)[1] for seen in (0, 1)]
    with mp.workdps(80):
        problem = Reference(left, c, h, p, shape, beta, weibull_shape=l)
        order = problem.order(0, *later)
    return order, problem.cost(0, order, *later)


def _one_stored_period(c, h, p, beta, a1, level):
    if level < 0:
        raise NoValue
    return Reference(1, c, beta * c - h, p, a1).cost(0, level, 0, 0)


def _for_ever(c, h, p, beta, a1, k):
    """l[k] and m[k] for exponential demand. Without a discount there is only l[k]."""
    if beta < 1:
        return tuple(map(mpf, _stationary(*map(float, (c, h, p, beta, a1)))[k]))
    ratio, a = (p - h) / (c - h), a1 + k
    return mp.findroot(lambda x: x**a - a * (x - 1) - ratio + mp.log(ratio), ratio), mp.inf


@cache
def _stationary(c, h, p, beta, a1):
    """Each node is its own successor after a stock-out, so its cost is a fixed point."""
    nodes, informed = [], 0
    for k in reversed(range(600)):
        a, cost = a1 + k, informed
        for _ in range(100):
            learning = beta * ((a - 1) * cost - a * informed)
            order = max((p - h + learning) / (c - h), 1) ** (1 / a)
            cost = (c + (c - h) * a * (order - 1) + beta * a * informed) / (a - 1)
        nodes.append((order, cost))
        informed = cost
    return nodes[::-1]
