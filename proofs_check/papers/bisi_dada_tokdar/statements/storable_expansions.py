"""(30), (34) and (35): the storable cost written out over every path of demand."""

import sympy as sp

from proofs_check.claims.definitions import Definition
from proofs_check.papers.bisi_dada_tokdar.statements.storable import LAST_PERIOD
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, define, doubted
from proofs_check.papers.bisi_dada_tokdar.vocabulary import (
    EXPONENTIAL_DENSITY,
    EXPONENTIAL_DISTRIBUTION,
    STORABLE_COSTS,
)
from symbolic.expressions import Expr
from symbolic.newsvendor import symbols as s
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.storable.recursion import storable

_DOMAIN = (*STORABLE_COSTS, "a1 > 1", "q1 >= 0")
_VALUES = (define("V[n](z; a, S)", "n/a"),)
_LEVELS = "The levels of periods 2 and 3, for shapes a1 + 1 and a1 + 2, are written delta2, delta3."


def _cost(branch: Expr, period: int, later: str) -> Expr:
    """A branch of Theorem 6(b) for ``period``, with ``later`` for the next period's cost."""
    names = {
        s.v_censored: s.StockedV(period + 1, 0, s.a, 1),
        s.v_exact: s.StockedV(period + 1, 0, s.a + 1, 1),
        s.q_exact: sp.Symbol(f"delta{period + 1}"),
        s.G(s.n + 1, s.xi, s.a + 1, 1): sp.Function(later)(s.xi, s.a + 1),
    }
    return branch.xreplace(names)


def _first_period(branch: Expr, later: str) -> Definition:
    return define("G[n](q; a, S)", _cost(branch, 1, later))


_BELOW, _ABOVE = storable(Model()).cost_below.rhs, storable(Model()).cost_above.rhs
_LAST = define("M(q, a)", LAST_PERIOD)
_TWO_PERIODS = (_first_period(_ABOVE, "M"), _LAST)
_THREE_PERIODS = (_first_period(_ABOVE, "T"), define("T(q, a)", _cost(_ABOVE, 2, "M")), _LAST)

_DECAY = "1/(1 + q1)^(a1 - 1)"
_SPAN = "((1 + q1)/(1 + delta2) - 1)"


def _carried(times: int) -> str:
    mean = f"{times}/(a1 - 1)"
    return f"q1 - {mean} + (1 + delta2)^(a1 - 1)*({mean} - delta2)*{_DECAY}"


def _carried_twice(times: int) -> str:
    return f"{_carried(times + 1)} + (1 + delta3)^a1*({times}/a1 - delta3)*a1/(1 + q1)^a1*{_SPAN}"


_FIRST_PERIOD = (
    "G[1](q1; a1, 1) = c*q1 + (h - beta*c)*(q1 - 1/(a1 - 1))"
    f" + (p + h - beta*c)*1/(a1 - 1)*{_DECAY} + beta*V[2](0; a1, 1)*{_DECAY}"
)
_EQ34 = (
    f"{_FIRST_PERIOD}"
    f" + beta*V[2](0; a1 + 1, 1)*((1 + delta2)^(a1 - 1) - 1)*a1/(a1 - 1)*{_DECAY}"
    f" + beta*(c*({_carried(1)}) + (h - beta*c)*({_carried(2)})"
    f" + (p + h - beta*c)*1/(1 + q1)^a1*{_SPAN})"
)
_EQ35 = (
    f"{_EQ34} + beta^2*V[3](0; a1 + 1, 1)*a1/(1 + q1)^a1*{_SPAN}"
    f" + beta^2*V[3](0; a1 + 2, 1)*((1 + delta3)^a1 - 1)*(a1 + 1)/(1 + q1)^a1*{_SPAN}"
    f" + beta^2*(c*({_carried_twice(1)}) + (h - beta*c)*({_carried_twice(2)})"
    f" + (p + h - beta*c)*(1/(1 + delta3)*a1/(1 + q1)^a1*{_SPAN}"
    " - a1/(1 + q1)^(a1 + 1)*1/2*(((1 + q1)/(1 + delta2))^2 - 1)))"
)


