"""Functions written in terms of fewer ones, for complex balls, germs and derivatives alike."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from proofs_check.evaluation.balls.reals import HALF, ONE

#: Applies a named operation to operands of one kind, or to rationals.
Apply: TypeAlias = Callable[..., Any]

#: Functions that jump.
DISCONTINUOUS = frozenset({"sign", "floor", "ceil", "acot", "slope_of_abs", "slope_of_floor"})


def _minus(f: Apply, x: Any, y: Any) -> Any:
    return f("add", x, f("neg", y))


def _square(f: Apply, x: Any) -> Any:
    return f("pow", x, 2 * ONE)


def _asin(f: Apply, x: Any) -> Any:
    cosine = f("sqrt", f("mul", _minus(f, ONE, x), f("add", ONE, x)))
    return f("mul", 2 * ONE, f("atan", f("div", x, f("add", ONE, cosine))))


def _binomial(f: Apply, n: Any, k: Any) -> Any:
    below = f("mul", f("factorial", k), f("factorial", _minus(f, n, k)))
    return f("div", f("factorial", n), below)


IDENTITIES: Mapping[str, Callable[..., Any]] = {
    "sqrt": lambda f, x: f("pow", x, HALF),
    "lowered_power": lambda f, x, exponent: f("pow", x, exponent),
    "ceil": lambda f, x: f("neg", f("floor", f("neg", x))),
    "tan": lambda f, x: f("div", f("sin", x), f("cos", x)),
    "cot": lambda f, x: f("div", f("cos", x), f("sin", x)),
    "sec": lambda f, x: f("div", ONE, f("cos", x)),
    "csc": lambda f, x: f("div", ONE, f("sin", x)),
    "asin": _asin,
    "acos": lambda f, x: _minus(f, f("mul", HALF, f("pi")), f("asin", x)),
    "acot": lambda f, x: f("atan", f("div", ONE, x)),
    "asec": lambda f, x: f("acos", f("div", ONE, x)),
    "acsc": lambda f, x: f("asin", f("div", ONE, x)),
    "sinh": lambda f, x: f("mul", HALF, _minus(f, f("exp", x), f("exp", f("neg", x)))),
    "cosh": lambda f, x: f("mul", HALF, f("add", f("exp", x), f("exp", f("neg", x)))),
    "tanh": lambda f, x: f("div", f("sinh", x), f("cosh", x)),
    "asinh": lambda f, x: f("log", f("add", x, f("sqrt", f("add", _square(f, x), ONE)))),
    "acosh": lambda f, x: f("log", f("add", x, f("sqrt", _minus(f, _square(f, x), ONE)))),
    "atanh": lambda f, x: f("mul", HALF, f("log", f("div", f("add", ONE, x), _minus(f, ONE, x)))),
    "factorial": lambda f, x: f("gamma", f("add", x, ONE)),
    "beta": lambda f, a, b: f(
        "div", f("mul", f("gamma", a), f("gamma", b)), f("gamma", f("add", a, b))
    ),
    "binomial": _binomial,
}
