"""The prover's expressions: SymPy's sums, products and powers, over functions that do nothing.

SymPy's own functions simplify as they are built, at times on the strength of a floating-point
value. These do not, so each rule that a proof uses is one that this package applies and checks.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cmp_to_key, lru_cache, partial
from typing import Any, ClassVar, NamedTuple, TypeAlias

import sympy
from sympy import Add, Mul, Pow, S, Symbol

from proofs_check.prover.algebra.work import Unproved, require
from symbolic.functions import FUNCTIONS, record

Expr: TypeAlias = Any

ZERO, HALF, ONE, INFINITY = S.Zero, S.Half, S.One, S.Infinity
#: A power of a number is not worked out past this size.
_MOST_BITS = 1 << 18
#: SymPy looks for the prime factors of a number under a root, however long it is.
_LONGEST_RADICAND = 600


class Fixed(Symbol):  # type: ignore[misc]
    """A named constant. It never equals a user's symbol of the same name."""


class Local(Symbol):  # type: ignore[misc]
    """A variable that the prover brings in, named ``spelling#depth``."""

    @property
    def depth(self) -> int:
        return int(self.name.rpartition("#")[2])


class Bound(Local):
    """The variable of a closed ``Ranged``. It occurs nowhere else."""


E, PI, EULER = Fixed("e"), Fixed("pi"), Fixed("euler")


class Function(sympy.Expr):  # type: ignore[misc]
    """A real function, applied and left as it is."""

    is_commutative = True
    is_number = False


class BuiltIn(Function):
    """A function that has a record, and is not written in terms of others."""

    record: ClassVar[record.Function]


def _kind(name: str, spelt: str = "") -> Any:
    """Expressions are put in order by the names of their classes."""
    return type(spelt or name.capitalize(), (BuiltIn,), {"record": FUNCTIONS[name]})


#: The functions for which the prover has methods beyond their records.
Log, Sin, Cos, Atan, Asin = map(_kind, ("log", "sin", "cos", "atan", "asin"))
Abs, Sign, Floor = map(_kind, ("abs", "sign", "floor"))
Gamma, Binomial, Zeta, Polygamma = map(_kind, ("gamma", "binomial", "zeta", "polygamma"))
LowerGamma, LowerBeta = _kind("lowergamma", "LowerGamma"), _kind("lowerbeta", "LowerBeta")
#: Those, and every other that has no definition, by name. An exponential is a power of ``E``.
KINDS: dict[str, type[BuiltIn]] = {kind.record.name: kind for kind in BuiltIn.__subclasses__()}
KINDS |= {
    name: _kind(name)
    for name, function in FUNCTIONS.items()
    if not (function.definition or name in KINDS or name == "exp")
}


class Alternating(Function):
    """(-1)^n, for an integer n."""


class Power(Function):
    """``(base, exponent)``: a power to which the laws of exponents are not known to apply."""


class Exp(Function):
    """An exponential that the normal form leaves whole, as the search for a limit needs."""


class Head(NamedTuple):
    """Which arbitrary function or sequence, and how often it is differentiated in each slot."""

    name: str
    indices: int
    givens: int
    orders: tuple[int, ...]


class Arbitrary(Function):
    """Any real function of its indices that is smooth in its other slots."""

    head: Head

    def __new__(cls, head: Head, *arguments: Expr) -> Arbitrary:
        applied: Arbitrary = super().__new__(cls, *arguments)
        applied.head = head
        return applied

    @property
    def func(self) -> Callable[..., Expr]:
        return partial(Arbitrary, self.head)

    def _hashable_content(self) -> tuple[object, ...]:
        return (self.head, *self.args)

    def differentiated(self, slot: int, times: int = 1) -> Arbitrary:
        orders = [order + times * (place == slot) for place, order in enumerate(self.head.orders)]
        return Arbitrary(self.head._replace(orders=tuple(orders)), *self.args)


class Span(NamedTuple):
    """An interval. Its ends may be infinite."""

    lower: Expr
    upper: Expr

    @property
    def ends(self) -> tuple[tuple[Expr, int], tuple[Expr, int]]:
        """Each end, with the side of it on which the interval lies."""
        return (self.lower, 1), (self.upper, -1)

    @property
    def is_endless(self) -> bool:
        return any(map(is_infinite, self))

    def gaps(self, point: Expr) -> list[Expr]:
        """How far inside each finite end a point lies."""
        return [side * (point - end) for end, side in self.ends if not is_infinite(end)]


class Ranged(Function):
    """``(body, variable, lower, upper)``. It is built only once it is known to converge."""

    #: Whether it runs over integers. Its upper limit is then at least its lower limit less 1.
    discrete: ClassVar[bool] = True
    #: What makes its value from those over the parts of its range, and its value over no range.
    join, empty = Add, ZERO

    @classmethod
    def of(cls, body: Expr, variable: Expr, lower: Expr, upper: Expr) -> Expr:
        """Bind ``variable``, under a name that makes equal operations equal expressions."""
        depth = max((inner.depth for inner in body.atoms(Bound) - {variable}), default=0)
        bound = Bound(f"t#{depth + 1}")
        return cls(put(body, {variable: bound}), bound, lower, upper)

    def _sympystr(self, _: object) -> str:
        """SymPy's printer would take it for its own class of the same name."""
        return f"{type(self).__name__}{self.args}"

    def at(self, value: Expr) -> Expr:
        """The body, with ``value`` for the variable."""
        return put(self.args[0], {self.args[1]: value})

    @property
    def limits(self) -> Span:
        return Span(*self.args[2:])

    @classmethod
    def length(cls, lower: Expr, upper: Expr) -> Expr:
        return upper - lower + int(cls.discrete)


