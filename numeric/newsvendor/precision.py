"""Run a lattice solver, raising its precision until the digits asked for are certain."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from numeric.arguments import FLOAT_DIGITS, Engine
from numeric.errors import InputError, PrecisionError
from numeric.newsvendor.lattice import Estimate, Method, Progress, Request, Target, unwatched
from numeric.newsvendor.parameters import Problem
from numeric.systems import Numbers, working
from numeric.values import Value, right_digits

DEFAULT_DIGITS = 20

# Enough that the printed digits are nearly always the correctly rounded ones.
_SPARE_BITS = 8
_ATTEMPTS = 8
# More bits also put off the cut of an infinite horizon, so each attempt there costs far more.
_ATTEMPTS_FOR_EVER = 4


@dataclass(frozen=True)
class Plan:
    """The solver, engine and digit count chosen for a problem."""

    problem: Problem
    method: Method
    engine: Engine
    digits: int
    """With numpy this is a ceiling, and fewer may be reported."""

    @property
    def _first_bits(self) -> int:
        return math.ceil(self.digits * math.log2(10)) + _SPARE_BITS

    def check(self) -> None:
        """Refuse a problem that is past one of the solver's limits, without solving it."""
        first = Target(self.problem.horizon, 0)
        self.method.check(Request(self.problem, [first], self.engine, self._first_bits))

    def values(
        self, targets: Sequence[Target], scaled: int = 0, progress: Progress | None = None
    ) -> list[tuple[Value, Value]]:
        """The order and cost at each target. The first ``scaled`` are scaled by the prior."""
        bits = self._first_bits
        attempts = _ATTEMPTS if self.problem.horizon else _ATTEMPTS_FOR_EVER
        for _ in range(1 if self.engine == "numpy" else attempts):
            request = Request(self.problem, targets, self.engine, bits, progress or unwatched)
            try:
                estimates, digits = self._attempt(request, scaled)
            except PrecisionError as error:
                digits, reason = 0, str(error)
            else:
                reason = "the order or the cost is lost in rounding error, or is out of range"
            if digits == self.digits or (digits and self.engine == "numpy"):
                certified = self.engine == "arb"
                return [
                    (Value.of(order, digits, certified), Value.of(cost, digits, certified))
                    for order, cost in estimates
                ]
            bits += 4 * (self.digits - digits) + 32 if digits else max(bits, 64)
        raise self._refusal(reason, request.bits)

    def _attempt(self, request: Request, scaled: int) -> tuple[list[Estimate], int]:
        estimates = self.method.run(request)
        with working("arb", request.bits + 128) as numbers:
            estimates[:scaled] = [self._scale(each, numbers) for each in estimates[:scaled]]
        with working("arb", 53):
            digits = min(right_digits(ball) for estimate in estimates for ball in estimate)
        return estimates, int(min(digits, self.digits))

    def _scale(self, estimate: Estimate, numbers: Numbers) -> Estimate:
        scale = numbers.exact(self.problem.s1) ** numbers.exact(1 / self.problem.l)
        return Estimate(scale * estimate.order, scale * estimate.cost)

    def _refusal(self, reason: str, bits: int) -> PrecisionError:
        if self.engine != "numpy":
            return PrecisionError(f"cannot give {self.digits} digits even at {bits} bits: {reason}")
        advice = ". The arb engine raises its precision as needed" * ("arb" in self.method.engines)
        return PrecisionError(f"float64 cannot give a single reliable digit: {reason}{advice}")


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


def _method(problem: Problem) -> Method:
    if problem.inventory == "storable":
        from numeric.newsvendor import storable

        return storable.method(problem)
    from numeric.newsvendor import perishable

    return perishable.method()
