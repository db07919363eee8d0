"""Functions with their arguments, and the operations that plain maths writes as calls."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain, count
from typing import Literal

from lark import Token

from proofs_check.language import vocabulary
from proofs_check.language.parsing import atoms
from proofs_check.language.parsing.pieces import (
    Approach,
    Argument,
    Group,
    Listing,
    PlusZero,
    PositivePart,
    Script,
    Written,
    depends_on,
    written_names,
)
from proofs_check.language.source import Source
from symbolic.functions import FUNCTIONS
from symbolic.functions.record import Trait
from symbolic.notation import tree
from symbolic.notation.records import applied
from symbolic.notation.tree import Call, Chain, Div, Term

MAX_ORDER = 100
RANGED = {"sum": tree.Sum, "product": tree.Product, "integral": tree.Integral}
SIDES: dict[str, Literal["", "+", "-"]] = {"": "", "+": "+", "-": "-", "right": "+", "left": "-"}


def call(source: Source, function: Token, scripts: Sequence[Script], group: Group) -> Term:
    """``function``, with the ``scripts`` on its name, applied to a bracket."""
    if function.value in vocabulary.OPERATIONS:
        if scripts:
            raise source.refuse(scripts[0].mark, f"{function} takes its limits as arguments")
        return _operation(function.value, group)
    apply = decorated(source, function, scripts)
    if group.opening in atoms.ENCLOSING:
        return apply((atoms.bracketed(group),))
    if function in FUNCTIONS and FUNCTIONS[function].printed.givens:
        return apply(group.terms(group.items + group.given))
    return apply(group.terms())


def decorated(
    source: Source, function: Token, scripts: Sequence[Script]
) -> Callable[[tuple[Term, ...]], Term]:
    r"""The function that ``\sin^2``, ``\tan^{-1}`` or ``\log_2`` stands for."""
    if function.value in vocabulary.OPERATIONS:
        raise source.refuse(function, _usage(function.value))
    base, powers = atoms.split_indices(source, scripts)
    name = function.value
    if base is not None and name != "log":
        advice = "; state the bound for every value instead" if name in ("min", "max") else ""
        raise base.refuse(f"{name} takes no subscript{advice}")
    for power in powers:
        if power.group is None:
            raise source.refuse(power.mark, f"{name} needs an argument before '!'")
        if power.group.term() == tree.number(-1):
            if name not in FUNCTIONS or FUNCTIONS[name].printed.shape != "trigonometric":
                raise power.group.refuse(f"this could be the inverse of {name} or its reciprocal")
            name, powers = f"a{name}", powers[1:]

    def apply(arguments: tuple[Term, ...]) -> Term:
        arguments += () if base is None else (base.term(),)
        return atoms.scripted(source, _built_in(source, function, name, arguments), powers)

    return apply


def _built_in(source: Source, place: Token, name: str, arguments: tuple[Term, ...]) -> Term:
    if name == "log" and len(arguments) == 2:
        return Div(Call("log", arguments[:1]), Call("log", arguments[1:]))
    function = FUNCTIONS.get(name)
    wanted = len(function.parameters) if function else 2
    takes_more = function is not None and Trait.VARIADIC in function.traits
    if len(arguments) < wanted or (len(arguments) > wanted and not takes_more):
        count = "two or more" if takes_more else wanted
        takes = f"{count} argument{'s' * (wanted > 1)}"
        raise source.refuse(place, f"{name} takes {takes}, not {len(arguments)}")
    return applied(function, arguments) if function else tree.Pow(*arguments)


def application(source: Source, name: Token, scripts: Sequence[Script], group: Group) -> Term:
    """A declared function, applied. A prime is its derivative in its only argument."""
    indices, powers = atoms.split_indices(source, scripts)
    order = name.value.count("prime") if source.latex else 0
    term = tree.Apply(
        name.value.replace("prime", "", order),
        group.terms(group.items),
        () if indices is None else indices.terms(),
        group.terms(group.given),
    )
    return atoms.scripted(source, _primed(term, order, group) if order else term, powers)


def _primed(term: tree.Apply, order: int, group: Group) -> Term:
    if len(term.arguments) != 1:
        raise group.refuse("only a function of one argument can take a prime")
    (at,) = term.arguments
    others = replace(term, arguments=())
    names = chain([at.name] if isinstance(at, Written) else [], (f"x{n}" for n in count()))
    variable = next(name for name in names if name and not depends_on(others, name))
    return tree.Derivative(replace(term, arguments=(tree.Name(variable),)), variable, at, order)


def _operation(name: str, group: Group) -> Term:
    items = group.items
    if len(items) == 2 and isinstance(items[1], Listing):  # SymPy's sum(f, (j, 0, n))
        items = (items[0], *items[1].group.terms())
    if group.given or len(items) < 2:
        raise group.refuse(_usage(name))
    (body,) = group.terms(items[:1])
    if name == "diff":
        return _derivative(body, items[1:], group)
    if name == "limit":
        return _limit(body, items[1:], group)
    if len(items) != 4:
        raise group.refuse(_usage(name))
    lower, upper = group.terms(items[2:])
    return RANGED[name](body, group.variable(items[1]), lower, upper)


def _usage(name: str) -> str:
    forms = {
        "diff": "diff(f, x), diff(f, x, order) or diff(f, x = point)",
        "limit": "limit(f, x, point), with an optional side + or -",
    }
    return "write " + forms.get(name, f"{name}(expression, variable, lower, upper)")


def _limit(body: Term, items: tuple[Argument, ...], group: Group) -> Term:
    match items:
        case (Approach(Term() as variable, point, side),):
            pass
        case (Term() as variable, Approach(None, point, side)):
            pass
        case (Term() as variable, Term() as point):
            side = ""
        case (Term() as variable, Term() as point, Written(name=side)) if side and side in SIDES:
            pass
        case (Term() as variable, Term() as point, Token(type="SIDE", value=side)):
            pass
        case _:
            raise group.refuse(_usage("limit"))
    return limit(body, group.variable(variable), point, side)


def limit(body: Term, variable: str, point: Term, side: str) -> Term:
    """A limit, whose side may be part of its point, as in ``0^+``, ``+0`` or ``1 - 0``."""
    zero = tree.number(0)
    match None if side else point:
        case Term() if (bare := _without_raised_plus(point)) is not None:
            point, side = bare, "+"
        case PlusZero():
            point, side = zero, "+"
        case tree.Neg(operand) if operand == zero:
            point, side = zero, "-"
        case tree.Add((*terms, last)) if last in (zero, tree.Neg(zero)):
            point = tree.Add(tuple(terms)) if terms[1:] else terms[0]
            side = "+" if last == zero else "-"
    return tree.Limit(body, variable, point, SIDES[side])


def _without_raised_plus(point: Term) -> Term | None:
    """The plus that ends ``-pi/2^+`` was read as a positive part, but is the side of the whole."""
    if isinstance(point, PositivePart):
        return point.arguments[0]
    if not isinstance(point, tree.Neg | tree.Add | tree.Mul | Div):
        return None
    *_, last = tree.children(point)
    bare = _without_raised_plus(last)
    return bare and tree.map_children(point, lambda part: bare if part is last else part)


def _derivative(body: Term, items: tuple[Argument, ...], group: Group) -> Term:
    """Differentiate in each variable in turn: ``diff(f, x, 2, y)``."""
    remaining = list(items)
    while remaining:
        item = remaining.pop(0)
        if isinstance(item, Chain) and item.operators == ("=",):
            variable, at = group.variable(item.terms[0]), item.terms[1]
        elif isinstance(item, Written):
            variable, at = group.variable(item), item
        else:
            raise group.refuse(_usage("diff"))
        order = 1
        if remaining and isinstance(remaining[0], tree.Number):
            order = derivative_order(remaining.pop(0), group)
        elif remaining and isinstance(remaining[0], Written):
            _require_present(remaining[0], body)
        body = tree.Derivative(body, variable, at, order)
    return body


def _require_present(variable: Written, body: Term) -> None:
    """Refuse ``diff(f, x, n)``, whose ``n`` is meant as an order and would give 0 as a variable."""
    if variable.name not in written_names(body) or variable.name in tuple("ijkmnNr"):
        raise variable.refuse("an order must be a number; for a second variable, nest two diffs")


def derivative_order(order: Argument, group: Group) -> int:
    if not isinstance(order, tree.Number) or order.value not in range(1, MAX_ORDER + 1):
        raise group.refuse(f"a derivative's order must be a whole number from 1 to {MAX_ORDER}")
    return int(order.value)
