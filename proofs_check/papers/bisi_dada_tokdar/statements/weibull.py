"""Section 3.1: perishable stock and Weibull demand, with the proof of Theorem 2."""

from typing import Any

from proofs_check.papers.bisi_dada_tokdar.statements.scalability import PERISHABLE_SCALING
from proofs_check.papers.bisi_dada_tokdar.theories.weibull_lemmas import one_root
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, define, doubted
from proofs_check.papers.bisi_dada_tokdar.vocabulary import (
    EXPECTATION,
    FINITE_MEAN,
    MEAN,
    PERISHABLE_COSTS,
    SALES,
    SHAPE,
    WEIBULL_COST,
    WEIBULL_DENSITY,
    WEIBULL_DISTRIBUTION,
    WEIBULL_VALUE,
    period_cost,
)

_AT_ANY_ORDER: dict[str, Any] = {
    "model": "weibull",
    "definitions": (WEIBULL_COST, WEIBULL_VALUE, WEIBULL_DENSITY, SHAPE),
    "readings": (EXPECTATION,),
}
_G = f"G[n](q_n; a_n, 1) = {period_cost('q_n', 'a_n')}"


def _with_later(censored: str, exact: str) -> str:
    return (
        f"{_G} + beta*integral({censored}*psi(xi; a_n, 1), xi, q_n, oo)"
        f" + beta*integral({exact}*psi(xi; a_n, 1), xi, 0, q_n)"
    )


_PRINTED_MEAN = define("mu[a]", "a*beta(a - 1/l, 1 + 1/l)")
_PRINTED_SALES = "1/l*beta(a - 1/l, 1/l)*(1 - betacdf(1/(1 + q^l), a - 1/l, 1/l))"
_ONE_PERIOD = (*PERISHABLE_COSTS, "l > 0", "a_n > 1/l", "q_n > 0")

