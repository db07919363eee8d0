"""What the paper's symbols stand for. Densities and cost functions come from the derivations."""

from proofs_check.papers.bisi_dada_tokdar.transcription import define
from symbolic.derivation.algebra import merge_powers
from symbolic.newsvendor import symbols as s
from symbolic.newsvendor.model import DENSITY as NEWSVENDOR_DENSITY
from symbolic.newsvendor.model import PRIOR as GAMMA_PRIOR
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.exponential import exponential
from symbolic.newsvendor.perishable.weibull import perishable
from symbolic.newsvendor.predictive import predictive, weibull

RATIO = "((p - h)/(c - h))"
PERISHABLE_COSTS = ("h < c < p", "c > 0")
STORABLE_COSTS = ("0 < c < p", "h >= 0", "0 < beta <= 1", "c + h - beta*c > 0")
FINITE_MEAN = ("l > 0", "a > 1/l")

DENSITY = define("f(x; theta)", NEWSVENDOR_DENSITY)
PRIOR = define("pihat(theta; a, S)", GAMMA_PRIOR)
#: An instance of d(x) outside the Weibull family, for the numeric check of a proof for every d.
ANY_D = define("d(x)", "(x + x^3)/2")

_density = predictive().general_density.rhs
_distribution = predictive().general_distribution.rhs
GENERAL_DEMAND = (define("psi(x; a, S)", _density), define("Psi(y; a, S)", _distribution))
WEIBULL_DENSITY = define("psi(x; a, S)", merge_powers(weibull(_density)))
WEIBULL_DISTRIBUTION = define("Psi(y; a, S)", weibull(_distribution))
EXPONENTIAL_DENSITY = define("psi(x; a, S)", weibull(_density).subs(s.l, 1))
EXPONENTIAL_DISTRIBUTION = define("Psi(y; a, S)", weibull(_distribution).subs(s.l, 1))

#: The shape at a node of the lattice.
SHAPE = define("a_n", "a1 + k")
_next_values = {s.v_censored: s.V(s.n + 1, s.a, 1), s.v_exact: s.V(s.n + 1, s.a + 1, 1)}
WEIBULL_VALUE = define("V[n](a, S)", "S^(1/l)*v[n, a - a1]")
WEIBULL_COST = define("G[n](q; a, S)", perishable(Model()).cost.rhs.xreplace(_next_values))
EXPONENTIAL_VALUE = define("V[n](a, S)", "S*gamma[n, a - a1]")
EXPONENTIAL_COST = define("G[n](q; a, S)", exponential(Model()).cost.rhs.xreplace(_next_values))
MEAN = define("mu[a]", predictive().mean.rhs)
SALES = define("Hbar[a](q)", predictive().sales_beta.rhs)

EXPECTATION = "An expectation with indicators is written as integrals, split at the stock level."


def period_cost(stock: str, shape: str, leftover: str = "- h") -> str:
    """The paper's E[cq - h max(0, q - xi) + p max(0, xi - q)], as integrals."""
    density = f"psi(xi; {shape}, 1)"
    return (
        f"c*{stock} {leftover}*integral(({stock} - xi)*{density}, xi, 0, {stock})"
        f" + p*integral((xi - {stock})*{density}, xi, {stock}, oo)"
    )
