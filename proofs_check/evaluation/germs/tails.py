"""The integral and the sum of a germ over its tail, or a certain verdict of divergence."""

from itertools import pairwise

from flint import acb, arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Diverges, Unknown
from proofs_check.evaluation.balls.reals import ONE, ZERO, Real
from proofs_check.evaluation.balls.scope import Value
from proofs_check.evaluation.germs.germ import Germ
from proofs_check.evaluation.germs.monomials import LINEAR, LOG, LOG_X, Monomial, X

_MOST_DIFFERENCES = 24


def _is_summable(order: Monomial) -> bool:
    return (order * X * LOG_X).growth < 0


def _require_convergence(u: Germ, what: str) -> None:
    if all(_is_summable(order) for order, _ in u.pieces):
        return
    order, ratio = u.leading()
    if _is_summable(order):
        raise Unknown(f"could not tell whether the {what} converges")
    raise Diverges(what, reals.certain_sign(ratio))


def tail_integral(u: Germ) -> Real:
    _require_convergence(u, "integral")
    return sum((weight * _integral(order, u.tail.start) for order, weight in u.pieces), ZERO)


def tail_sum(u: Germ, stop: Real | None = None) -> Real:
    """The sum over the tail's steps below ``stop``, or over all of them."""
    if stop is None:
        _require_convergence(u, "sum")
    start, step = u.tail.start, u.tail.step
    return sum((weight * _sum(order, start, stop, step) for order, weight in u.pieces), ZERO)


def _integral(order: Monomial, start: Real) -> Real:
    if order.exponents is None:
        decay = order.decay(start)
        if not decay > 1:
            raise Unknown("an expansion does not settle early enough")
        return reals.interval(ZERO, order.at(start) * start / (decay - 1))
    p, m = order.exponents
    log, rate = arb(start).log(), -(p + 1)
    if rate == 0:
        return log ** (m + 1) / -(m + 1)
    if m == 0:
        return arb(start) ** -rate / rate
    return (rate * log).gamma_upper(arb(m + 1)) / arb(rate) ** (m + 1)


def _sum(order: Monomial, start: Real, stop: Real | None, step: int) -> Real:
    if [level for level, _ in order.rates] == [LINEAR]:
        beyond = ZERO if stop is None else order.at(stop)
        return (beyond - order.at(start)) / arb(step * order.rates[0][1]).expm1()
    if [level for level, _ in order.rates] == [LINEAR, LOG] and stop is None:
        rate, power = (rate for _, rate in order.rates)
        if rate < 0 and power < _MOST_DIFFERENCES - 2:
            return by_parts(power, arb(step * rate), start / step) * arb(step) ** power
    p, m = order.exponents or (ZERO, ONE)
    if m == 0:
        beyond = ZERO if stop is None else _power_sum(p, stop / step)
        return (_power_sum(p, start / step) - beyond) * arb(step) ** p
    if not _is_summable(order):
        raise Unknown("the sum is too long")
    # The sum of a decreasing function exceeds its integral by less than its first term.
    whole = _integral(order, start) / step + order.bound(start)
    return whole if stop is None else whole - _sum(order, stop, None, step)


def by_parts(power: Real, rate: Value, start: Real) -> Value:
    """The sum of j^power exp(rate j) from ``start``, if it converges, by Abel's summation.

    The differences of j^power keep one sign, so those left over add up to the last one used.
    """
    ratio, best = rate.exp(), None
    with ctx.workprec(ctx.prec + _MOST_DIFFERENCES * int(start.height_bits())):
        row = [reals.power(start + step, power) for step in range(_MOST_DIFFERENCES)]
        differences = []
        while row:
            differences.append(row[0])
            row = [after - before for before, after in pairwise(row)]
    total, factor = 0 * ratio, (rate * start).exp() / -rate.expm1()
    for order, difference in enumerate(differences):
        term = factor * arb(difference)
        total, factor = total + term, factor * ratio / -rate.expm1()
        if power < order and (best is None or term.abs_upper() < best[1]):
            best = total, term.abs_upper()
    if best is None or not best[0].is_finite():
        raise Unknown("the tail of the series could not be bounded")
    error = arb(0, best[1])
    return best[0] + (error if isinstance(rate, arb) else acb(error, error))


def _power_sum(exponent: Real, start: Real) -> Real:
    """The sum of j^exponent from ``start``, continued so that differences of it are right."""
    return -arb(start).digamma() if exponent == -1 else arb(-exponent).zeta(arb(start))
