"""Section 4: storable stock, and Theorem 6."""

import sympy as sp

from proofs_check.claims.claim import Claim, by
from proofs_check.claims.definitions import Definition
from proofs_check.papers.bisi_dada_tokdar.experiments.costs import on_storable_costs
from proofs_check.papers.bisi_dada_tokdar.statements.scalability import STORABLE_SCALING
from proofs_check.papers.bisi_dada_tokdar.statements.storable_proof import SHORT_T
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, define, doubted, step
from proofs_check.papers.bisi_dada_tokdar.vocabulary import (
    EXPECTATION,
    MEAN,
    SALES,
    STORABLE_COSTS,
    WEIBULL_DENSITY,
    period_cost,
)
from symbolic.newsvendor import symbols as s
from symbolic.newsvendor.catalogue import derive
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.storable.recursion import storable

_DERIVED = storable(Model())
_LEVEL, _LEAST = "qtilde[n+1](a + 1)", "vtilde[n+1](a + 1)"
_NEXT = "G[n+1](xi; a + 1, 1)"
_COST = "G[n](q; a, 1)"
_DOMAIN = (*STORABLE_COSTS, "a > 1", "q >= 0", f"{_LEVEL} >= 0")
_SAMPLES = (
    define("qtilde[n](a)", "(n^2 + n + 2)/a"),
    define("vtilde[n](a)", "(n + 3)/a^2"),
    define("G[n](x; a, S)", "(n + 3)/a^2 + (x - (n^2 + n + 2)/a)^2"),
)
_Y_IS_Q = "The y in the first term is read as q."

#: The part of Theorem 6(b) before T.
EXPLICIT = (
    "(c + h - beta*c)*q + 1/(a - 1)*((p + h - beta*c"
    f" + beta*((a - 1)*vtilde[n+1](a) - a*{_LEAST}))/(1 + q)^(a - 1) - (h - beta*c))"
)
_THEOREM = f"{_COST} = {EXPLICIT} + beta*T[n, a](q)"
_BELOW = define(_COST, derive("thm6b.below").rhs, literal=True)
_ABOVE = define(_COST, derive("thm6b.above").rhs, literal=True)
LAST_PERIOD = _DERIVED.cost_below.rhs.subs({s.v_censored: 0, s.v_exact: 0})


def _printed_t(upper: str, level: str) -> Definition:
    return define(
        "T[n, a](q)",
        f"a/(1 + q)^(a - 1)*(integral({_NEXT}*(1 + xi)^(a - 2), xi, {_LEVEL}, {upper})"
        f" + {_LEAST}/(a - 1)*(1 + {level})^(a - 1))",
    )


def _on_branch(title: str, formula: str, branch: Definition, *assume: str) -> Claim:
    return step(title, formula, *_DOMAIN, *assume, definitions=(branch,), samples=_SAMPLES)


def _branches_agree(title: str, order: int, *assume: str) -> Claim:
    def at_level(name: str) -> str:
        return f"diff({name}(q), q = {_LEVEL}, {order})" if order else f"{name}({_LEVEL})"

    return step(
        title,
        f"{at_level('M')} = {at_level('W')}",
        *STORABLE_COSTS,
        "a > 1",
        f"{_LEVEL} >= 0",
        f"G[n+1]({_LEVEL}; a + 1, 1) = {_LEAST}",
        *assume,
        definitions=(
            define("M(q)", derive("thm6b.below").rhs),
            define("W(q)", derive("thm6b.above").rhs),
        ),
        samples=_SAMPLES,
    )


_NEXT_SLOPE = "diff(G[n+1](q; a + 1, 1), q)"
_WEIGHTED_SLOPE = f"diff((1 + q)^a*diff({_COST}, q), q)"
_GROWTH = "a*(c + h - beta*c)*(1 + q)^(a - 1)"
FALLS_THEN_RISES = by(
    "backward induction on the period",
    "G_(N+1) = 0 never falls. If the next period's G never falls right of its level, this "
    "period's G falls, if at all, up to one level and then rises strictly.",
    by(
        "mean value theorem",
        "(1 + q)^a G'(q) is continuous, and rises strictly and without bound.",
        _branches_agree("The two branches meet", 0),
        _branches_agree("So do their slopes", 1),
        _on_branch("Left of the next level", f"{_WEIGHTED_SLOPE} >= {_GROWTH} > 0", _BELOW),
        _on_branch(
            "Right of it", f"{_WEIGHTED_SLOPE} >= {_GROWTH} > 0", _ABOVE, f"{_NEXT_SLOPE} >= 0"
        ),
    ),
)

