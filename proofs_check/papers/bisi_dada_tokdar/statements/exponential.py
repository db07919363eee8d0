"""Section 3.2: perishable stock and exponential demand, with the proof of Theorem 3."""

from functools import partial

from proofs_check.papers.bisi_dada_tokdar.experiments import impact
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, define, doubted, inheriting
from proofs_check.papers.bisi_dada_tokdar.vocabulary import (
    EXPECTATION,
    EXPONENTIAL_COST,
    EXPONENTIAL_DENSITY,
    EXPONENTIAL_VALUE,
    RATIO,
    SHAPE,
    period_cost,
)

#: A statement about the optimal orders alpha[n, k] and costs gamma[n, k].
exponential_claim = partial(claim, model="exponential")

#: The terms of the sums in (15) and (17), and the range of both.
ORDER_TERM = "(a1 + j)*alpha[n+1+j-k, j] - (a1 + j + 1)*alpha[n+1+j-k, j+1]"
COST_TERM = "(a1 + j + 1)*alpha[n+1+j-k, j+1] - (a1 + j)"
LATER = "j, k, N - (n + 1) + k"
#: The braces of Corollary 1(a), and the power that follows them.
BRACES = "(a1 + k)*alpha[n+1, k] - (a1 + k + 1)*alpha[n+1, k+1] + 1"
NEXT_POWER = "alpha[n+1, k+1]^(a1 + k + 1)"
THIS_PERIOD = "c + (c - h)*(a1 + k)*(alpha[n, k] - 1)"

_PRINTED_POWER = f"1/(c - h)*(p - h + beta*(c - h)*(sum({ORDER_TERM}, {LATER}) + N - n))"
_TRUE_POWER = f"1/(c - h)*(p - h + (c - h)*sum(beta^(j - k + 1)*({ORDER_TERM} + 1), {LATER}))"
_UNDISCOUNTED = ("beta = 1", "N - n <= 1")
_ONE_BETA = (
    "A cost j - k + 1 periods ahead is discounted by beta^(j - k + 1). The induction in the proof "
    "of Theorem 3 applies beta once to the whole sum."
)
_ORDER = define("q[n, k]", "alpha[n, k] - 1")
_COSTS = (EXPONENTIAL_COST, EXPONENTIAL_VALUE)

LAST_ORDER = exponential_claim(
    "cor1a.terminal",
    "The last period's order",
    f"alpha[N, k] = {RATIO}^(1/(a1 + k))",
    uses=("eq5",),
)
EQ15 = doubted(
    exponential_claim(
        "eq15",
        "The optimal order in closed form",
        f"alpha[n, k] = ({_PRINTED_POWER})^(1/(a1 + k))",
        uses=("eq27",),
    ),
    "error",
    _ONE_BETA,
    f"alpha[n, k] = ({_TRUE_POWER})^(1/(a1 + k))",
    holds_when=_UNDISCOUNTED,
    impact=impact.OfOrders(LAST_ORDER),
)
EQ17 = doubted(
    exponential_claim(
        "eq17",
        "The optimal cost in closed form",
        f"gamma[n, k] = 1/(a1 + k - 1)*({THIS_PERIOD}"
        f" + beta*((N - n)*h + (c - h)*sum({COST_TERM}, {LATER})))",
        uses=("eq28", "eq29"),
    ),
    "error",
    _ONE_BETA,
    f"gamma[n, k] = 1/(a1 + k - 1)*({THIS_PERIOD}"
    f" + sum(beta^(j - k + 1)*(h + (c - h)*({COST_TERM})), {LATER}))",
    holds_when=_UNDISCOUNTED,
    impact=impact.of_eq17,
)
COR1A = doubted(
    exponential_claim(
        "cor1a",
        "The recursion for the order",
        f"alpha[n, k] = (beta*({BRACES}) + {NEXT_POWER})^(1/(a1 + k))",
        "n <= N - 1",
        uses=("eq15", "addendum.cor1a.line3"),
    ),
    "error",
    "It follows from (15), and so lacks the same powers of beta. The next period's power needs a "
    "beta too, and the myopic ratio takes the weight that is left.",
    f"alpha[n, k] = (beta*({BRACES} + {NEXT_POWER}) + (1 - beta)*(p - h)/(c - h))^(1/(a1 + k))",
    holds_when=_UNDISCOUNTED,
    impact=impact.OfOrders(LAST_ORDER),
)