class Integral(Ranged):
    discrete = False


class Sum(Ranged): ...


class Product(Ranged):
    join, empty = Mul, ONE


def exp(exponent: Expr) -> Expr:
    return Pow(E, exponent)


def log(base: Expr) -> Expr:
    return ONE if base == E else Log(base)


def power(base: Expr, exponent: Expr) -> Expr:
    """``base^exponent``, without SymPy's complex infinities and huge numbers."""
    if base == 0 and exponent != 0:
        if exponent.is_Rational and exponent < 0:
            raise Unproved
        return ZERO if exponent.is_Rational else ONE - Sign(exponent)
    factor = base.as_coeff_Mul()[0]
    size = max(abs(factor.p), factor.q).bit_length() - 1
    if size * abs(exponent.as_coeff_Add()[0]) > _MOST_BITS:
        raise Unproved
    if size > _LONGEST_RADICAND and not exponent.is_Integer:
        raise Unproved
    if factor < 0 and not exponent.is_Integer:
        return Power(base, exponent)
    return Pow(base, exponent)


def is_infinite(expression: Expr) -> bool:
    return expression is S.Infinity or expression is S.NegativeInfinity


def finite(expression: Expr) -> Expr:
    require(not is_infinite(expression))
    return expression


@lru_cache(maxsize=1 << 14)
def symbols(expression: Expr) -> frozenset[Expr]:
    """The variables that ``expression`` depends on."""
    if expression.is_Symbol:
        return frozenset() if isinstance(expression, Fixed) else frozenset({expression})
    inner = frozenset[Expr]().union(*map(symbols, expression.args))
    return inner - {expression.args[1]} if isinstance(expression, Ranged) else inner


def depends(expression: Expr, variable: Expr) -> bool:
    return variable in symbols(expression)


def spelling(variable: Expr) -> str:
    return str(variable.name.partition("#")[0])


def depth_of(expression: Expr) -> int:
    """How late the last of its local variables was brought in."""
    return max((name.depth for name in symbols(expression) if isinstance(name, Local)), default=0)


def rebuild(expression: Expr, arguments: Iterable[Expr]) -> Expr:
    return power(*arguments) if expression.is_Pow else expression.func(*arguments)


def put(expression: Expr, values: Mapping[Expr, Expr]) -> Expr:
    """Substitute for variables, all at once."""
    if symbols(expression).isdisjoint(values):
        return expression
    if expression.is_Symbol:
        return sympy.S(values[expression])
    return rebuild(expression, (_put_in(expression, part, values) for part in expression.args))


def _put_in(parent: Expr, part: Expr, values: Mapping[Expr, Expr]) -> Expr:
    if isinstance(parent, Ranged) and part in parent.args[:2]:
        values = {name: value for name, value in values.items() if name != parent.args[1]}
    return put(part, values)


def replace(expression: Expr, values: Mapping[Expr, Expr]) -> Expr:
    """Substitute for whole parts, outside the bodies of integrals, sums and products."""
    if expression in values:
        return values[expression]
    if not expression.args or isinstance(expression, Ranged):
        return expression
    arguments = tuple(replace(part, values) for part in expression.args)
    return expression if arguments == expression.args else rebuild(expression, arguments)


def ordered(expressions: Iterable[Expr]) -> list[Expr]:
    """Without repeats, and in an order that is the same on every run."""
    return sorted(set(expressions), key=cmp_to_key(sympy.Basic.compare))


def parts(expression: Expr) -> Iterator[Expr]:
    """``expression`` and all inside it, parents first, but not bodies with a bound variable."""
    yield expression
    for part in expression.limits if isinstance(expression, Ranged) else expression.args:
        yield from parts(part)


def find(expression: Expr, kind: type) -> list[Expr]:
    return list(dict.fromkeys(part for part in parts(expression) if isinstance(part, kind)))


@lru_cache(maxsize=1 << 14)
def atoms(expression: Expr) -> tuple[Expr, ...]:
    """The pieces of which ``expression`` is a rational function, as often as each occurs."""
    if expression.is_Add or expression.is_Mul:
        return tuple(atom for part in expression.args for atom in atoms(part))
    if expression.is_Pow and expression.exp.is_Integer:
        return atoms(expression.base)
    return () if expression.is_Rational else (expression,)


def atoms_of(expression: Expr, *kinds: type) -> list[Expr]:
    """Its atoms of these kinds, in order."""
    return ordered(atom for atom in atoms(expression) if isinstance(atom, kinds))


@lru_cache(maxsize=1 << 12)
def size(expression: Expr) -> int:
    return 1 + sum(map(size, expression.args))


def totals(pairs: Iterable[tuple[Expr, Expr]]) -> dict[Expr, Expr]:
    """The sum of the values that come with each key."""
    found: dict[Expr, Expr] = {}
    for key, value in pairs:
        found[key] = found.get(key, ZERO) + value
    return found


def as_power(factor: Expr) -> tuple[Expr, Expr]:
    return (factor.base, factor.exp) if factor.is_Pow else (factor, ONE)


def exponents(product: Expr) -> dict[Expr, Expr]:
    """The whole exponent of each base in a product."""
    return totals(map(as_power, Mul.make_args(product)))


def separate(product: Expr, variable: Expr) -> tuple[Expr, Expr]:
    """The factors without ``variable``, and those with it."""
    moving, fixed = sympy.sift(Mul.make_args(product), lambda f: depends(f, variable), binary=True)
    return Mul(*fixed), Mul(*moving)
