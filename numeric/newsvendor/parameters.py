"""The validated, exact statement of a problem. Nothing heavy is imported, so refusals are quick."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, get_args

from numeric.arguments import Number, brief, label, one_of, read_number, read_whole, require, show
from numeric.errors import InputError

if TYPE_CHECKING:
    from symbolic.newsvendor.model import Model

Inventory = Literal["perishable", "storable"]
INVENTORIES: tuple[Inventory, ...] = get_args(Inventory)

MAX_HORIZON = 100_000
#: A row of polynomials in float64 takes about 8 N^2 bytes.
MAX_STORABLE_HORIZON = 10_000
MAX_STORABLE_WEIBULL_HORIZON = 400
MAX_HORIZON_WITH_ALL_NODES = 2_000
WEIBULL_SHAPES = (Fraction(1, 100), Fraction(1_000))


@dataclass(frozen=True)
class Problem:
    """One instance of the model, in the paper's symbols. ``read_problem`` builds and checks it."""

    inventory: Inventory
    horizon: int | None
    """N, or None for an infinite horizon."""
    c: Fraction
    h: Fraction
    """The salvage value of perishable stock, or the holding cost of storable stock."""
    p: Fraction
    beta: Fraction
    a1: Fraction
    s1: Fraction
    l: Fraction
    initial_stock: Fraction = Fraction(0)
    model: "Model | None" = None
    """Changed costs, or None for the paper's."""

    @property
    def cost_model(self) -> "Model":
        """``model``, or else the paper's."""
        from symbolic.newsvendor.model import Model

        return self.model or Model()

    def substitutions(self) -> dict[Any, Fraction]:
        """The SymPy symbols c, h, p, beta and l, with their values."""
        from symbolic.newsvendor.symbols import beta, c, h, l, p

        return {c: self.c, h: self.h, p: self.p, beta: self.beta, l: self.l}

    def keywords(self) -> dict[str, str]:
        """The problem as keyword arguments of ``solve``, apart from the model."""
        storable = self.inventory == "storable"
        values = {
            "cost": self.c,
            "holding" if storable else "salvage": self.h,
            "penalty": self.p,
            "discount": self.beta,
            "prior_shape": self.a1,
            "prior_scale": self.s1,
            "weibull_shape": self.l,
        } | ({"initial_stock": self.initial_stock} if storable else {})
        head = {"inventory": self.inventory, "horizon": str(self.horizon or "inf")}
        return head | {name: show(value) for name, value in values.items()}


def read_problem(
    *,
    horizon: Number,
    cost: Number,
    penalty: Number,
    prior_shape: Number,
    salvage: Number | None = None,
    holding: Number | None = None,
    inventory: str = "perishable",
    discount: Number = 1,
    prior_scale: Number = 1,
    weibull_shape: Number = 1,
    initial_stock: Number = 0,
    model: "Model | None" = None,
) -> Problem:
    """The problem that ``solve``'s arguments describe, or an InputError that names the fault."""
    kind = one_of("inventory", inventory, INVENTORIES)
    problem = Problem(
        inventory=kind,
        horizon=_read_horizon(horizon),
        c=read_number("cost", cost),
        h=_read_leftover_rate(kind, salvage, holding),
        p=read_number("penalty", penalty),
        beta=read_number("discount", discount),
        a1=read_number(label("prior_shape"), prior_shape),
        s1=read_number(label("prior_scale"), prior_scale),
        l=read_number(label("weibull_shape"), weibull_shape),
        initial_stock=read_number(label("initial_stock"), initial_stock),
        model=_read_model(model),
    )
    _check_demand(problem)
    _check_costs(problem)
    check_horizon(problem)
    return problem


def _read_horizon(horizon: Number) -> int | None:
    spelt = "" if isinstance(horizon, int | Fraction) else str(horizon).strip().lower()
    if spelt.lstrip("+") in ("inf", "infinity", "infinite", "oo", "∞"):
        return None
    return read_whole("horizon", horizon, 1, MAX_HORIZON)


def _read_leftover_rate(
    inventory: Inventory, salvage: Number | None, holding: Number | None
) -> Fraction:
    given = {"salvage": salvage, "holding": holding}
    name, other = ("holding", "salvage") if inventory == "storable" else ("salvage", "holding")
    if given[other] is not None:
        raise InputError(f"{other} does not apply to {inventory} inventory, which takes {name}")
    if given[name] is None:
        raise InputError(f"{name} is required for {inventory} inventory")
    return read_number(name, given[name])


def _read_model(model: object) -> "Model | None":
    if model is None:
        return None
    from symbolic.newsvendor.model import Model

    if not isinstance(model, Model):
        raise InputError(f"model must be a symbolic.Model, but is of type {type(model).__name__}")
    return model


def _check_demand(problem: Problem) -> None:
    l, (least, most) = problem.l, WEIBULL_SHAPES
    require(l > 0, "weibull_shape", "positive", l)
    require(least <= l <= most, "weibull_shape", f"within the limits {show(least)} to {most}", l)
    rule = f"greater than 1/weibull_shape = {brief(1 / l)} for demand to have a finite mean"
    require(problem.a1 > 1 / l, "prior_shape", rule, problem.a1)
    require(problem.s1 > 0, "prior_scale", "positive", problem.s1)


def _check_costs(problem: Problem) -> None:
    c, h, p, beta, stock = problem.c, problem.h, problem.p, problem.beta, problem.initial_stock
    require(0 < beta <= 1, "discount", "greater than 0 and at most 1", beta)
    require(c > 0, "cost", "positive", c)
    require(p > c, "penalty", f"greater than cost = {brief(c)}", p)
    if problem.inventory == "perishable":
        require(h < c, "salvage", f"less than cost = {brief(c)}", h)
        require(stock == 0, "initial_stock", "0 unless the inventory is storable", stock)
    else:
        require(h >= 0, "holding", "at least 0", h)
        rule = "positive when discount is 1, so that cost + holding - discount * cost > 0"
        require(c + h - beta * c > 0, "holding", rule, h)
        require(stock >= 0, "initial_stock", "at least 0", stock)


def check_horizon(problem: Problem) -> None:
    """Refuse a horizon that the problem's solver does not serve."""
    storable = problem.inventory == "storable"
    if problem.horizon is not None:
        most = MAX_STORABLE_HORIZON if problem.l == 1 else MAX_STORABLE_WEIBULL_HORIZON
        unless = "" if problem.l == 1 else " unless weibull_shape is 1"
        rule = f"at most {most} for storable inventory{unless}"
        require(not storable or problem.horizon <= most, "horizon", rule, Fraction(problem.horizon))
        return
    if storable and problem.l != 1:
        raise InputError("horizon must be finite for storable inventory unless weibull_shape is 1")
    if storable or problem.l != 1:
        rule = "less than 1 when the horizon is infinite, as the cost is otherwise infinite"
        require(problem.beta < 1, "discount", rule, problem.beta)
