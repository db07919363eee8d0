"""Turn SymPy expressions into straight-line Python for any of the number systems.

SymPy's own ``lambdify`` has no printer for Arb. For mpmath it converts rational constants at full
precision, but leaves arguments as they are, so that ``a - 1/l`` on integers is a 53-bit float. It
also confuses a symbol named ``beta`` with the function, and drops the normalisation of the
incomplete beta function. Here every name is generated, every number is converted exactly, and an
unknown function is an error.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, NoReturn, TypeAlias

import sympy
from sympy.core.function import AppliedUndef

from numeric.systems import Numbers, Real
from symbolic.functions import of_sympy
from symbolic.functions.record import Trait

Expressions: TypeAlias = sympy.Expr | tuple[sympy.Expr, ...]
Fixed: TypeAlias = Mapping[sympy.Symbol, Fraction]
"""Symbols with exact values. Rational functions of them are worked out exactly, and once."""


def lambdify(
    arguments: Sequence[sympy.Symbol],
    expressions: Expressions,
    numbers: Numbers,
    fixed: Fixed | None = None,
) -> Callable[..., Any]:
    """A function of ``arguments``, which may be ints, Fractions or numbers of the system.

    >>> from numeric.systems import working
    >>> a, l = sympy.symbols("a l")
    >>> with working("mpmath", 100) as numbers:
    ...     print(lambdify([a, l], a - 1 / l, numbers)(1, 3))
    0.66666666666666666666666666667
    """
    function = kernel(arguments, expressions, numbers, fixed)

    def converted(*values: Real) -> Any:
        return function(*(numbers.exact(v) if isinstance(v, int | Fraction) else v for v in values))

    return converted


def kernel(
    arguments: Sequence[sympy.Symbol],
    expressions: Expressions,
    numbers: Numbers,
    fixed: Fixed | None = None,
) -> Callable[..., Any]:
    """``lambdify`` for inner loops: every argument must already be a number of the system.

    An argument may also be an undefined ``sympy.Function``, for which a callable is passed.
    """
    return _bind(arguments, expressions, numbers.exact, numbers.function, fixed or {})


def exact_function(
    arguments: Sequence[sympy.Symbol], expressions: Expressions
) -> Callable[..., Any]:
    """Rational functions on Fractions: a small difference such as p - c is then rounded last."""
    return _bind(arguments, expressions, Fraction, _no_function, {})


def _no_function(name: str) -> NoReturn:
    raise TypeError(f"cannot generate exact code for {name}")


def float_function(
    arguments: Sequence[sympy.Symbol], expressions: Expressions, fixed: Fixed | None = None
) -> Callable[..., Any]:
    """Elementary functions on Python floats: the quickest way to a first guess."""
    return _bind(arguments, expressions, float, partial(getattr, math), fixed or {})


def _bind(
    arguments: Sequence[sympy.Symbol],
    expressions: Expressions,
    exact: Callable[[Fraction], Real],
    functions: Callable[[str], Any],
    fixed: Fixed,
) -> Callable[..., Any]:
    bind, constants = _generate(tuple(arguments), expressions, tuple(fixed))
    if fixed and constants:
        values = exact_function(tuple(fixed), constants)(*map(Fraction, fixed.values()))
    else:
        values = [Fraction(constant.p, constant.q) for constant in constants]
    return bind(functions, *map(exact, values))


@lru_cache(maxsize=512)
def _generate(
    arguments: tuple[sympy.Symbol, ...], expressions: Expressions, fixed: tuple[sympy.Symbol, ...]
) -> tuple[Callable[..., Callable[..., Any]], tuple[sympy.Expr, ...]]:
    """Compile ``bind(functions, *constants)``, and list the constants that it needs."""
    writer = _Writer(arguments, fixed)
    if isinstance(expressions, tuple):
        result = "(" + "".join(f"{writer.name(sympy.S(part))}, " for part in expressions) + ")"
    else:
        result = writer.name(sympy.S(expressions))
    lines = [
        f"def bind(functions, {', '.join(writer.constants.values())}):",
        *(f"    {name} = functions({name!r})" for name in sorted(writer.functions)),
        f"    def generated({', '.join(writer.names[symbol] for symbol in arguments)}):",
        *(f"        {name} = {value}" for value, name in writer.steps.items()),
        f"        return {result}",
        "    return generated",
    ]
    namespace: dict[str, Any] = {}
    exec(compile("\n".join(lines), "<generated>", "exec"), namespace)
    return namespace["bind"], tuple(writer.constants)


def _is_negative(term: sympy.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def _is_divisor(factor: sympy.Expr) -> bool:
    return bool(factor.is_Pow and factor.exp.is_Integer and factor.exp < 0)


class _Writer:
    """Writes one assignment for each distinct subexpression."""

    def __init__(self, arguments: Sequence[sympy.Symbol], fixed: Sequence[sympy.Symbol]) -> None:
        self.fixed = set(fixed)
        self.names = {symbol: f"x{i}" for i, symbol in enumerate(arguments)}
        self.constants: dict[sympy.Expr, str] = {}
        self.functions: set[str] = set()
        self.steps: dict[str, str] = {}

    def name(self, expr: sympy.Expr) -> str:
        if expr not in self.names:
            self.names[expr] = self._write(expr)
        return self.names[expr]

    def _step(self, code: str) -> str:
        return self.steps.setdefault(code, f"t{len(self.steps)}")

    def _call(self, function: str, *arguments: sympy.Expr) -> str:
        self.functions.add(function)
        return self._step(f"{function}({', '.join(map(self.name, arguments))})")

    def _is_constant(self, expr: sympy.Expr) -> bool:
        if expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer):
            return all(map(self._is_constant, expr.args))
        return bool(expr.is_Rational or expr in self.fixed)

    def _parts(self, expr: sympy.Expr) -> list[sympy.Expr]:
        """The terms of a sum or the factors of a product, with the constant ones made one."""
        constant, varying = sympy.sift(expr.args, self._is_constant, binary=True)
        return [expr.func(*constant), *varying] if constant else varying

    def _write(self, expr: sympy.Expr) -> str:
        if self._is_constant(expr):
            return self.constants.setdefault(expr, f"k{len(self.constants)}")
        if expr.is_Add:
            return self._sum(self._parts(expr))
        if expr.is_Mul or _is_divisor(expr):
            return self._product(self._parts(expr) if expr.is_Mul else [expr])
        if expr.is_Pow:
            return self._power(expr.base, expr.exp)
        return self._function(expr)

    def _sum(self, terms: list[sympy.Expr]) -> str:
        taken, added = sympy.sift(terms, _is_negative, binary=True)
        head = " + ".join(map(self.name, added))
        return self._step(head + "".join(f" - {self.name(-term)}" for term in taken))

    def _product(self, factors: list[sympy.Expr]) -> str:
        below, above = sympy.sift(factors, _is_divisor, binary=True)
        sign = "-" if -1 in above else ""
        above = [factor for factor in above if factor != -1] or [sympy.S.One]
        divisors = "".join(f" / {self.name(factor.base**-factor.exp)}" for factor in below)
        return self._step(sign + " * ".join(map(self.name, above)) + divisors)

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> str:
        if not exponent.is_Integer:
            return self._step(f"{self.name(base)} ** {self.name(exponent)}")
        if exponent == 1:
            return self.name(base)
        # Multiply, because Arb's power of a ball around 0 is nan.
        half = self._power(base, exponent // 2)
        return self._step(f"{half} * {half}" + (f" * {self.name(base)}" if exponent % 2 else ""))

    def _function(self, expr: sympy.Expr) -> str:
        if expr is sympy.pi:
            return self._call("pi")
        if expr is sympy.E:
            return self._call("exp", sympy.S.One)
        if isinstance(expr, sympy.hyper) and (len(expr.ap), len(expr.bq)) == (2, 1):
            return self._call("hyp2f1", *expr.ap, *expr.bq, expr.argument)
        if isinstance(expr, sympy.betainc_regularized):
            a, b, low, high = expr.args
            upper = self._call("betacdf", high, a, b)
            if low == 0:
                return upper
            return self._step(f"{upper} - {self._call('betacdf', low, a, b)}")
        if isinstance(expr, AppliedUndef):
            if expr.func in self.names:
                values = ", ".join(map(self.name, expr.args))
                return self._step(f"{self.names[expr.func]}({values})")
        elif function := of_sympy(expr):
            if len(expr.args) == len(function.parameters):
                return self._call(function.name, *expr.args)
            if Trait.VARIADIC in function.traits:
                *others, last = expr.args
                return self._call(function.name, expr.func(*others), last)
        raise TypeError(f"cannot generate code for {expr}: it is no argument or known operation")
