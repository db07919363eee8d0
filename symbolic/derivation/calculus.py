"""Integrals of gamma kernels, of powers and of beta kernels.

``sympy.integrate`` takes seconds on these and answers with ``Piecewise`` and ``exp_polar``.
"""

import sympy as sp

from symbolic.derivation.algebra import DerivationError, confirm_zero, merge_powers
from symbolic.expressions import Expr


def gamma_kernel(expr: Expr, variable: Expr) -> tuple[Expr, Expr, Expr]:
    """``(factor, shape, rate)`` with expr = factor * variable^(shape-1) * exp(-rate*variable)."""
    growth = sp.expand(variable * sp.cancel(expr.diff(variable) / expr))
    shape, rate = growth.subs(variable, 0) + 1, -growth.diff(variable)
    if rate.has(variable):
        raise DerivationError(f"{expr} is not a gamma kernel in {variable}")
    return merge_powers(expr.subs(variable, 1) * sp.exp(rate)), shape, rate


def gamma_integral(expr: Expr, variable: Expr) -> Expr:
    """The integral of a gamma kernel over the positive half-line."""
    factor, shape, rate = gamma_kernel(expr, variable)
    return factor * sp.expand_func(sp.gamma(shape)) * rate**-shape


def power_integral(integrand: Expr, base: Expr, variable: Expr, lower: Expr, upper: Expr) -> Expr:
    """The integral of constant * base^e * base', for e != -1.

    An infinite ``upper`` needs e < -1 and a base that grows without bound. The caller must
    know both: they are not checked.
    """
    in_base = merge_powers(integrand / base.diff(variable))
    constant, power = in_base.as_independent(variable, as_Add=False)
    exponent = sp.expand(power.as_powers_dict()[base] + 1)
    antiderivative = constant * base**exponent / exponent
    confirm_zero(antiderivative.diff(variable) - integrand, variable, "an antiderivative")
    at_lower = base.subs(variable, lower) ** exponent
    at_upper = 0 if upper is sp.oo else base.subs(variable, upper) ** exponent
    if exponent.could_extract_minus_sign():  # The same value, with no minus sign underneath.
        return constant / -exponent * (at_lower - at_upper)
    return constant / exponent * (at_upper - at_lower)


def beta_kernel(integrand: Expr, variable: Expr, power: Expr) -> tuple[Expr, Expr, Expr]:
    """``(factor, r, s)`` such that t = 1/(1 + variable^power) turns integrand * d(variable) into
    -factor * t^(r-1) * (1-t)^(s-1) * dt.
    """
    base = 1 + variable**power
    factor, shape = merge_powers(integrand).as_independent(variable, as_Add=False)
    exponents = shape.as_powers_dict()
    s = sp.expand((exponents[variable] + 1) / power)
    r = sp.expand(-exponents[base] - s)
    in_t = factor / power * base ** (1 - r) * variable ** (power * (s - 1)) * base ** (1 - s)
    confirm_zero(in_t * (1 / base).diff(variable) + integrand, variable, "a beta substitution")
    return factor / power, r, s
