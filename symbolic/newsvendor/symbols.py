"""The paper's symbols and named functions, as SymPy objects."""

from typing import Any

import sympy as sp

from symbolic.expressions import NamedFunction

#: Demand and stock; ``xi`` and ``q`` are the same two at unit prior scale.
x, y, xi, q = sp.symbols("x y xi q", positive=True)
#: Stock carried into a period.
z = sp.Symbol("z", nonnegative=True)
#: The unknown demand parameter, its prior's shape and scale, and the Weibull shape.
theta, a, S, l = sp.symbols("theta a S l", positive=True)
#: Unit cost, shortage penalty and discount factor.
c, p, beta = sp.symbols("c p beta", positive=True)
#: The salvage value of perishable stock, or the holding cost of storable stock.
h = sp.Symbol("h", real=True)
#: The next period's optimal cost at unit scale, after a stock-out and after an exact observation.
v_censored, v_exact = sp.symbols("v_censored v_exact", real=True)
#: The next period's order-up-to level at unit scale, after an exact observation.
q_exact = sp.Symbol("q_exact", positive=True)

#: The period, the exact observations so far, the horizon, and a summation index.
n, k, N, j = sp.symbols("n k N j", integer=True)
a1, a_n, q_n = sp.symbols("a1 a_n q_n", positive=True)


def _named(name: str, label: str, *, indices: int = 0, givens: int = 0, **facts: bool) -> Any:
    attributes = {"label": label, "indices": indices, "givens": givens, "__module__": __name__}
    return type(name, (NamedFunction,), attributes | {f"is_{f}": v for f, v in facts.items()})


#: d(x) of the density (1).
d = _named("d", "d", positive=True)
#: Likelihood(x, theta), the density (1) itself.
Likelihood = _named("Likelihood", "f", givens=1)
#: Prior(theta, a, S), the gamma density.
Prior = _named("Prior", "pihat", givens=2)
#: Density(x, a, S) and Distribution(x, a, S) of the next demand.
Density = _named("Density", "psi", givens=2)
Distribution = _named("Distribution", "Psi", givens=2)
#: Mean(a) and Sales(a, q): expected demand and expected sales at unit scale.
Mean = _named("Mean", "mu", indices=1)
Sales = _named("Sales", "Hbar", indices=1)
#: PeriodCost(q, a, S), the expected cost of one period.
PeriodCost = _named("PeriodCost", "M", givens=2)
#: G(n, q, a, S): the expected cost from period n on, if stock is raised from nothing to q.
G = _named("G", "G", indices=1, givens=2)
#: V(n, a, S) and StockedV(n, z, a, S): the optimal cost, with perishable and with storable stock.
V = _named("V", "V", indices=1)
StockedV = _named("StockedV", "V", indices=1, givens=2)
#: W(n, z, a, S): the least value of G(n, q, a, S) over q >= z.
W = _named("W", "W", indices=1, givens=2)
#: BestLevel(n, a) and BestCost(n, a): where G(n, q, a, 1) is least, and its value there.
BestLevel = _named("BestLevel", "qtilde", indices=1)
BestCost = _named("BestCost", "vtilde", indices=1)

#: The solution at node (n, k) of the lattice.
node_order = sp.IndexedBase("q", positive=True)
node_cost = sp.IndexedBase("v", real=True)
alpha = sp.IndexedBase("alpha", positive=True)
gamma = sp.IndexedBase("gamma", real=True)
#: The limits of alpha[n, k] and gamma[n, k] as the horizon grows.
alpha_limit = sp.IndexedBase("l", positive=True)
gamma_limit = sp.IndexedBase("m", real=True)
