"""Lemma 1: knowing more of demand lowers the cost per unit of mean demand."""

from dataclasses import replace

from proofs_check.papers.bisi_dada_tokdar.experiments.costs import on_every_solver
from proofs_check.papers.bisi_dada_tokdar.theories import storable_lemmas
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, define, doubted
from proofs_check.papers.bisi_dada_tokdar.vocabulary import (
    DENSITY,
    EXPECTATION,
    EXPONENTIAL_DENSITY,
    FINITE_MEAN,
    PRIOR,
    WEIBULL_DENSITY,
)

_HAS_NEIGHBOUR = "k <= n - 2"


def _last_period_loss(stock: str, leftover: str) -> str:
    return (
        f"{leftover}*integral(({stock} - xi)*psi(xi; a1 + k, 1), xi, 0, {stock})"
        f" + p*integral((xi - {stock})*psi(xi; a1 + k, 1), xi, {stock}, oo)"
    )


_LEMMA = claim(
    "lemma1",
    "A larger shape lowers the cost per unit of mean demand",
    "(a - 1/l)*vtilde[n](a) >= a*vtilde[n](a + 1)",
    _HAS_NEIGHBOUR,
    uses=("appendix.lemma1.loss", "lemma1.posterior", "lemma1.scaling"),
    needs=("cor2.sufficiency",),
    definitions=(define("a", "a1 + k"), define("vtilde[n](b)", "v[n, b - a1]")),
    readings=("Conversion damage: 1/I is read as 1/l.", "The lemma is about storable stock."),
    experiment=on_every_solver,
    argument=(storable_lemmas.lemma1(),),
)

CLAIMS = (
    _LEMMA,
    replace(_LEMMA, id="eq22", title="The inequality of Lemma 1", uses=("lemma1",)),
    claim(
        "lemma1.exponential",
        "Lemma 1 for perishable stock and exponential demand",
        "(a1 + k - 1)*gamma[n, k] >= (a1 + k)*gamma[n, k+1]",
        _HAS_NEIGHBOUR,
        model="exponential",
        verbatim=False,
    ),
    claim(
        "lemma1.perishable",
        "Lemma 1 for perishable stock and Weibull demand",
        "(a1 + k - 1/l)*v[n, k] >= (a1 + k)*v[n, k+1]",
        _HAS_NEIGHBOUR,
        model="weibull",
        verbatim=False,
    ),
    claim(
        "lemma1.posterior",
        "A free observation, seen first, only changes the prior",
        "f(xi; theta)*pihat(theta; a, 1) = pihat(theta; a + 1, 1 + xi^l)*psi(xi; a, 1)",
        *FINITE_MEAN,
        "xi > 0",
        "theta > 0",
        uses=("posterior.exact",),
        definitions=(DENSITY, PRIOR, WEIBULL_DENSITY, define("d(x)", "x^l")),
        verbatim=False,
    ),
    claim(
        "lemma1.scaling",
        "The mean cost after a free observation",
        "integral((1 + xi^l)^(1/l)*v*psi(xi; a, 1), xi, 0, oo) = a/(a - 1/l)*v",
        *FINITE_MEAN,
        uses=("cor2.sufficiency",),
        readings=("V_1(0 | a + 1, 1) is written v.",),
        definitions=(WEIBULL_DENSITY,),
    ),
    claim(
        "lemma1.per_mean",
        "The restatement per unit of mean demand is (22) over a positive factor",
        "vtilde[n](a)/mu[a] - vtilde[n](a + 1)/mu[a + 1]"
        " = ((a - 1/l)*vtilde[n](a) - a*vtilde[n](a + 1))/((a - 1/l)*mu[a])",
        *FINITE_MEAN,
        uses=("eq23.mean",),
        definitions=(define("mu[a]", "integral(xi*psi(xi; a, 1), xi, 0, oo)"), WEIBULL_DENSITY),
        samples=(define("vtilde[n](a)", "(n + 3)/a"),),
        verbatim=False,
    ),
    doubted(
        claim(
            "appendix.lemma1.loss",
            "The optimal cost is the least Bayes risk of the loss L",
            f"v[N, k] = {_last_period_loss('y', 'h')}",
            "h > 0",
            model="storable",
            definitions=(define("y", "((p + h)/h)^(1/(a1 + k)) - 1"), EXPONENTIAL_DENSITY),
            readings=(
                "Checked on one period of exponential demand, where y has the least risk.",
                EXPECTATION,
            ),
            verbatim=False,
        ),
        "error",
        "L leaves out the purchase cost and the discount factor. The argument works for any "
        "loss, so the lemma does not suffer.",
        f"v[N, k] = c*q[N, k] + {_last_period_loss('q[N, k]', '(h - beta*c)')}",
    ),
)
