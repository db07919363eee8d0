"""Turn SymPy expressions into straight-line Python for any of the number systems.

SymPy's own ``lambdify`` rounds rationals to floats, confuses a symbol named ``beta`` with the
function, and drops the normalisation of the incomplete beta function. Here every name is
generated, every constant is converted exactly, and an unknown function is an error.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

import sympy

from numeric.systems import Numbers, Real

Expressions: TypeAlias = sympy.Expr | tuple[sympy.Expr, ...]

_FUNCTIONS = ("exp", "expm1", "log", "log1p", "gamma", "beta")


def lambdify(
    arguments: Sequence[sympy.Symbol], expressions: Expressions, numbers: Numbers
) -> Callable[..., Any]:
    """A function of ``arguments``, which may be ints, Fractions or numbers of the system.

    >>> from numeric.systems import working
    >>> a, l = sympy.symbols("a l")
    >>> with working("mpmath", 100) as numbers:
    ...     print(lambdify([a, l], a - 1 / l, numbers)(1, 3))
    0.66666666666666666666666666667
    """
    function = kernel(arguments, expressions, numbers)

    def converted(*values: Real) -> Any:
        return function(*(numbers.exact(v) if isinstance(v, int | Fraction) else v for v in values))

    return converted


def kernel(
    arguments: Sequence[sympy.Symbol], expressions: Expressions, numbers: Numbers
) -> Callable[..., Any]:
    """``lambdify`` for inner loops: every argument must already be a number of the system."""
    return _generate(tuple(arguments), expressions)(numbers.exact, numbers.functions)


def exact_function(
    arguments: Sequence[sympy.Symbol], expressions: Expressions
) -> Callable[..., Any]:
    """Rational functions on Fractions: a small difference such as p - c is then rounded last."""
    return _generate(tuple(arguments), expressions)(Fraction, {})


def float_function(
    arguments: Sequence[sympy.Symbol], expressions: Expressions
) -> Callable[..., Any]:
    """Elementary functions on Python floats: the quickest way to a first guess."""
    import math

    return _generate(tuple(arguments), expressions)(float, vars(math))


@lru_cache(maxsize=256)
def _generate(
    arguments: tuple[sympy.Symbol, ...], expressions: Expressions
) -> Callable[..., Callable[..., Any]]:
    """Compile ``bind(exact, functions)``, which returns the function for one number system."""
    writer = _Writer(arguments)
    if isinstance(expressions, tuple):
        result = "".join(f"{writer.name(sympy.S(part))}, " for part in expressions)
    else:
        result = writer.name(sympy.S(expressions))
    lines = [
        "def bind(exact, functions):",
        *(f"    {name} = {value}" for value, name in writer.bound.items()),
        f"    def generated({', '.join(writer.names[symbol] for symbol in arguments)}):",
        *(f"        {name} = {value}" for value, name in writer.steps.items()),
        f"        return {result}",
        "    return generated",
    ]
    namespace: dict[str, Any] = {"Fraction": Fraction}
    exec(compile("\n".join(lines), "<generated>", "exec"), namespace)
    bind: Callable[..., Callable[..., Any]] = namespace["bind"]
    return bind


def _negative(term: sympy.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


class _Writer:
    """Writes one assignment for each distinct subexpression."""

    def __init__(self, arguments: Sequence[sympy.Symbol]) -> None:
        self.names = {symbol: f"x{i}" for i, symbol in enumerate(arguments)}
        self.bound: dict[str, str] = {}
        self.steps: dict[str, str] = {}

    def name(self, expr: sympy.Expr) -> str:
        if expr not in self.names:
            self.names[expr] = self._write(expr)
        return self.names[expr]

    def _step(self, code: str) -> str:
        return self.steps.setdefault(code, f"t{len(self.steps)}")

    def _bind(self, code: str) -> str:
        return self.bound.setdefault(code, f"k{len(self.bound)}")

    def _call(self, function: str, *arguments: sympy.Expr) -> str:
        callee = self._bind(f"functions[{function!r}]")
        return self._step(f"{callee}({', '.join(map(self.name, arguments))})")

    def _write(self, expr: sympy.Expr) -> str:
        if expr.is_Rational:
            return self._bind(f"exact(Fraction({expr.p:#x}, {expr.q:#x}))")
        if expr.is_Add:
            return self._sum(expr)
        if expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer and expr.exp < 0):
            return self._product(expr)
        if expr.is_Pow:
            return self._power(expr.base, expr.exp)
        return self._function(expr)

    def _sum(self, expr: sympy.Expr) -> str:
        added, taken = sympy.sift(expr.args, lambda t: not _negative(t), binary=True)
        head = " + ".join(map(self.name, added))
        return self._step(head + "".join(f" - {self.name(-term)}" for term in taken))

    def _product(self, expr: sympy.Expr) -> str:
        below, above = sympy.sift(
            sympy.Mul.make_args(expr),
            lambda f: bool(f.is_Pow and f.exp.is_Integer and f.exp < 0),
            binary=True,
        )
        sign = "-" if -1 in above else ""
        above = [factor for factor in above if factor != -1] or [sympy.S.One]
        divisors = "".join(f" / {self.name(factor.base**-factor.exp)}" for factor in below)
        return self._step(sign + " * ".join(map(self.name, above)) + divisors)

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> str:
        if not exponent.is_Integer:
            return self._step(f"{self.name(base)} ** {self.name(exponent)}")
        # Multiply, because Arb's power of a ball around 0 is nan.
        if exponent == 1:
            return self.name(base)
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
            upper = self._call("beta_cdf", a, b, high)
            return (
                self._step(f"{upper} - {self._call('beta_cdf', a, b, low)}") if low != 0 else upper
            )
        if expr.is_Function and type(expr).__name__ in _FUNCTIONS:
            return self._call(type(expr).__name__, *expr.args)
        raise TypeError(f"cannot generate code for {expr}: it is no argument or known operation")
