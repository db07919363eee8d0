"""The infinite horizon with beta < 1, in one sweep over k.

Here u[k] = T(u[k], u[k + 1]), where T is a node's minimum. T moves by at most beta times the larger
move of its arguments. So if guesses leave a residual |T - u[k]| <= r at column k, their errors obey

    error[k] <= max(r / (1 - beta), r + beta * error[k + 1]).

The sweep starts from a column so far out that its error, all that is not known of it, dies away.
"""

from flint import arb

from numeric.errors import PrecisionError
from numeric.newsvendor.lattice import Estimate, Request, Target, truncation_depth
from numeric.newsvendor.perishable.columns import Column, column_maker, growth_of, report
from numeric.newsvendor.perishable.formulas import Formulas, Rule
from numeric.precision import magnitude
from numeric.systems import Real, ball

MAX_DEPTH = 1_000_000
_MAX_STEPS = 200


def solve(request: Request, formulas: Formulas, rule: Rule | None) -> list[Estimate]:
    """A rule must do no worse than ordering nothing, as the myopic one does."""
    discount, make_column = formulas.problem.beta, column_maker(formulas)
    wanted = request.targets_by("k")
    first, last = min(wanted), last_column(request, formulas)
    beta, rest = formulas.exact_ball(discount), formulas.exact_ball(1 - discount)
    # u lies between 0, for ordering nothing, and -margin a period, for knowing each demand.
    error = formulas.exact_ball(formulas.margin) / rest
    exact = formulas.numbers.centre(-error)
    exact, rise = ball(exact), arb(0)
    error = abs(exact).max(abs(exact + error)).abs_upper()
    found: dict[Target, Estimate] = {}
    for k in range(last, first - 1, -1):
        column = make_column(k)
        y = None if rule is None else growth_of(formulas, column, rule(None, k))
        # A residual far below the error that is left from the start would be wasted.
        tolerance = error * rest * beta / 4096
        u, lowered, residual = _settle(formulas, column, y, exact + rise, exact, tolerance)
        following = arb(exact, error)
        error += abs(lowered - exact)
        error = (residual / rest).max(residual + beta * error).abs_upper()
        for target in wanted.get(k, ()):
            censored = arb(u, error)
            node = _node(column, y, censored, following)
            found[target] = report(formulas, column, target, rule, *node, censored, following)
        exact, rise = u, u - lowered
        request.progress(last - k + 1, last - first + 1)
    return [found[target] for target in request.targets]


def last_column(request: Request, formulas: Formulas) -> int:
    """Where the sweep starts."""
    discount, first = formulas.problem.beta, min(target.k for target in request.targets)
    bits = min(formulas.goal, formulas.numbers.bits + magnitude(1 - discount))
    bits += _bits_below_margin(formulas, column_maker(formulas)(first))
    return request.width + truncation_depth(discount, bits + 2, MAX_DEPTH)


def _bits_below_margin(formulas: Formulas, column: Column) -> int:
    """The first error goes by the margin, but orders hang on u, which tiny orders make far less."""
    saving = column.cost(column.myopic_growth, arb(0), arb(0)).abs_upper()
    bits = (formulas.exact_ball(formulas.margin) / saving).log() / arb.const_log2()
    return max(0, int(float(bits))) if bits.is_finite() else 0


def _node(column: Column, y: Real | None, censored: arb, exact: arb) -> tuple[Real, arb]:
    return column.minimum(censored, exact) if y is None else (y, column.cost(y, censored, exact))


def _settle(
    formulas: Formulas, column: Column, y: Real | None, guess: arb, exact: arb, tolerance: arb
) -> tuple[arb, arb, arb]:
    """Exact points u and ``exact`` with T(u, exact) near u, and a bound on the residual.

    This is policy iteration. A minimum is certified only for u >= exact, as Lemma 1 has it. So if
    the guess ``exact`` is too high for that, it is lowered together with u.
    """
    numbers, problem = formulas.numbers, formulas.problem
    beta = formulas.exact_ball(problem.beta)
    for _ in range(_MAX_STEPS):
        u = ball(numbers.centre(guess))
        level = y is None and not u > exact
        u = exact if level else u
        growth, image = _node(column, y, u, exact)
        residual = image - u
        if not abs(residual.mid()) > tolerance + 2 * residual.rad():
            return u, exact, residual.abs_upper()
        if level and residual < 0:
            guess = exact = ball(numbers.centre(u + residual / (1 - beta)))
        else:
            guess = u + residual / (1 - beta * column.weight(growth))
    raise PrecisionError("policy iteration did not settle")