_LEMMA = f"(a - 1)*vtilde[n+1](a) >= a*{_LEAST}"
_CONVEX = by(
    "backward induction on the period",
    "If the next period's G is convex with an interior minimum, or is 0, this period's G is "
    "strictly convex and twice differentiable, with an interior minimum.",
    FALLS_THEN_RISES,
    step(
        "T is constant left of the next level. Right of it, T is a multiple of the Appendix's T, "
        "which is convex by appendix.thm6.bound, or is 0 in the last period",
        f"T[n, a](q) = a/(a - 1)*{SHORT_T}",
        "a > 1",
        "q > qtilde >= 0",
        definitions=(
            _printed_t("q", _LEVEL),
            define("G[n](x; a, S)", "G(x)"),
            define("qtilde[n](a)", "qtilde"),
            define("vtilde[n](a)", "vtilde"),
        ),
        samples=(define("G(x)", "1 + x^2"),),
    ),
    step(
        "By Lemma 1 the part before T is strictly convex",
        f"diff({EXPLICIT}, q, 2) > 0",
        *_DOMAIN,
        _LEMMA,
        samples=_SAMPLES,
    ),
    _branches_agree(
        "The second derivatives meet", 2, f"diff(G[n+1](q; a + 1, 1), q = {_LEVEL}) = 0"
    ),
    _on_branch("G starts by falling", f"diff({_COST}, q = 0) < 0", _BELOW, _LEMMA),
)

_WEIBULL_VALUE = define("V[n](z; a, S)", "-c*z + S^(1/l)*W[n](z/S^(1/l); a, 1)")
_CARRIED = "q_n - xi"


def _order_up_to(title: str, level: str, case: str) -> Claim:
    return step(
        title,
        f"V[n+1]({_CARRIED}; a + 1, 1 + xi^l) = -c*({_CARRIED}) + G[n+1]({level}; a + 1, 1 + xi^l)",
        "0 < xi < q_n",
        "l > 0",
        case,
        definitions=(
            define("V[n](z; a, S)", Model().stocked_value()),
            define("W[n](z; a, S)", "G[n](max(z, qstar); a, S)"),
        ),
        samples=(define("G[n](x; a, S)", "n + S + (x - qstar)^2"),),
    )


_ORDER_UP_TO = (
    _order_up_to("Stock below the level is raised to it", "qstar", f"qstar >= {_CARRIED}"),
    _order_up_to("Stock above it is left alone", _CARRIED, f"qstar < {_CARRIED}"),
)

_WEIBULL_COST = _DERIVED.weibull_cost.rhs.subs(s.v_censored, s.W(s.n + 1, 0, s.a, 1))
(_CARRIED_COST,) = _WEIBULL_COST.atoms(sp.Integral)
_AFTER_SALE = f"V[n+1]({_CARRIED}; a_n + 1, 1 + xi^l)"
_LEVEL_COST = (
    f"G[n](q_n; a_n, 1) = {period_cost('q_n', 'a_n', '+ h')}"
    " + beta*integral(V[n+1](0; a_n, 1 + q_n^l)*psi(xi; a_n, 1), xi, q_n, oo)"
    f" + beta*integral({_AFTER_SALE}*psi(xi; a_n, 1), xi, 0, q_n)"
)
_WEIBULL_DOMAIN = (*STORABLE_COSTS, "l > 0", "a_n > 1/l", "q_n > 0")
_LEVEL_TERMS = (
    define("G[n](q; a, S)", _WEIBULL_COST),
    _WEIBULL_VALUE,
    WEIBULL_DENSITY,
    MEAN,
    SALES,
)
_ANY_W = define("W[n](z; a, S)", "(n + 3)/a + z^2")
_IN_TWO_PARTS = by(
    "linearity of the integral",
    "W is bounded on the range of stock, so the two sides may be compared in two parts.",
    step(
        "They agree where W does not depend on the stock",
        _LEVEL_COST,
        *_WEIBULL_DOMAIN,
        definitions=(*_LEVEL_TERMS, define("W[n](z; a, S)", "w[a]")),
        samples=(define("w[a]", "1/a"),),
    ),
    step(
        "For any W, the terms in W have the same integrand",
        f"M(xi; q_n, a_n) = ({_AFTER_SALE} + c*({_CARRIED}))*psi(xi; a_n, 1)",
        *_WEIBULL_DOMAIN,
        "0 < xi < q_n",
        definitions=(*_LEVEL_TERMS, define("M(xi; q, a)", _CARRIED_COST.function)),
        samples=(_ANY_W,),
    ),
)

