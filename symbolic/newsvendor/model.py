"""The model: demand, prior, costs and the Bellman equation. Every formula comes from here."""

from dataclasses import dataclass, fields
from typing import NamedTuple

import sympy as sp

from symbolic.errors import InputError
from symbolic.expressions import Expr
from symbolic.newsvendor.symbols import S, StockedV, V, W, a, beta, c, d, h, l, n, p, theta, x, y, z

#: The newsvendor family (1), its Weibull member, and the gamma prior.
DENSITY = theta * d(x).diff(x) * sp.exp(-theta * d(x))
WEIBULL = sp.Lambda(x, x**l)
PRIOR = S**a * theta ** (a - 1) * sp.exp(-S * theta) / sp.gamma(a)


@dataclass(frozen=True)
class Belief:
    """The parameters of a gamma distribution for theta."""

    shape: Expr
    scale: Expr


class Outcomes(NamedTuple):
    """The cost of stocking ``y``, now and later, split by what demand ``x`` turns out to be."""

    #: Paid whatever the demand.
    certain: Expr
    #: Added when x < y, so that demand is seen.
    exact: Expr
    #: Added when x >= y, so that it is not.
    censored: Expr


@dataclass(frozen=True)
class Model:
    """One period's costs, for stock ``y`` and demand ``x``. The defaults are the paper's.

    Each cost is a SymPy expression, linear in ``x`` and ``y`` with coefficients in ``c``, ``h``
    and ``p``. Nothing else scales with the prior.

    >>> from symbolic.symbols import p, x, y
    >>> Model(shortage=2 * p * (x - y)) == Model()
    False
    """

    purchase: Expr = c * y
    #: For perishable stock left over. Salvage is an income.
    salvage: Expr = -h * (y - x)
    #: For storable stock left over.
    holding: Expr = h * (y - x)
    shortage: Expr = p * (x - y)

    def __post_init__(self) -> None:
        for part in fields(self):
            cost = getattr(self, part.name)
            if not isinstance(cost, sp.Expr) or cost.has(sp.Float):
                raise InputError(f"{part.name} must be a SymPy expression with exact numbers")
            variables = (y,) if part.name == "purchase" else (x, y)
            slopes = {variable: sp.expand(cost.diff(variable)) for variable in variables}
            rest = sp.expand(cost - sum(slope * variable for variable, slope in slopes.items()))
            if rest != 0 or any(slope.free_symbols - {c, h, p} for slope in slopes.values()):
                raise InputError(
                    f"{part.name} must be linear in {' and '.join(map(str, variables))}, with no "
                    "constant term and coefficients in c, h and p, all from symbolic.symbols"
                )
        for name in ("salvage", "holding"):
            if sp.expand((getattr(self, name) - self.shortage).subs(x, y)) != 0:
                raise InputError(f"{name} and shortage must agree when demand equals stock")

    def perishable_outcomes(self, exact: Belief, censored: Belief) -> Outcomes:
        """The Bellman equation (3): V(n, a, S) is the least expected value of these over y."""
        return Outcomes(
            self.purchase,
            self.salvage + beta * V(n + 1, exact.shape, exact.scale),
            self.shortage + beta * V(n + 1, censored.shape, censored.scale),
        )

    def storable_outcomes(self, exact: Belief, censored: Belief) -> Outcomes:
        """The same when leftover stock is carried into the next period."""
        return Outcomes(
            self.purchase,
            self.holding + beta * StockedV(n + 1, y - x, exact.shape, exact.scale),
            self.shortage + beta * StockedV(n + 1, 0, censored.shape, censored.scale),
        )

    def stocked_value(self) -> Expr:
        """StockedV(n, z, a, S): stock in hand need not be bought, and cannot be sent back.

        W is 0 after the last period, so what is left then is sold back at cost.
        """
        return W(n, z, a, S) - self.purchase.subs(y, z)
