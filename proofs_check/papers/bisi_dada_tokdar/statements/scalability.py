"""Theorem 1 and Corollary 2: only Weibull demand has orders that scale with the prior."""

from typing import Any

import sympy as sp

from proofs_check.claims.claim import Claim, Prose, Rule, by
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, define, step
from proofs_check.papers.bisi_dada_tokdar.vocabulary import (
    FINITE_MEAN,
    GENERAL_DEMAND,
    PERISHABLE_COSTS,
    RATIO,
    SHAPE,
    STORABLE_COSTS,
    WEIBULL_DENSITY,
    WEIBULL_DISTRIBUTION,
)
from symbolic.newsvendor import symbols as s
from symbolic.newsvendor.expectation import posteriors
from symbolic.newsvendor.model import Model, Outcomes

_ANY_DEMAND: dict[str, Any] = {"definitions": GENERAL_DEMAND, "samples": (define("d(x)", "x^2"),)}
_FACTOR = "The factor q(S) is written as q."


def _scales(name: str, outcomes: Outcomes, demand: str) -> Claim:
    stocked_value = sp.Lambda((s.n, s.z, s.a, s.S), Model().stocked_value())
    cost = getattr(outcomes, name).replace(s.StockedV, stocked_value)
    return step(
        f"So does the {name} part of the cost",
        "M(S^(1/l)*xi, S^(1/l)*q, S) = S^(1/l)*M(xi, q, 1)",
        "S > 0",
        *FINITE_MEAN,
        demand,
        definitions=(
            define("M(x, y, S)", cost),
            define("V[n](a, S)", "S^(1/l)*vtilde[n](a)"),
            define("W[n](z; a, S)", "S^(1/l)*T[n](z/S^(1/l), a)"),
        ),
        samples=(define("vtilde[n](a)", "1/a"), define("T[n](z, a)", "1/a + z^2")),
    )


def scaling_induction(outcomes: Outcomes) -> Rule:
    """Orders and costs are proportional to S^(1/l), if the Bellman equation has these outcomes."""
    return by(
        "backward induction on the period",
        "The terminal cost, 0, scales by S^(1/l). If the next period's does, so does this one's.",
        by(
            "change of variables",
            "With x = S^(1/l) xi and y = S^(1/l) q, the expected cost is S^(1/l) times that of "
            "unit scale. So are its minimum and its minimiser.",
            step(
                "The predictive density scales",
                "psi(S^(1/l)*xi; a, S)*S^(1/l) = psi(xi; a, 1)",
                "S > 0",
                "xi > 0",
                *FINITE_MEAN,
                definitions=(WEIBULL_DENSITY, WEIBULL_DISTRIBUTION),
            ),
            _scales("certain", outcomes, "q > 0"),
            _scales("exact", outcomes, "0 < xi < q"),
            _scales("censored", outcomes, "0 < q <= xi"),
        ),
    )


PERISHABLE_SCALING = scaling_induction(Model().perishable_outcomes(*posteriors()))
STORABLE_SCALING = scaling_induction(Model().storable_outcomes(*posteriors()))

_CAUCHY = by(
    "Cauchy's functional equation",
    "A monotone d with d(x y) = d(x) d(y) is a power of x.",
    step(
        "log d(exp(u)) is additive",
        "log(d(exp(u)*exp(w))) = log(d(exp(u))) + log(d(exp(w)))",
        "d(exp(u)) > 0",
        "d(exp(w)) > 0",
        "d(exp(u)*exp(w)) = d(exp(u))*d(exp(w))",
        **_ANY_DEMAND,
    ),
)
_INFINITE_MEAN = Prose(
    "The argument needs (5) for every a > 0. For small a the mean and the cost are infinite, so "
    "the fractile is optimal only in the sense that its slope vanishes."
)
_SEEN = posteriors()[0]
_NECESSITY = ("eq4", "eq5", "eq5.slope", "eq6", "eq7", "eq8")

