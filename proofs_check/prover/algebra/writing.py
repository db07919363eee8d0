"""The prover's expressions as trees, for the steps of a proof and for the refuter."""

import itertools
from collections.abc import Iterable, Mapping

from sympy import Mul, Pow, Symbol

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra.expressions import Expr, exponents, ordered, symbols
from symbolic.notation import tree
from symbolic.notation.arrange import arrange_term
from symbolic.notation.tree import Call, Derivative, Name, Term, number

_NAMELESS = (kinds.Polygamma, kinds.Zeta, kinds.LowerGamma, kinds.LowerBeta)
_RANGED = {kinds.Integral: tree.Integral, kinds.Sum: tree.Sum, kinds.Product: tree.Product}


def written(*expressions: Expr) -> tuple[Term, ...]:
    """Their trees. A local variable goes by its spelling, unless another symbol has that name."""
    names: dict[Expr, str] = {}
    free = ordered(name for expression in expressions for name in symbols(expression))
    for name in sorted(free, key=lambda name: isinstance(name, kinds.Local)):
        names[name] = _unused([kinds.spelling(name), *"tusw"], names)
    return tuple(_tree(expression, names) for expression in expressions)


def _unused(wanted: Iterable[str], names: Mapping[Expr, str]) -> str:
    candidates = itertools.chain(wanted, (f"t{suffix}" for suffix in itertools.count(1)))
    return next(name for name in candidates if name not in names.values())


def _tree(expression: Expr, names: Mapping[Expr, str]) -> Term:
    """The arithmetic is arranged with stand-ins for the functions, which SymPy would rewrite."""
    inner: dict[str, Term] = {}

    def plain(part: Expr) -> Expr:
        if part.is_Number:
            return part
        if part in names:
            return Symbol(names[part])
        if part.is_Mul and len(factors := _merged(part)) < len(part.args):
            parts = [*map(plain, factors)]
            return parts[0] if len(parts) == 1 else Mul(*parts, evaluate=False)
        if part.is_Add or part.is_Mul or (part.is_Pow and part.base != kinds.E):
            return part.func(*map(plain, part.args), evaluate=not part.is_Pow)
        stand_in = f"zz{len(inner):03}_"
        inner[stand_in] = _function(part, names)
        return Symbol(stand_in)

    return tree.substitute(arrange_term(plain(expression)), inner)


def _merged(product: Expr) -> list[Expr]:
    """Its factors, with one power of each base, and one root of each order."""
    factors: list[Expr] = []
    radicands: dict[Expr, list[Expr]] = {}
    for base, count in exponents(product).items():
        if count.is_Rational and not count.is_Integer and abs(count.p) == 1 and base != kinds.E:
            radicands.setdefault(count, []).append(base)
        elif base.is_Rational and count != 1 and base in product.args:
            factors += [base, Pow(base, count - 1, evaluate=False)]
        else:
            factors.append(base if count == 1 else Pow(base, count, evaluate=False))
    return [*factors, *(Pow(Mul(*found), k, evaluate=False) for k, found in radicands.items())]


def _function(atom: Expr, names: Mapping[Expr, str]) -> Term:
    if isinstance(atom, kinds.Ranged):
        body, bound, lower, upper = atom.args
        letter = _unused("jimr" if atom.discrete else "tusw", names)
        inside = _tree(body, {**names, bound: letter})
        return _RANGED[type(atom)](inside, letter, _tree(lower, names), _tree(upper, names))
    if atom.is_Symbol and atom != kinds.EULER:
        return tree.Constant(atom.name)
    if atom.is_Pow:
        return Call("exp", (_tree(atom.exp, names),))
    arguments = tuple(_tree(part, names) for part in atom.args)
    if isinstance(atom, kinds.BuiltIn) and not isinstance(atom, _NAMELESS):
        return Call(atom.record.name, arguments)
    if isinstance(atom, kinds.Power | kinds.Alternating):
        return tree.Pow(*(number(-1), *arguments)[-2:])
    if isinstance(atom, kinds.Arbitrary):
        return _arbitrary(atom.head, arguments, names)
    return _by_definition(atom, arguments, names)


def _by_definition(atom: Expr, arguments: tuple[Term, ...], names: Mapping[Expr, str]) -> Term:
    """A function that the input language has no name for."""
    letter = _unused("tusw", names)
    gamma, t = Call("gamma", (Name(letter),)), kinds.Bound("t#0")
    match atom:
        case kinds.Polygamma():
            logarithm = Call("log", (Call("abs", (gamma,)),))
            return Derivative(logarithm, letter, arguments[1], int(atom.args[0]) + 1)
        case kinds.Zeta():
            return _tree(kinds.Sum(t ** -atom.args[0], t, kinds.ONE, kinds.INFINITY), names)
        case kinds.LowerGamma() | kinds.LowerBeta():
            x, a, *b = atom.args
            weight = (1 - t) ** (b[0] - 1) if b else kinds.exp(-t)
            return _tree(kinds.Integral(t ** (a - 1) * weight, t, kinds.ZERO, x), names)
    return tree.Neg(Derivative(gamma, letter, number(1)))


def _arbitrary(head: kinds.Head, arguments: tuple[Term, ...], names: Mapping[Expr, str]) -> Term:
    slots, taken = list(arguments), dict(names)
    variables = {}
    for place, order in enumerate(head.orders):
        if order:
            point = slots[place]
            alone = sum(tree.free_names(point) <= tree.free_names(one) for one in arguments) == 1
            variable = point.name if isinstance(point, Name) and alone else _unused("tusw", taken)
            variables[place] = taken[place] = variable
            slots[place] = Name(variable)
    end = len(slots) - head.givens
    indices, own, given = slots[: head.indices], slots[head.indices : end], slots[end:]
    result: Term = tree.Indexed(head.name, tuple(indices))
    if own:
        result = tree.Apply(head.name, tuple(own), tuple(indices), tuple(given))
    for place, variable in variables.items():
        result = Derivative(result, variable, arguments[place], head.orders[place])
    return result