CLAIMS = (
    claim(
        "eq20",
        "The storable optimal cost is -c z plus S^(1/l) times the least G",
        printed="V[n](z_n; a_n, S_n) = -c*z_n + S_n^(1/l)*W[n](z_n/S_n^(1/l); a_n, 1)",
        readings=("The least value of G over q >= z is written W(z).",),
        uses=("cor2.sufficiency",),
        argument=(STORABLE_SCALING,),
    ),
    claim(
        "eq21",
        "The last line of (21): stock is raised to one level, or left alone",
        uses=("eq21.line1",),
        needs=("eq21.line1", "open.unimodal"),
        readings=(
            "Conversion damage: the equation's label is lost.",
            "The line takes for granted that G never falls right of its least value.",
        ),
        argument=_ORDER_UP_TO,
    ),
    claim(
        "eq21.line1",
        "The cost of a stock level",
        _LEVEL_COST,
        *_WEIBULL_DOMAIN,
        uses=("eq20", "posterior.exact", "posterior.censored"),
        definitions=_LEVEL_TERMS,
        samples=(_ANY_W,),
        readings=(EXPECTATION, "W(z) is the least value of G over q >= z."),
        argument=(_IN_TWO_PARTS,),
    ),
    claim(
        "eq21.exponential",
        "The last line of (21), for exponential demand",
        uses=("eq21.line1", "thm6c"),
        needs=("eq21.line1", "thm6c"),
        argument=_ORDER_UP_TO,
    ),
    claim(
        "thm6a",
        "G is strictly convex and twice differentiable",
        "G[q - u] + G[q + u] > 2*G[q]",
        "0 < u <= q",
        verbatim=False,
        uses=("lemma1", "thm6b", "appendix.thm6.bound"),
        needs=("lemma1", "thm6b", "appendix.thm6.bound"),
        readings=("G[q] stands for G_n(q | a, 1).",),
        experiment=on_storable_costs,
        argument=(_CONVEX,),
    ),
    claim(
        "thm6b",
        "The recursion for G, both branches",
        _THEOREM,
        *_DOMAIN,
        uses=("eq21.line1", "appendix.thm6.left", "appendix.thm6.right"),
        needs=("thm6b.below", "thm6b.above"),
        definitions=(
            define(
                _COST,
                _DERIVED.exponential_cost.rhs.subs(s.v_censored, s.BestCost(s.n + 1, s.a)),
                literal=True,
            ),
            define("W[n](z; a, S)", "G[n](max(z, qtilde[n](a)); a, S)"),
            _printed_t(f"max(q, {_LEVEL})", f"min(q, {_LEVEL})"),
        ),
        samples=_SAMPLES,
        readings=(_Y_IS_Q, "The two branches of T are joined with max and min."),
        argument=(FALLS_THEN_RISES,),
    ),
    claim(
        "thm6b.below",
        "The recursion for G, left of the next period's level",
        _THEOREM,
        *_DOMAIN,
        f"q < {_LEVEL}",
        uses=("appendix.thm6.expansion", "appendix.thm6.left"),
        definitions=(_BELOW, define("T[n, a](q)", f"a/(a - 1)*{_LEAST}")),
        samples=_SAMPLES,
        readings=(_Y_IS_Q,),
    ),
    claim(
        "thm6b.above",
        "The recursion for G, right of the next period's level",
        _THEOREM,
        *_DOMAIN,
        f"q >= {_LEVEL}",
        uses=("appendix.thm6.expansion", "appendix.thm6.right"),
        definitions=(_ABOVE, _printed_t("q", _LEVEL)),
        samples=_SAMPLES,
        readings=(_Y_IS_Q,),
    ),
    claim(
        "thm6c",
        "G falls to one level and then rises, and S times that level is optimal",
        uses=("eq20", "eq30", "thm6a"),
        needs=("eq20",),
        readings=("The formula for the cost in Theorem 6(c) is thm6c.cost.",),
        argument=(FALLS_THEN_RISES,),
    ),
    doubted(
        claim(
            "thm6c.cost",
            "The optimal cost is -c z + S v, whatever the stock z",
            "V[N](z; a1 + k, S) = -c*z + S*v[N, k]",
            "z >= 0",
            "S > 0",
            model="storable",
            printed="V[n, k](z_n; a_n, S_n) = -c*z_n + S_n*vhat[n, k]",
            uses=("eq20",),
            definitions=(
                define("V[n](z; a, S)", "-c*z + S*G[N](max(z/S, q[N, k]); a, 1)"),
                define("G[n](q; a, S)", LAST_PERIOD),
            ),
            readings=("Checked in the last period.",),
        ),
        "error",
        "A condition is missing. Stock above the level cannot be sent back, so G is then taken at "
        "the stock and not at its minimum. The theorem's own proof says so.",
        claim(
            "",
            "The optimal cost is -c z plus S times G at the stock or the level, whichever is more",
            printed="V[n](z; a, S) = -c*z + S*G[n](max(z/S, qtilde[n](a)); a, 1)",
            needs=("eq20", "thm6c"),
            argument=_ORDER_UP_TO,
        ),
        holds_when=("z <= S*q[N, k]",),
    ),
)