def _one_period(sign: str) -> str:
    return (
        "c*q1 + (h - beta*c)*integral((q1 - x)*psi(x; a1, 1), x, 0, q1)"
        f" + p*integral((x {sign} q1)*psi(x; a1, 1), x, q1, oo)"
    )


def _after_low_demand(cost: str) -> str:
    return f"beta*integral({cost}*psi(x; a1, 1), x, 0, {_SPAN})"


_SECOND_DEMAND = "psi(xi; a1 + 1, 1 + x)"
_LEFT_OVER = f"integral((q1 - x - xi)*{_SECOND_DEMAND}, xi, 0, q1 - x)"
_SHORT = f"integral((xi + x - q1)*{_SECOND_DEMAND}, xi, q1 - x, oo)"

CLAIMS = (
    doubted(
        claim(
            "eq30",
            "The cost as a sum over paths of low demand",
            f"G[N](q1; a1, 1) = {_one_period('+')}",
            *_DOMAIN,
            uses=("eq21.line1",),
            definitions=(define("G[n](q; a, S)", LAST_PERIOD), EXPONENTIAL_DENSITY),
            readings=("Checked for n = N, where the sums have the one term j = 0.",),
            verbatim=False,
        ),
        "misprint",
        "The shortage is demand less the stock that is left of q1, and the sign of that stock is "
        "reversed. The correction is checked for one period here, and for two in eq30.two_periods. "
        "From three periods on, which no claim checks, the sum in the upper limit of the k-th "
        "integral should also end at k - 1.",
        f"G[N](q1; a1, 1) = {_one_period('-')}",
        holds_when=("q1 = 0",),
    ),
    claim(
        "eq30.two_periods",
        "(30) for two periods, with its sign mended",
        f"G[1](q1; a1, 1) = {_one_period('-')} + c*{_after_low_demand('(q1 - x)')}"
        f" + (h - beta*c)*{_after_low_demand(_LEFT_OVER)} + p*{_after_low_demand(_SHORT)}"
        " + (1 + q1)*beta*V[2](0; a1, 1)*(1 - Psi(q1; a1, 1))"
        f" + beta*V[2](0; a1 + 1, 1)*integral((1 + x)*psi(x; a1, 1), x, {_SPAN}, q1)",
        *_DOMAIN,
        "q1 >= delta2 >= 0",
        uses=("eq21.exponential",),
        definitions=(*_TWO_PERIODS, EXPONENTIAL_DENSITY, EXPONENTIAL_DISTRIBUTION),
        samples=_VALUES,
        readings=(_LEVELS,),
        verbatim=False,
    ),
    claim(
        "eq34",
        "The cost of two periods, right of the next level",
        _EQ34,
        *_DOMAIN,
        "q1 >= delta2 >= 0",
        uses=("eq21.exponential",),
        definitions=_TWO_PERIODS,
        samples=_VALUES,
        readings=("Conversion damage: the label is lost. (34) ends before beta^2.", _LEVELS),
    ),
    doubted(
        claim(
            "eq34.range",
            "(34) left of the next level, which the paper does not exclude",
            _EQ34,
            *_DOMAIN,
            "q1 <= delta2",
            uses=("eq21.exponential",),
            definitions=(
                _first_period(_BELOW, "M"),
                define("V[n](z; a, S)", "M(y[a], a)"),
                define("y[a]", "((p + h - beta*c)/(c + h - beta*c))^(1/a) - 1"),
                define("delta2", "y[a1 + 1]"),
                _LAST,
            ),
        ),
        "error",
        "A condition is missing, here and in (30) and (35): the stock q1 must reach the next "
        "period's level delta2. Left of it no stock is ever carried over unchanged. The optimum "
        "lay to the right in every case solved.",
        f"{_FIRST_PERIOD} + beta*V[2](0; a1 + 1, 1)*a1/(a1 - 1)*(1 - {_DECAY})",
        holds_when=("q1 = delta2",),
    ),
    claim(
        "eq35",
        "The cost of three periods, right of the next levels",
        _EQ35,
        *_DOMAIN,
        "q1 >= delta2 >= delta3 >= 0",
        uses=("eq21.exponential", "eq34"),
        definitions=_THREE_PERIODS,
        samples=_VALUES,
        readings=(
            "Conversion damage: the last bracket is read as closing after the last term.",
            _LEVELS,
        ),
    ),
)
