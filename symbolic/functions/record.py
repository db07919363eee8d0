"""What is known of one real function. Only its name is required.

The toolkit does without a counterpart or a formula that a record leaves out. But a record that has
them vouches for its domain, its kinks and its jumps: if it names none, there are none.

Formulas hold whole numbers, the parameters, ``pi``, ``+ - * / ^`` and calls of other records. A
condition is one relation, ``integer(x)``, or ``regular(x)`` for an x that is not 0, -1, -2, ...
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Flag, auto
from fractions import Fraction
from functools import reduce
from typing import Any, Literal, NamedTuple, TypeAlias

from symbolic.functions.formulas import Algebra, names_in, operation

#: The name of the library's own function, or one that is written out on the library's numbers.
Counterpart: TypeAlias = str | Callable[..., Any] | None


class Trait(Flag):
    NONE = 0
    ODD = auto()
    #: Strictly, over its whole domain.
    INCREASING = auto()
    PERIODIC = auto()
    #: Without this, it is continuous on its domain.
    JUMPS = auto()
    #: It is constant between whole numbers.
    STAIRCASE = auto()
    #: It grows or fades at least exponentially, so quadrature must look for narrow peaks.
    STEEP = auto()
    #: It takes two or more arguments. The record is for two, and is applied from the left.
    VARIADIC = auto()
    #: It is replaced by its definition as it is read.
    ABBREVIATION = auto()
    #: It is no part of the input language, and only arises in computing with other functions.
    INTERNAL = auto()
    #: Beside it, a reader takes ``pi`` for the constant.
    SUGGESTS_PI = auto()
    #: A reader takes its arguments for whole numbers.
    SUGGESTS_INTEGERS = auto()


class Printed(NamedTuple):
    """How it is typeset. By default that is its name, as an upright word."""

    #: A "trigonometric" word takes powers on itself, as in sin^2(x), and sin^-1 is asin.
    shape: Literal[
        "word", "trigonometric", "letter", "fences", "radical", "stack", "postfix", "power of e"
    ] = "word"
    #: The word, the letter's name, the two fences, or the sign that follows.
    text: str = ""
    #: How many of the last arguments stand behind a bar, as in F(x | a, b).
    givens: int = 0


class Requirement(NamedTuple):
    """One condition of a domain, which is waived where ``unless`` holds."""

    condition: str
    #: What an argument that fails it is called in a counterexample.
    otherwise: str
    unless: str = ""


class Expansion(NamedTuple):
    """A formula for a function of x as x nears a point from inside the domain.

    It may hold the name ``series``, for 1 + c1 u + c2 u^2 + ..., where u is ``small`` and
    ``ratio(k)`` is c_k / c_(k-1). What a partial sum leaves out must lie between 0 and the first
    term left out.
    """

    formula: str
    small: str = ""
    ratio: Callable[[int], Fraction] | None = None

    def value(self, algebra: Algebra, x: Any, share: Any, terms: int) -> Any:
        """By so many terms and a ``share`` of the next, which stands for all between 0 and 1."""
        values = {"x": x, "series": share}
        if self.ratio:
            values["u"] = algebra.value(self.small, values)
            for k in range(terms, 0, -1):
                values["series"] = algebra.value(f"series*u*({self.ratio(k)}) + 1", values)
        return algebra.value(self.formula, values)


class Libraries(NamedTuple):
    """The same function elsewhere. Where one is missing, the definition serves."""

    sympy: str | None = None
    #: On real balls, inside the domain. A name is that of a method of the first argument.
    arb: Counterpart = None
    #: On complex balls. It must give None, or no finite ball, unless it is holomorphic there.
    acb: Counterpart = None
    mpmath: Counterpart = None
    #: On float64 arrays. A name is looked up in NumPy, and then in ``scipy.special``.
    numpy: Counterpart = None


@dataclass(frozen=True, eq=False)
class Function:
    name: str
    #: The names by which the formulas below know its arguments.
    parameters: Sequence[str] = ("x",)
    #: Its other spellings, in plain maths, after a backslash, and in ``\operatorname``.
    aliases: tuple[str, ...] = ()
    printed: Printed = field(default_factory=Printed)
    traits: Trait = Trait.NONE
    domain: tuple[Requirement, ...] = ()
    libraries: Libraries = field(default_factory=Libraries)
    #: In terms of simpler functions. As written, it must have a value just where the domain and the
    #: conditions ``provided`` hold. Elsewhere in the domain, a counterpart or ``values`` serve.
    definition: str = ""
    provided: tuple[str, ...] = ()
    #: In each argument, or empty for one in which it is not known. They hold, and the function is
    #: smooth, inside the domain wherever none of the formulas ``kinks`` is 0.
    derivatives: tuple[str, ...] = ()
    kinks: tuple[str, ...] = ()
    #: Of a function of x alone: near ``oo``, and near a positive end of the domain.
    #: An odd function is reflected.
    expansions: Mapping[str, Expansion] = field(default_factory=dict)
    #: The function g for which f(g(y)) = y wherever g(y) is defined. With it, the refuter meets
    #: an assumption f(x) = y at that one solution, and without it searches for any.
    inverse: str = ""
    #: Equations such as ``f(0) = 1``.
    values: tuple[str, ...] = ()
    #: Relations that hold on the whole domain.
    bounds: tuple[str, ...] = ()
    #: Claims that pin it down, in the whole input language: ``claim; assumption; ...``.
    identities: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        conditions = (text for one in self.domain for text in (one.condition, one.unless))
        relations = (*conditions, *self.provided, *self.values, *self.bounds)
        for formula in (self.definition, *self.derivatives, *self.kinks, *relations):
            if unknown := names_in(formula) - set(self.parameters):
                raise ValueError(f"{self.name} has no parameter {min(unknown)}, as in {formula}")

    @property
    def spellings(self) -> tuple[str, ...]:
        return () if Trait.INTERNAL in self.traits else (self.name, *self.aliases)

    def named(self, arguments: Sequence[Any]) -> dict[str, Any]:
        return dict(zip(self.parameters, arguments, strict=True))

    def derivative(self, place: int) -> str:
        return self.derivatives[place] if self.derivatives else ""

    def fold(self, function: Callable[..., Any], arguments: Sequence[Any]) -> Any:
        """Apply what is written for the record's parameters, to as many arguments as it takes."""
        if len(arguments) > len(self.parameters):
            return reduce(function, arguments)
        return function(*arguments)

    def by_definition(self, algebra: Algebra, arguments: Sequence[Any]) -> Any:
        return self.fold(lambda *some: algebra.value(self.definition, self.named(some)), arguments)

    def stated_value(
        self, algebra: Algebra, arguments: Sequence[Any], are_equal: Callable[[Any, Any], bool]
    ) -> Any:
        """The value that ``values`` gives at these arguments, or None."""
        for equation in self.values:
            _, (_, *point), value = operation(equation)
            if all(map(are_equal, arguments, (algebra.run(x, {}) for x in point))):
                return algebra.run(value, {})
        return None
