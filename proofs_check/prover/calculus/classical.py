"""Classical integrals from 0 to infinity whose integrands have no elementary antiderivative.

Nothing confirms these formulas afterwards, so each checks all of its conditions itself.
"""

from sympy import Add, Mul, factorial

from proofs_check.prover.algebra.expressions import (
    HALF,
    INFINITY,
    ONE,
    PI,
    ZERO,
    Abs,
    Atan,
    Cos,
    Expr,
    Gamma,
    Log,
    Polygamma,
    Zeta,
    depends,
    exp,
    is_infinite,
    power,
)
from proofs_check.prover.algebra.polynomials import coefficients, kernels, linear
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONZERO, POSITIVE
from proofs_check.prover.algebra.work import Unproved, require
from proofs_check.prover.calculus import limits
from proofs_check.prover.calculus.primitives import Shape, linearised

_HIGHEST_POLE = 8


def classical(body: Expr, x: Expr, region: Region) -> Expr | None:
    """The integral of a normal form that is smooth for x > 0. ``region`` does not know of x."""
    inside = region.over(ZERO, INFINITY)[1]
    terms = [(factor, Shape(kernel, x, inside)) for kernel, factor in kernels(body, x).items()]
    poles = [shape.degree for _, shape in terms]
    if all(pole.is_Integer and -_HIGHEST_POLE <= pole < 0 for pole in poles) and len({*poles}) == 1:
        if is_infinite(limits.limit(body, x, ZERO, 1, region)):
            return None
        value = Add(*(factor * _frullani(shape, region) for factor, shape in terms))
        region.cite("the integrals of Frullani and Dirichlet")
        return value
    return Add(*(factor * _of_term(shape, region) for factor, shape in terms))


def _of_term(shape: Shape, region: Region) -> Expr:
    if shape.waves:
        return _fourier(shape, region)
    if shape.others != {Log(shape.x): 1}:
        return _planck(shape, region)
    s, rate = shape.degree + 1, -_multiple(shape.exponent, shape)
    require(region.ask(s, POSITIVE) and region.ask(rate, POSITIVE))
    region.cite("the derivative of the gamma integral")
    return Gamma(s) * power(rate, -s) * (Polygamma(ZERO, s) - Log(rate))


def _multiple(expression: Expr, shape: Shape, degree: int = 1) -> Expr:
    """c, if the expression is c x^degree."""
    ratio = shape.region.normal(expression / shape.x**degree)
    require(not depends(ratio, shape.x))
    return ratio


def _frullani(shape: Shape, region: Region) -> Expr:
    """One term's share, if a sum of terms x^-m exp(-z x) is bounded at 0.

    The share is -(-z)^(m - 1) log(z) / (m - 1)!, with z = a + i b for a damped wave.
    """
    order, total = int(-shape.degree) - 1, ZERO
    require(not shape.others)
    a = -_multiple(shape.exponent, shape)
    for angle, (across, up) in linearised(shape.waves).items():
        b = _multiple(angle, shape)
        if a == 0 and b == 0 and order:
            continue
        require(region.ask(b, NONZERO) if a == 0 else region.ask(a, POSITIVE))
        for _ in range(order):
            across, up = b * up - a * across, -b * across - a * up
        turn = PI / 2 * b / Abs(b) if a == 0 else Atan(b / a)
        total += up * turn - across * Log(a**2 + b**2) / 2
    return total / factorial(order)


def _fourier(shape: Shape, region: Region) -> Expr:
    """cos(b x) exp(-a x^2), cos(b x) / (x^2 + c^2) and x sin(b x) / (x^2 + c^2)."""
    x, [wave, *more] = shape.x, shape.waves
    b, even = _multiple(wave.args[0], shape), isinstance(wave, Cos)
    require(not more and shape.degree == int(not even))
    if even and not shape.others:
        a = -_multiple(shape.exponent, shape, 2)
        require(region.ask(a, POSITIVE))
        region.cite("the Fourier transform of the Gaussian")
        return power(PI / a, HALF) / 2 * exp(-(b**2) / (4 * a))
    quadratic = coefficients(Mul(*shape.others), x) or ()
    require(shape.exponent == 0 and [*shape.others.values()] == [-1] and len(quadratic) == 3)
    square = quadratic[0] / quadratic[2] if region.ask(quadratic[2], NONZERO) else ZERO
    require(quadratic[1] == 0 and region.ask(square, POSITIVE) and (even or region.ask(b, NONZERO)))
    region.cite("Laplace's integrals")
    c = power(square, HALF)
    return PI / 2 * exp(-c * Abs(b)) / quadratic[2] * (1 / c if even else b / Abs(b))


def _planck(shape: Shape, region: Region) -> Expr:
    """x^(s-1) / (exp(c x) - 1) and x^(s-1) / (exp(c x) + 1), for s > 1."""
    x, s = shape.x, shape.degree + 1
    require(shape.exponent == 0 and {*shape.others.values()} == {-1})
    require(region.ask(s - 1, POSITIVE))
    terms = kernels(Mul(*shape.others), x)
    offset = terms.pop(ONE, ZERO)
    require(offset in (ONE, -ONE) and [*terms.values()] == [1])
    growth = Shape(next(iter(terms)), x, shape.region)
    line = linear(growth.exponent, x)
    if growth.degree != 0 or growth.others or growth.waves or not line or line[0] != 0:
        raise Unproved
    require(region.ask(line[1], POSITIVE))
    region.cite("Riemann's integral for the zeta function")
    share = 1 if offset < 0 else 1 - power(2 * ONE, 1 - s)
    return Gamma(s) * Zeta(s) * power(line[1], -s) * share