CLAIMS = (
    inheriting(EQ15, "thm3a", "The optimal order is given by (14) and (15)", ("eq14", "eq15")),
    exponential_claim(
        "eq14",
        "The order S (alpha - 1) minimises a convex cost",
        "diff(G[n](q; a1 + k, 1), q = alpha[n, k] - 1) = 0 < diff(G[n](q; a1 + k, 1), q, 2)",
        "q > 0",
        printed="ystar[n, k] = S_n*(alpha[n, k] - 1)",
        uses=("eq10", "eq26"),
        needs=("eq10",),
        definitions=_COSTS,
    ),
    EQ15,
    inheriting(EQ17, "thm3b", "The optimal cost is given by (16) and (17)", ("eq16", "eq17")),
    exponential_claim(
        "eq16",
        "The optimal cost is S gamma, where gamma is the cost of the order alpha - 1",
        "gamma[n, k] = G[n](alpha[n, k] - 1; a1 + k, 1)",
        printed="V[n, k](a_n, S_n) = S_n*gamma[n, k]",
        uses=("eq12", "eq25"),
        needs=("eq12",),
        definitions=_COSTS,
    ),
    EQ17,
    COR1A,
    LAST_ORDER,
    exponential_claim(
        "cor1b",
        "The recursion for the cost",
        f"gamma[n, k] = 1/(a1 + k - 1)*({THIS_PERIOD} + beta*(a1 + k)*gamma[n+1, k+1])",
        uses=("eq17", "addendum.cor1b.line3"),
    ),
    exponential_claim(
        "appendix.thm3.last_cost",
        "The last period's cost",
        f"gamma[N, k] = {period_cost('q[N, k]', 'a1 + k')}"
        " = 1/(a1 + k - 1)*(c + (c - h)*(a1 + k)*(alpha[N, k] - 1))",
        uses=("cor1a.terminal", "eq29"),
        definitions=(_ORDER, EXPONENTIAL_DENSITY),
        readings=(EXPECTATION,),
    ),
    exponential_claim(
        "eq25",
        "The cost of an order",
        f"G[n](q_n; a_n, 1) = {period_cost('q_n', 'a_n')}"
        " + beta*V[n+1](a_n, 1)*1/(1 + q_n)^(a_n - 1)"
        " + beta*V[n+1](a_n + 1, 1)*a_n/(a_n - 1)*(1 - 1/(1 + q_n)^(a_n - 1))",
        "q_n > 0",
        uses=("eq9",),
        definitions=(*_COSTS, EXPONENTIAL_DENSITY, SHAPE),
        readings=(EXPECTATION,),
    ),
    exponential_claim(
        "eq26",
        "The first-order condition",
        "(p - h + (a_n - 1)*beta*V[n+1](a_n, 1) - a_n*beta*V[n+1](a_n + 1, 1))"
        "*1/(1 + q_n)^a_n = c - h",
        uses=("eq25",),
        definitions=(define("q_n", "alpha[n, k] - 1"), EXPONENTIAL_VALUE, SHAPE),
    ),
    doubted(
        exponential_claim(
            "eq27",
            "The first-order condition with the costs unrolled: the last line of the chain",
            f"(1 + q[n, k])^(a1 + k) = {_PRINTED_POWER}",
            uses=("eq27.line1", "eq17"),
            definitions=(_ORDER,),
        ),
        "error",
        "It puts in (17), and drops the beta that (17) has before its sum.",
        f"(1 + q[n, k])^(a1 + k) = {_TRUE_POWER}",
        holds_when=_UNDISCOUNTED,
    ),
    exponential_claim(
        "eq27.line1",
        "The first-order condition at a node",
        "(1 + q[n, k])^(a1 + k) = 1/(c - h)*(p - h + (a1 + k - 1)*beta*gamma[n+1, k]"
        " - (a1 + k)*beta*gamma[n+1, k+1])",
        uses=("eq26",),
        definitions=(_ORDER,),
    ),
    exponential_claim(
        "eq28",
        "The optimal cost at a node",
        f"gamma[n, k] = {period_cost('q[n, k]', 'a1 + k')}"
        " + beta*gamma[n+1, k]*1/alpha[n, k]^(a1 + k - 1)"
        " + beta*gamma[n+1, k+1]*(a1 + k)/(a1 + k - 1)*(1 - 1/alpha[n, k]^(a1 + k - 1))",
        uses=("eq25",),
        definitions=(_ORDER, EXPONENTIAL_DENSITY),
        readings=(EXPECTATION,),
    ),
    exponential_claim(
        "eq29",
        "The cost of one period at a node",
        f"{period_cost('q[n, k]', 'a1 + k')} = 1/(a1 + k - 1)"
        "*(h + (c - h)*(alpha[n, k] - 1)*(a1 + k - 1) + (p - h)*1/alpha[n, k]^(a1 + k - 1))",
        uses=("eq23",),
        definitions=(_ORDER, EXPONENTIAL_DENSITY),
        readings=(EXPECTATION,),
    ),
)
