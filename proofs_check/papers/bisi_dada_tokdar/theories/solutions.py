"""A model's entries, such as alpha[n, k], enclosed by the certified solvers."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import ctx

from numeric import InputError, PrecisionError
from numeric.newsvendor import Estimate, Problem, enclose_nodes, lost_bits, read_problem
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown, Unsupported
from proofs_check.evaluation.balls.reals import ZERO, Real
from proofs_check.papers.bisi_dada_tokdar.theories.names import MODEL_NAMES

#: A horizon up to this is solved whole, which serves every entry at a point in one run.
_SHORT = 10
#: The work of setting a solver up, and of one node, in operations on reals.
_RUN_COST, _NODE_COST = 2000, 60
#: The solvers lose as many bits as a parameter is large or small, so these are left out.
_MOST_BITS = 700


def solver_arguments(values: Mapping[str, Fraction], storable: bool) -> dict[str, Any]:
    """The paper's parameters, apart from the horizon, by the names that the solvers take."""
    return {
        "inventory": "storable" if storable else "perishable",
        "cost": values["c"],
        "holding" if storable else "salvage": values["h"],
        "penalty": values["p"],
        "discount": values["beta"],
        "prior_shape": values["a1"],
        "weibull_shape": values.get("l", 1),
    }


class Solutions:
    """The entries that one evaluation asks for. What it is charged does not depend on any cache."""

    def __init__(self, model: str, spend: Callable[[int], None]) -> None:
        self._storable, self._names, self._spend = model == "storable", MODEL_NAMES[model], spend
        self._known: dict[tuple[object, ...], dict[tuple[int, int], Estimate]] = {}

    def __call__(self, name: str, indices: tuple[Real, ...]) -> Real:
        is_cost = name == self._names.cost
        if not all(map(reals.may_be_integer, indices[:3])):
            raise Undefined(f"an index of {name}, or the horizon, is not an integer")
        if not all(map(reals.is_exact, indices)):
            raise Unsupported("the solvers need rational parameters")
        n, k, horizon = (int(index.p) for index in indices[:3])
        if not 0 <= k < n <= horizon + is_cost:
            raise Undefined(f"{name}[{n}, {k}] is not a node of the lattice")
        if n > horizon:
            return ZERO
        node = self._node(tuple(map(reals.fraction, indices[3:])), horizon, horizon - n + 1, k)
        return reals.settle(node.cost if is_cost else node.order + int(name == "alpha"))

    def _node(self, parameters: tuple[Fraction, ...], horizon: int, left: int, k: int) -> Estimate:
        known = self._known.setdefault((parameters, ctx.prec), {})
        if (left, k) not in known:
            periods, shift = (horizon, 0) if horizon <= _SHORT else (left + 1, k)
            problem = self._problem(dict(zip(self._names.parameters, parameters, strict=True)))
            problem = replace(problem, a1=problem.a1 + shift, horizon=periods)
            self._charge(problem, periods)
            for (n, seen), estimate in _lattice(problem, ctx.prec).items():
                known.setdefault((periods - n + 1, seen + shift), estimate)
        return known[left, k]

    def _problem(self, values: Mapping[str, Fraction]) -> Problem:
        try:
            return read_problem(horizon=1, **solver_arguments(values, self._storable))
        except InputError as error:
            raise Unsupported(f"the solver does not reach this point: {error}") from None

    def _charge(self, problem: Problem, periods: int) -> None:
        lost = lost_bits(problem)
        if lost > _MOST_BITS:
            raise Unsupported("the parameters are too extreme for the solvers")
        nodes = periods * (periods + 1) // 2
        each = _NODE_COST + periods * self._storable
        self._spend((_RUN_COST + nodes * each) * (1 + lost // 64))


@lru_cache(maxsize=512)
def _lattice(problem: Problem, bits: int) -> dict[tuple[int, int], Estimate]:
    try:
        return enclose_nodes(problem, bits)
    except PrecisionError as error:
        raise Unknown(str(error)) from None
    except InputError as error:
        raise Unsupported(str(error)) from None
