"""Each model's symbols, its domain and the names that it supplies."""

from collections.abc import Mapping
from dataclasses import dataclass

from proofs_check.claims.definitions import Definition
from symbolic.notation.tree import (
    Add,
    Apply,
    Call,
    Chain,
    Condition,
    Div,
    Indexed,
    IsInteger,
    Mul,
    Name,
    Neg,
    Pow,
    Term,
    number,
    relation,
)


@dataclass(frozen=True)
class ModelNames:
    """What a claim about one model may use."""

    description: str
    #: The real symbols that fix the problem, beside the horizon ``N``.
    parameters: tuple[str, ...]
    #: The optimal solution at node ``[n, k]``, for unit prior scale.
    order: str
    cost: str
    domain: tuple[Condition, ...]
    shorthands: tuple[Definition, ...] = ()

    @property
    def entries(self) -> tuple[str, str]:
        return self.order, self.cost


def _minus(left: Term, right: Term) -> Term:
    return Add((left, Neg(right)))


_ZERO, _ONE = number(0), number(1)
_c, _h, _p, _beta, _a1, _l, _N, _n, _k, _a, _q = map(
    Name, ("c", "h", "p", "beta", "a1", "l", "N", "n", "k", "a", "q")
)
_ROOT = Div(_ONE, _l)

_COMMON: tuple[Condition, ...] = (
    Chain((_ZERO, _c, _p), ("<", "<")),
    Chain((_ZERO, _beta, _ONE), ("<", "<=")),
    *map(IsInteger, (_N, _n, _k)),
    Chain((_ONE, _n, _N), ("<=", "<=")),
    Chain((_ZERO, _k, _n), ("<=", "<")),
)
_SALVAGE = relation(_h, "<", _c)
_FINITE_MEAN = relation(_a1, ">", _ONE)


def _weibull_shorthands() -> tuple[Definition, ...]:
    """The symbols of Theorem 2."""
    shape, following = Add((_a1, _k)), Add((_n, _ONE))
    reduced, excess = Add((_a1, _k, Neg(_ROOT))), _minus(_a, _ROOT)
    exact = Mul((shape, Indexed("v", (following, Add((_k, _ONE))))))
    censored = Mul((reduced, Indexed("v", (following, _k))))
    scale = Add((_ONE, Pow(Indexed("q", (_n, _k)), _l)))
    tail = Call("betacdf", (Div(_ONE, Add((_ONE, Pow(_q, _l)))), excess, _ROOT))
    return (
        Definition(Indexed("vtilde", (_n, _k)), Mul((_beta, _minus(exact, censored)))),
        Definition(Indexed("r", (_n, _k)), Div(_ONE, Pow(scale, reduced))),
        Definition(Indexed("mu", (_a,)), Mul((_a, Call("beta", (excess, Add((_ONE, _ROOT))))))),
        Definition(
            Apply("Hbar", (_q,), (_a,)),
            Mul((_ROOT, Call("beta", (excess, _ROOT)), _minus(_ONE, tail))),
        ),
    )


_PARAMETERS = ("c", "h", "p", "beta", "a1")

MODEL_NAMES: Mapping[str, ModelNames] = {
    "exponential": ModelNames(
        "perishable stock and exponential demand",
        _PARAMETERS,
        "alpha",
        "gamma",
        (*_COMMON, _SALVAGE, _FINITE_MEAN),
        (Definition(Indexed("q", (_n, _k)), _minus(Indexed("alpha", (_n, _k)), _ONE)),),
    ),
    "weibull": ModelNames(
        "perishable stock and Weibull demand",
        ("c", "h", "p", "beta", "l", "a1"),
        "q",
        "v",
        (*_COMMON, _SALVAGE, relation(_l, ">", _ZERO), relation(_a1, ">", _ROOT)),
        _weibull_shorthands(),
    ),
    "storable": ModelNames(
        "storable stock and exponential demand",
        _PARAMETERS,
        "q",
        "v",
        (
            *_COMMON,
            relation(_h, ">=", _ZERO),
            relation(Add((_c, _h, Neg(Mul((_beta, _c))))), ">", _ZERO),
            _FINITE_MEAN,
        ),
    ),
}
