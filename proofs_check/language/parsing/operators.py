"""Sums, limits, integrals, derivatives and roots, as LaTeX writes them."""

from collections.abc import Sequence

from lark import Token

from proofs_check.language.parsing import atoms, calls
from proofs_check.language.parsing.pieces import (
    Approach,
    Evaluation,
    Factor,
    Group,
    Prefix,
    Script,
    Written,
    depends_on,
)
from proofs_check.language.source import Source
from symbolic.notation import tree
from symbolic.notation.tree import Call, Chain, Mul, Number, Pow, Term

_ONE = tree.number(1)


def limits(source: Source, scripts: Sequence[Script]) -> tuple[Group | None, Group | None]:
    """The subscript and the superscript, in whichever order they were written."""
    found: dict[str, Group] = {}
    for script in scripts:
        if script.group is None or script.mark.type in found:
            raise source.refuse(script.mark, f"'{script.mark}' cannot stand here")
        found[script.mark.type] = script.group
    return found.get("SUBSCRIPT"), found.get("SUPERSCRIPT")


def operator(source: Source, sign: Token, scripts: Sequence[Script]) -> Prefix:
    r"""``\sum``, ``\prod`` or ``\lim``."""
    below, above = limits(source, scripts)
    item = below.items[0] if below and len(below.items) == 1 and not below.given else None
    if sign == "limit":
        if below is None or above is not None or not isinstance(item, Approach):
            raise source.refuse(sign, r"write a limit as \lim_{x \to a}")
        name, point, side = below.variable(item.variable), item.point, item.side
        return Prefix(sign, lambda body: calls.limit(body, name, point, side), name)
    bounds = _bounds(item, above) if isinstance(item, Chain) else None
    if below is None or bounds is None:
        raise source.refuse(sign, r"write the range as _{j=0}^{n}, _{0 \le j \le n} or _{j \ge 0}")
    variable, lower, upper = below.variable(bounds[0]), bounds[1], bounds[2]
    return Prefix(sign, lambda body: calls.RANGED[sign](body, variable, lower, upper), variable)


def _bounds(chain: Chain, above: Group | None) -> tuple[Term, Term, Term] | None:
    """The variable, and its first and last value."""
    match chain.operators, chain.terms:
        case ("=",), (variable, lower) if above is not None:
            match above.items:
                case (Chain((repeated, upper), ("=",)),) if repeated == variable:
                    return variable, lower, upper
            return variable, lower, above.term()
        case (">" | ">=" as sign,), (variable, lower):
            upper = tree.Constant("oo") if above is None else above.term()
            return variable, _nearest_inside(lower, sign == ">", 1), upper
        case ("<" | "<=" as left, "<" | "<=" as right), (lower, variable, upper) if above is None:
            first = _nearest_inside(lower, left == "<", 1)
            return variable, first, _nearest_inside(upper, right == "<", -1)
    return None


def _nearest_inside(bound: Term, strict: bool, direction: int) -> Term:
    """The first integer from ``bound`` in ``direction``. The bound need not be one itself."""
    if atoms.is_infinite(bound):
        return bound
    if isinstance(bound, Number) and bound.value.denominator == 1:
        return tree.number(bound.value + direction * strict)
    rounded = Call("floor" if strict == (direction > 0) else "ceil", (bound,))
    return tree.Add((rounded, tree.number(direction))) if strict else rounded


def integral(
    source: Source, sign: Token, scripts: Sequence[Script], body: Term | None, variable: Term
) -> Prefix:
    """An integral, which may still take more of its integrand from behind its differential."""
    below, above = limits(source, scripts)
    if below is None or above is None:
        raise source.refuse(sign, r"an integral needs both limits, as in \int_0^\infty")
    name = below.variable(variable)
    (named, lower), (repeated, upper) = _place(below), _place(above)
    if not {named, repeated} <= {"", name}:
        raise below.refuse(f"these limits are not those of {name}")

    def apply(rest: Term) -> Term:
        return tree.Integral(rest if body is None else Mul((body, rest)), name, lower, upper)

    return Prefix(sign, apply, name, alone=tree.Integral(body or _ONE, name, lower, upper))


def derivative(sign: Token, above: Group, below: Group) -> Prefix | Factor:
    r"""``\frac{d^2}{dx^2}``, or the same with its operand in the numerator."""
    first, *operand = _factors(above)
    head, total = _with_order(first, above)
    orders = [_with_order(variable, below) for variable in _factors(below)[1::2]]
    if _factors(below)[::2] != (head,) * len(orders) or total != sum(order for _, order in orders):
        raise below.refuse(r"write a derivative as \frac{d}{dx} or \frac{d^2 (...)}{dx^2}")

    def apply(body: Term) -> Term:
        for variable, order in reversed(orders):
            name = below.variable(variable)
            if isinstance(body, Written) and not depends_on(body, name):
                raise body.refuse(f"this symbol does not depend on {name}; write its formula out")
            if operand and not depends_on(body, name):
                raise above.refuse(rf"this does not depend on {name}; for a product, write d \cdot")
            body = tree.Derivative(body, name, variable, order)
        return body

    if not operand:
        return Prefix(sign, apply, below.variable(orders[0][0]))
    return Factor(apply(tree.product(operand)), sign)


def _factors(group: Group) -> tuple[Term, ...]:
    term = group.term()
    return term.factors if isinstance(term, Mul) else (term,)


def _with_order(factor: Term, group: Group) -> tuple[Term, int]:
    if isinstance(factor, Pow):
        return factor.base, calls.derivative_order(factor.exponent, group)
    return factor, 1


def evaluation(source: Source, bar: Token, body: Term, scripts: Sequence[Script]) -> Term:
    """``f|_{x=a}``, or ``f|_a^b``, the difference between two values."""
    below, above = limits(source, scripts)
    if below is None:
        raise source.refuse(bar, "write |_{x=a} or |_{x=a}^{b}")
    (name, lower), (repeated, upper) = _place(below), _place(above or below)
    if repeated not in ("", name) or not (name or above):
        raise below.refuse("write |_{x=a} or |_{x=a}^{b}")
    return Evaluation(body, name, lower, upper, above is not None, below)


def _place(limit: Group) -> tuple[str, Term]:
    match limit.items:
        case (Chain((variable, point), ("=",)),):
            return limit.variable(variable), point
    return "", limit.term()


def root(source: Source, degree: Term | None, radicand: Term) -> Term:
    """An odd root is real on both sides of zero, where a fractional power is not."""
    if degree is None or degree == tree.number(2):
        return Call("sqrt", (radicand,))
    exponent = tree.Div(_ONE, degree)
    is_odd = isinstance(degree, Number) and degree.value % 2 == 1
    if not is_odd or isinstance(radicand, Number):
        return Pow(radicand, exponent)
    source.check_size(radicand)
    return Mul((Call("sign", (radicand,)), Pow(Call("abs", (radicand,)), exponent)))
