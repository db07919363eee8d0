"""Storable problems for the tests: an ordinary one, and seeded draws that reach every corner."""

import random
from fractions import Fraction

from numeric import solve
from numeric.values import fraction

ORDINARY = {"cost": 4, "holding": 2, "penalty": 40, "discount": "0.9", "prior_shape": 2}
HARD = {
    "a1 just above 1/l": {"excess_shape": "1e-6"},
    "a1 in the thousands": {"excess_shape": 5000},
    "p/c = 1 + 1e-7": {"penalty": "4.0000004"},
    "p/c = 1e6": {"penalty": 4_000_000},
    "h = 0": {"holding": 0},
    "h just under c": {"holding": "3.9999999"},
    "h tiny, beta = 1": {"holding": "1e-6", "discount": 1},
    "beta = 0.01": {"discount": "0.01"},
}


def storable(**changes):
    return solve(inventory="storable", **(ORDINARY | changes))


def hard(name, l=1):
    problem = ORDINARY | HARD[name] | {"weibull_shape": l}
    return problem | {"prior_shape": 1 / Fraction(l) + Fraction(problem.pop("excess_shape", 1))}


def drawn(seed, horizons):
    generator = random.Random(seed)

    def between(low, high):
        return Fraction(f"{10 ** generator.uniform(low, high):.2e}")

    cost, horizon = between(-3, 3), generator.choice(horizons)
    discounts = ["0.01", "0.5", "0.7"] + ([] if horizon == "inf" else ["0.999", 1, 1])
    return {
        "horizon": horizon,
        "cost": cost,
        "holding": cost * between(-6, 1),
        "penalty": cost * (1 + generator.choice([between(-7, 6), between(-1, 2)])),
        "discount": generator.choice(discounts),
        "prior_shape": 1 + generator.choice([between(-7, 4), between(-1, 1)]),
        "initial_stock": generator.choice([0, between(-3, 2)]),
    }


def values(solution):
    return solution.order_value, solution.cost_value


def assert_right(value, truth):
    """Within its stated error, and printed right to one unit in the last place."""
    truth = Fraction(truth) if isinstance(truth, str | Fraction) else fraction(truth)
    assert abs(fraction(value.value) - truth) <= fraction(value.error), (value, float(truth))
    assert abs(Fraction(str(value)) - truth) <= abs(truth) / 10 ** (value.digits - 1)
