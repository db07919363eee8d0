"""Choose the solver, engine and digits that serve a problem, and run that solver."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from flint import arb

from numeric.arguments import (
    FLOAT_DIGITS,
    Engine,
    Number,
    Progress,
    label,
    read_precision,
    unwatched,
)
from numeric.errors import InputError, PrecisionError
from numeric.newsvendor.lattice import Estimate, Method, Request, Target, every_node
from numeric.newsvendor.parameters import MAX_HORIZON_WITH_ALL_NODES, Problem
from numeric.precision import first_bits, magnitude, to_digits
from numeric.systems import working
from numeric.values import Value

DEFAULT_DIGITS = 20

# More bits also put off the cut of an infinite horizon, so each attempt there costs far more.
_ATTEMPTS, _ATTEMPTS_FOR_EVER = 8, 4


@dataclass(frozen=True)
class Plan:
    """The solver, engine and digit count chosen for a problem."""

    problem: Problem
    method: Method
    engine: Engine
    digits: int
    """With numpy this is a ceiling, and fewer may be reported."""

    def values(
        self, targets: Sequence[Target], scaled: int = 0, progress: Progress | None = None
    ) -> list[tuple[Value, Value]]:
        """The order and cost at each target. The first ``scaled`` are scaled by the prior."""
        problem, engine = self.problem, self.engine

        def calculate(bits: int) -> list[arb]:
            found = self.method.run(Request(problem, targets, engine, bits, progress or unwatched))
            balls = list(chain.from_iterable(found))
            with working("arb", bits + 128) as numbers:
                unit = numbers.exact(problem.s1) ** numbers.exact(1 / problem.l)
                return [unit * ball for ball in balls[: 2 * scaled]] + balls[2 * scaled :]

        attempts = _ATTEMPTS if problem.horizon else _ATTEMPTS_FOR_EVER
        try:
            values = to_digits(
                calculate, self.digits, engine, attempts=attempts, subject="the order or the cost"
            )
        except PrecisionError as error:
            if engine != "numpy" or "arb" not in self.method.engines:
                raise
            advice = "The arb engine raises its precision as needed"
            raise PrecisionError(f"{error}. {advice}") from None
        return list(zip(values[::2], values[1::2], strict=True))


def plan(problem: Problem, engine: Engine | None, digits: int | None) -> Plan:
    """Pick an engine and a digit count that can serve the problem, unless the user forces them."""
    method = _method(problem)
    name = f"{problem.inventory} inventory with {'exponential' if problem.l == 1 else 'Weibull'}"
    engine = engine or method.engines[0]
    if engine not in method.engines:
        raise InputError(
            f"engine must be {' or '.join(method.engines)} for {name} demand, but is {engine}"
        )
    most = min(method.most_digits, FLOAT_DIGITS) if engine == "numpy" else method.most_digits
    if digits and digits > most:
        raise InputError(f"digits must be at most {most} for {name} demand, but is {digits}")
    return Plan(problem, method, engine, digits or min(DEFAULT_DIGITS, most))


def checked_plan(
    problem: Problem, engine: str | None, digits: Number | None, all_nodes: bool | None
) -> Plan:
    """How ``solve`` will go about a problem. Every limit is checked here, before any work."""
    precision, horizon = read_precision(engine, digits), problem.horizon
    if all_nodes and (horizon is None or horizon > MAX_HORIZON_WITH_ALL_NODES):
        raise InputError(
            f"horizon must be at most {MAX_HORIZON_WITH_ALL_NODES} with all_nodes (--all), but is "
            f"{horizon or 'inf'}. For one node (n, k), add k to {label('prior_shape')} and solve "
            "for the periods left"
        )
    chosen = plan(problem, *precision)
    request = Request(problem, [Target(horizon, 0)], chosen.engine, first_bits(chosen.digits))
    chosen.method.check(request)
    return chosen


def enclose_nodes(problem: Problem, bits: int) -> dict[tuple[int, int], Estimate]:
    """Balls for every node (n, k) of a finite horizon, from one run that aims at ``bits``."""
    targets = every_node(problem.horizon or 0)
    request = Request(problem, list(targets.values()), "arb", bits)
    return dict(zip(targets, plan(problem, "arb", None).method.run(request), strict=True))


def lost_bits(problem: Problem) -> int:
    """About how many bits a solver loses because a parameter is large or small."""
    c = problem.c
    gaps = (c, problem.p - c, c - problem.h, problem.beta, problem.a1 - 1 / problem.l)
    return sum(magnitude(gap) for gap in gaps if gap)


def _method(problem: Problem) -> Method:
    """Only the solver that is needed is imported: a short run is mostly start-up."""
    if problem.inventory == "perishable":
        from numeric.newsvendor.perishable import method

        return method()
    if problem.l == 1:
        from numeric.newsvendor.storable.exponential import METHOD
    else:
        from numeric.newsvendor.storable.weibull import METHOD
    return METHOD