CLAIMS = (
    claim(
        "eq9",
        "The cost of an order: the last line of the chain",
        f"{_G} + beta*V[n+1](a_n, 1)*1/(1 + q_n^l)^(a_n - 1/l)"
        " + beta*V[n+1](a_n + 1, 1)*a_n/(a_n - 1/l)*(1 - 1/(1 + q_n^l)^(a_n - 1/l))",
        "q_n > 0",
        uses=("eq9.line2",),
        **_AT_ANY_ORDER,
    ),
    doubted(
        claim(
            "eq9.line1",
            "The cost of an order, with the posterior after each observation",
            _with_later("V[n+1](a_n, 1 + q_n)", "V[n+1](a_n + 1, 1 + xi)"),
            "q_n > 0",
            uses=("eq3", "posterior.exact", "posterior.censored"),
            **_AT_ANY_ORDER,
        ),
        "misprint",
        "An observation s adds s^l to the prior's S. The line adds s, as for exponential demand.",
        _with_later("V[n+1](a_n, 1 + q_n^l)", "V[n+1](a_n + 1, 1 + xi^l)"),
        holds_when=("l = 1", "n = N"),
    ),
    doubted(
        claim(
            "eq9.line2",
            "The cost of an order, with the scale taken out of the costs to come",
            _with_later("(1 + q_n)*V[n+1](a_n, 1)", "(1 + xi)*V[n+1](a_n + 1, 1)"),
            "q_n > 0",
            uses=("eq9.line1", "thm1.sufficiency"),
            **_AT_ANY_ORDER,
        ),
        "misprint",
        "Costs scale by (1 + s^l)^(1/l), not by 1 + s. The last line of (9) has the right factor.",
        _with_later("(1 + q_n^l)^(1/l)*V[n+1](a_n, 1)", "(1 + xi^l)^(1/l)*V[n+1](a_n + 1, 1)"),
        holds_when=("l = 1", "n = N"),
    ),
    claim(
        "thm2a",
        "The optimal order is S^(1/l) times the one root of (11)",
        uses=("eq10", "eq11", "eq11.unique"),
        needs=("eq10", "eq11", "eq11.unique"),
    ),
    claim(
        "eq10",
        "The optimal order is S^(1/l) times the order q[n, k] at unit scale",
        printed="ystar[n, k] = S_n^(1/l)*q[n, k]",
        uses=("thm1.sufficiency",),
        argument=(PERISHABLE_SCALING,),
    ),
    claim(
        "eq11",
        "The equation of the optimal order",
        "(c - h)*(1 + q^l)^(a1 + k - 1/l + 1) - (p - h)*(1 + q^l)^(1 - 1/l)"
        " + l*q^(l - 1)*vtilde[n, k] = 0",
        model="weibull",
        uses=("eq24",),
        definitions=(
            define("q", "q[n, k]"),
            define("vtilde[n, k]", "beta*((a1 + k)*v[n+1, k+1] - (a1 + k - 1/l)*v[n+1, k])"),
        ),
    ),
    claim(
        "eq11.unique",
        "(11) has one positive root, and there the cost is least",
        uses=("eq11",),
        needs=("lemma1.perishable",),
        readings=("The paper asserts this without a proof.",),
        argument=(one_root(),),
    ),
    claim(
        "thm2b",
        "The optimal cost is S^(1/l) times the solution of (13)",
        uses=("eq12", "eq13"),
        needs=("eq12", "eq13"),
    ),
    claim(
        "eq12",
        "The optimal cost is S^(1/l) times the cost v[n, k] at unit scale",
        printed="V[n, k](a_n, S_n) = S_n^(1/l)*v[n, k]",
        uses=("thm1.sufficiency",),
        argument=(PERISHABLE_SCALING,),
    ),
    claim(
        "eq13",
        "The recursion for the optimal cost",
        "v[n, k] = p*mu[a1 + k] + (c - h)*q[n, k] - (p - h)*Hbar[a1 + k](q[n, k])"
        " + beta*(v[n+1, k]*r[n, k] + (a1 + k)/(a1 + k - 1/l)*v[n+1, k+1]*(1 - r[n, k]))",
        model="weibull",
        uses=("eq9", "eq23"),
        definitions=(
            _PRINTED_MEAN,
            define("Hbar[a](q)", _PRINTED_SALES),
            define("r[n, k]", "1/(1 + q[n, k]^l)^(a1 + k - 1/l)"),
        ),
        readings=("Conversion damage: 1/I is read as 1/l.",),
    ),
    claim(
        "stocking_factor",
        "The order is a stocking factor, fixed in advance, times the updated mean demand",
        "S^(1/l)*q[n, k] = q[n, k]/((a1 + k)*beta(a1 + k - 1/l, 1 + 1/l))"
        "*integral(x*psi(x; a1 + k, S), x, 0, oo)",
        "S > 0",
        model="weibull",
        uses=("eq10", "eq23.mean"),
        definitions=(WEIBULL_DENSITY,),
    ),
    claim(
        "eq23",
        "The cost of one period",
        f"{period_cost('q_n', 'a_n')}"
        " = c*q_n - h*(q_n - Hbar[a_n](q_n)) + p*(mu[a_n] - Hbar[a_n](q_n))"
        " = p*mu[a_n] + (c - h)*q_n - (p - h)*Hbar[a_n](q_n)",
        *_ONE_PERIOD,
        uses=("period_cost", "eq23.mean", "eq23.sales"),
        definitions=(MEAN, SALES, WEIBULL_DENSITY),
        readings=(EXPECTATION,),
    ),
    claim(
        "eq23.mean",
        "Mean demand",
        "integral(xi*psi(xi; a, 1), xi, 0, oo) = a*beta(a - 1/l, 1 + 1/l)",
        *FINITE_MEAN,
        uses=("predictive.density",),
        definitions=(WEIBULL_DENSITY,),
    ),
    claim(
        "eq23.sales",
        "Expected sales",
        f"integral(1 - Psi(xi; a, 1), xi, 0, q) = {_PRINTED_SALES}",
        *FINITE_MEAN,
        "q > 0",
        uses=("predictive.distribution",),
        definitions=(WEIBULL_DISTRIBUTION,),
        readings=("Harmless misprint: the left side has q and the right q_n. Both are read as q.",),
    ),
    claim(
        "eq24",
        "The first-order condition",
        "(c - h) - (p - h)*(1 + q_n^l)^(-a_n) + beta*l*q_n^(l - 1)*(1 + q_n^l)^(-(a_n - 1/l + 1))"
        "*(a_n*V[n+1](a_n + 1, 1) - (a_n - 1/l)*V[n+1](a_n, 1)) = 0",
        model="weibull",
        uses=("eq9", "eq23"),
        definitions=(define("q_n", "q[n, k]"), WEIBULL_VALUE, SHAPE),
    ),
)
