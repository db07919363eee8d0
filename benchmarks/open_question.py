"""Search storable Weibull problems for a G_n that is not convex, or has two local minima.

    python benchmarks/open_question.py [PROBLEMS] [SEED]

Each problem's first-period G is evaluated from a stock-out chance of 1 - 1e-6 to one of 1e-7, and
closely around the minimum. A later period is the first of a shorter problem with a larger a1. Only
what exceeds the solver's error estimate counts. The values are not certified: ``newsvendor verify
open`` has the certified counterexample and the proofs.
"""

import math
import random
import sys
import time
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import pairwise

import numpy

from numeric import PrecisionError, solve
from numeric.values import fraction

BANDS = ((0.2, 0.5), (0.5, 0.99), (1.01, 1.5), (1.5, 3), (3, 8), (8, 20))
COLUMNS = ("problems", "refused", "not convex", "not convex past minimum", "two minima")
HAZARDS = numpy.geomspace(1e-6, 16, 80)
MULTIPLES = numpy.linspace(0.05, 3, 60)


def short(value):
    return Fraction(f"{value:.3e}")


def draw(generator, band):
    def between(low, high):
        return short(math.exp(generator.uniform(math.log(low), math.log(high))))

    l = between(*band)
    return {
        "horizon": generator.choice([2, 2, 3, 3, 4, 6, 10]),
        "cost": 1,
        "holding": between(1e-3, 10),
        "penalty": 1 + between(1e-2, 1e4),
        "discount": generator.choice([1, 1, "0.99", "0.9", "0.5"]),
        "prior_shape": 1 / l + between(1e-2, 50),
        "weibull_shape": l,
    }


def findings(problem):
    """The columns that this problem counts in."""
    solution = solve(inventory="storable", **problem)
    a1, l = float(problem["prior_shape"]), float(problem["weibull_shape"])
    levels = [*numpy.expm1(HAZARDS / a1) ** (1 / l), *(float(solution.order) * MULTIPLES)]
    levels = sorted({Fraction(0), *map(short, levels)})
    curve = zip(levels, solution.cost_curve(levels), strict=True)
    steepest = -math.inf
    for (left, first), (right, second) in pairwise(curve):
        slope = (fraction(second.value) - fraction(first.value)) / (right - left)
        error = (fraction(first.error) + fraction(second.error)) / (right - left)
        if slope + error < steepest:
            yield "not convex"
            if steepest > 0:
                yield "not convex past minimum"
            if steepest > 0 > slope + error:
                yield "two minima"
        steepest = max(steepest, slope - error)


def main(count=120, seed=0):
    generator, counts = random.Random(seed), defaultdict(Counter)
    for index in range(count):
        band = BANDS[index % len(BANDS)]
        problem = draw(generator, band)
        try:
            found = set(findings(problem))
        except PrecisionError as error:
            found = {"refused"}
            print(f"{problem}: {error}", file=sys.stderr)
        counts[band].update({"problems", *found})
    print("| l | " + " | ".join(COLUMNS) + " |\n|---" + "|---" * len(COLUMNS) + "|")
    for (low, high), row in counts.items():
        print(f"| {low} to {high} | " + " | ".join(str(row[name]) for name in COLUMNS) + " |")
    print(f"\n{time.process_time():.0f} s of CPU time")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
