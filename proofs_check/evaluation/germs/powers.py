"""Powers, exponentials and logarithms of germs."""

from flint import arb, fmpz

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import NeedsIntegers, Undefined, Unsupported
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real
from proofs_check.evaluation.germs import taylor
from proofs_check.evaluation.germs.germ import Germ, Piece
from proofs_check.evaluation.germs.monomials import LINEAR, LOG_LOG, LOG_X, UNIT, Monomial, X

#: Up to this exponent a power is multiplied out, which needs no sign.
_MULTIPLIED_OUT = 8
_FACTORED_BITS = 64


def _factor(u: Germ) -> tuple[Monomial, Real, Germ]:
    """``u`` as a monomial times a constant times (1 + a germ), where ``u`` has a sign."""
    order, weight = u.pieces[0]
    if not u.terms:
        middle = weight.mid()
        return order, reals.settle(middle), u.tail.within(weight / middle - 1)
    return order, weight, Germ(u.tail, u.terms[1:], u.rests).times(order.inverse(), 1 / weight)


def constant_power(u: Germ, exponent: Real) -> Germ:
    whole = reals.is_integer(exponent)
    if whole and 0 <= exponent <= _MULTIPLIED_OUT:
        total = u.tail.constant(ONE)
        for _ in range(int(exponent.p)):
            total = total * u
        return total
    if u.rest and not u.terms and exponent > 0 and (whole or u.rest[1] >= 0):
        return u.tail.within(reals.power(u.rest[1], exponent), u.rest[0] ** exponent)
    if u.sign() == 0:
        return u.tail.constant(reals.power(ZERO, exponent))
    order, weight, excess = _factor(u)
    scale = reals.power(weight, exponent)
    return excess.taylor(ONE, taylor.power(exponent)).times(order**exponent, scale)


def varying_power(u: Germ, exponent: Germ) -> Germ:
    sign = u.sign()
    if sign == 0:
        return u.tail.constant(reals.power(ZERO, exponent.sign() * ONE))
    if sign < 0:
        return _parity(exponent) * varying_power(-u, exponent)
    weight = _factor(u)[1]
    if not u.terms or not reals.is_exact(weight) or weight.height_bits() > _FACTORED_BITS:
        return exp(exponent * log(u))
    return _rational_to(weight, exponent) * exp(exponent * log(u * (1 / weight)))


def _rational_to(base: Real, exponent: Germ) -> Germ:
    """The base's primes stay formal in the rates, so that equal growth cancels exactly."""
    growing, constant, others = exponent.split()
    levels = [(order.level, rate) for order, rate in growing]
    if base == 1:
        return exponent.tail.constant(ONE)
    if not all(level and reals.is_exact(rate) for level, rate in levels):
        return exp(exponent * arb(base).log())
    primes = [*fmpz(base.p).factor(), *((p, -count) for p, count in fmpz(base.q).factor())]
    order = Monomial(
        {(level, int(p)): rate * count for level, rate in levels if level for p, count in primes}
    )
    return exp(others * arb(base).log()).times(order, reals.power(base, constant))


def is_whole(u: Germ) -> bool:
    """Whether it is a polynomial with integer coefficients in the number of steps."""
    step = u.tail.step
    return bool(step) and not u.rest and all(_multiple(t, step) is not None for t in u.terms)


def _multiple(term: Piece, step: int) -> int | None:
    """The integer c, if the term is c (x/step)^p for a natural number p."""
    p, m = term[0].exponents or (-ONE, ZERO)
    if not (reals.is_integer(p) and p >= 0 and m == 0):
        return None
    weight = term[1] * reals.power(step * ONE, p)
    return int(weight.p) if reals.is_integer(weight) else None


def _parity(exponent: Germ) -> Germ:
    """(-1) to the power ``exponent``."""
    if not is_whole(exponent):
        raise NeedsIntegers("a negative number has a varying power")
    growing, constant, _ = exponent.split()
    if any((_multiple(term, exponent.tail.step) or 0) % 2 for term in growing):
        return exponent.tail.within(arb(0, 1))
    return exponent.tail.constant(reals.power(-ONE, constant))


def exp(u: Germ) -> Germ:
    growing, constant, others = u.split()
    order = UNIT
    for term, rate in growing:
        if term.level is None:
            return _bound_on_exp(u)
        order *= Monomial.at_level(term.level, rate)
    if u.rest and u.rest[0].growth > 0:
        return _bound_on_exp(u)
    return others.taylor(constant, taylor.exp).times(order)


def _bound_on_exp(u: Germ) -> Germ:
    """exp(u) is at most exp(-c x^r log(x)^s), where only the size of a falling u is known."""
    order, ratio = u.leading()
    if not ratio < 0:
        raise Unsupported("a function grows too fast to be expanded")
    level = order.level
    if level is None:
        ratio, level = ratio / arb((X / order).bound(u.tail.start)).upper(), LINEAR
    rate = arb(ratio).upper()
    if not reals.is_moderate(rate):
        rate = arb(-1) if rate < -1 else arb(0)
    return u.tail.within(reals.interval(ZERO, ONE), Monomial.at_level(level, rate.fmpq()))


def log(u: Germ) -> Germ:
    if u.sign() <= 0:
        raise Undefined("the logarithm of a number that is not positive")
    order, weight, excess = _factor(u)
    rates = dict(order.rates)
    # log(log(x)) is no monomial, but it lies between 0 and 2 log(x)^(1/4).
    slow = [(LOG_X ** (ONE / 4), rates.pop(LOG_LOG, ZERO) * reals.interval(ZERO, 2 * ONE))]
    growing = Germ(u.tail, [(X**r * LOG_X**s, rate) for (r, s), rate in rates.items()], slow)
    return (growing + excess.taylor(ONE, taylor.log)).shifted(taylor.log(weight, 1)[0])