CLAIMS = (
    claim(
        "thm1",
        "The optimal order is scalable just when newsvendor demand is Weibull",
        uses=(*_NECESSITY, "thm1.sufficiency"),
        needs=(*_NECESSITY, "thm1.sufficiency"),
        argument=(_CAUCHY, _INFINITE_MEAN),
    ),
    claim(
        "thm1.sufficiency",
        "With Weibull demand and perishable stock, orders and costs scale by S^(1/l)",
        uses=("eq3", "predictive.density"),
        argument=(PERISHABLE_SCALING,),
    ),
    claim(
        "thm1.full_information",
        "With Weibull demand, orders and costs also scale when lost sales are seen",
        uses=("predictive.density",),
        readings=("Necessity uses the last period alone, so it is that of Theorem 1.",),
        argument=(scaling_induction(Model().perishable_outcomes(_SEEN, _SEEN)),),
    ),
    claim(
        "eq4",
        "(8) makes d multiplicative",
        "d(x*y) = d(x)*d(y)",
        "x > 0",
        "y > 0",
        "d(1) = 1",
        "d(x) = S*d(1)",
        "d(x*y) = S*d(y)",
        uses=("eq8",),
        readings=("The assumptions are (8) at 1 and at y, with x for q(S).",),
        **_ANY_DEMAND,
    ),
    claim(
        "eq5",
        "The last period's order is the critical fractile",
        "1 - Psi(S^(1/l)*q[N, k]; a_n, S) = (c - h)/(p - h)",
        "S > 0",
        model="weibull",
        printed="1 - Psi(ystar; a, S) = (c - h)/(p - h)",
        uses=("eq5.slope",),
        definitions=(WEIBULL_DENSITY, WEIBULL_DISTRIBUTION, SHAPE),
        readings=("Checked here for Weibull demand, and in eq5.slope for any density.",),
    ),
    claim(
        "eq5.slope",
        "For any density with mean m, the slope of one period's cost vanishes where (5) holds",
        "diff(c*y - h*integral((y - x)*psi(x), x, 0, y)"
        " + p*(m - y + integral((y - x)*psi(x), x, 0, y)), y)"
        " = c - h - (p - h)*(1 - integral(psi(x), x, 0, y))",
        "y > 0",
        uses=("period_cost",),
        samples=(define("psi(x)", "x*exp(-x)"),),
        verbatim=False,
    ),
    claim(
        "eq6",
        "Optimal orders at two scales have the same fractile",
        "Psi(y; a, 1) = Psi(ystar; a, S) = Psi(q*y; a, S)",
        "a > 0",
        "S > 0",
        "d(y) > 0",
        "d(ystar) > 0",
        "1 - Psi(y; a, 1) = u",
        "1 - Psi(ystar; a, S) = u",
        "ystar = q*y",
        uses=("eq5",),
        readings=("y and y* are the orders at scales 1 and S, and u the ratio in (5).", _FACTOR),
        **_ANY_DEMAND,
    ),
    claim(
        "eq7",
        "Every y is the optimal order for some shape a, so (6) holds for every y",
        "Psi(q*y; a, S) = Psi(y; a, 1)",
        *PERISHABLE_COSTS,
        "S > 0",
        "d(y) > 0",
        f"d(q*y) = S*({RATIO}^(1/a) - 1)",
        uses=("eq6",),
        readings=("The last assumption says that q y meets (5) at scale S.", _FACTOR),
        definitions=(
            define("a", f"log({RATIO})/log(1 + d(y))"),
            define("Psi(x; b, S)", "1 - (1 + d(x)/S)^(-b)"),
        ),
        samples=_ANY_DEMAND["samples"],
    ),
    claim(
        "eq8",
        "(7) makes d scale",
        "d(q*y) = S*d(y)",
        "a > 0",
        "S > 0",
        "d(y) > 0",
        "d(q*y) > 0",
        "Psi(q*y; a, S) = Psi(y; a, 1)",
        uses=("eq7", "predictive.distribution"),
        readings=(_FACTOR,),
        **_ANY_DEMAND,
    ),
    claim(
        "cor2",
        "The optimal order-up-to level is scalable just when newsvendor demand is Weibull",
        uses=("thm1", "cor2.sufficiency"),
        needs=("thm1", "cor2.sufficiency"),
        argument=(
            step(
                "The last storable period is a perishable one, with salvage value beta c - h",
                "c*y + h*(y - x) - beta*c*(y - x) = c*y - (beta*c - h)*(y - x)",
            ),
            step("That salvage value is below the cost", "beta*c - h < c", *STORABLE_COSTS),
        ),
    ),
    claim(
        "cor2.sufficiency",
        "With Weibull demand and storable stock, levels and costs scale by S^(1/l)",
        uses=("predictive.density",),
        argument=(STORABLE_SCALING,),
    ),
)
