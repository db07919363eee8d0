"""Seeded problems with extreme parameters, and what the uncertified engines say of them.

Each family yields pairs of a value and its truth by another route: the certified engine, or for
storable Weibull stock, quadrature of the Bellman equation. benchmarks/digits.py runs many seeds.
"""

import random
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import partial

from mpmath import mp, mpf

from benchmarks.references.two_periods import NoTruth, TwoPeriods, number
from numeric import PrecisionError, solve
from numeric.newsvendor.lattice import Target
from numeric.newsvendor.planning import Plan
from numeric.newsvendor.storable import weibull

TRUE_DIGITS = 30


class Draw(random.Random):
    def power(self, low, high):
        """Four digits, with an exponent between these."""
        return Fraction(self.randint(1000, 9999), 1000) * Fraction(10) ** self.randint(low, high)

    def size(self, least=-330, most=330):
        """Ordinary, extreme, or near the end of float64's range."""
        ranges = [(-1, 0), (-8, 8), (-30, 30), (-330, 330), (-325, -295), (295, 310)]
        ((low, high),) = self.choices(ranges, [10, 6, 3, 1, 0.4, 0.2])
        return self.power(*(min(max(end, least), most) for end in (low, high)))

    def weibull_shape(self):
        extremes = ["0.01", "0.03", "0.999999", "1.000001", "100", "1000"]
        return Fraction(self.choice([self.choice(extremes), self.power(-1, 0), self.power(-1, 1)]))

    def problem(self, inventory, l, horizons):
        cost, horizon = self.size(), self.choice(horizons)
        discounts = [self.size(most=-1) / 2, Fraction(1, 2)]
        if horizon != "inf":
            discounts += [1 - self.size(most=-1), Fraction(9, 10), 1, 1]
        elif inventory == "perishable" and l == 1:
            discounts += [1]
        leftover = {"holding": cost * self.size()}
        return {
            "inventory": inventory,
            "horizon": horizon,
            "cost": cost,
            **(leftover if inventory == "storable" else {"salvage": cost * (1 - self.size())}),
            "penalty": cost * (1 + self.size()),
            "discount": self.choice(discounts),
            "weibull_shape": l,
            "prior_shape": 1 / Fraction(l) + self.size(),
            "prior_scale": self.size(),
        }

    def near(self, value):
        """A level just beside another, or far from it."""
        factor = self.choice(
            [self.size(), self.size(), 1 + self.size(-12, -1), 1 - self.size(-9, -1)]
        )
        return within_limits(mpf(value) * number(factor))


def within_limits(value):
    return Fraction(mp.nstr(min(max(value, mpf("1e-999")), mpf("1e999")), 25))


def stocked(draw, problem, solution):
    """Stock near the level, or worth nearly what the future costs, so that the total cancels."""
    level = draw.choice([solution.order, solution.cost / number(problem["cost"])])
    return problem | {"initial_stock": draw.near(level)}


def nodes(solution):
    for name, node in [("first", solution), *solution.nodes.items()]:
        yield f"order at {name}", node.order_value
        yield f"cost at {name}", node.cost_value


def beside(values, truths):
    return [
        (name, value, truth.value) for (name, value), (_, truth) in zip(values, truths, strict=True)
    ]


def rounded_engine(inventory, engine, horizons, seed):
    """The problem, and a function for each kind of answer that gives its values and truths."""
    draw = Draw(seed)
    l = 1 if inventory == "storable" or draw.random() < 0.3 else draw.weibull_shape()
    problem = draw.problem(inventory, l, horizons)
    finite = problem["horizon"] != "inf"
    asked = {"engine": engine, "digits": None if engine == "numpy" else 12}
    truth = solve(**problem, digits=TRUE_DIGITS, all_nodes=finite)
    levels = [
        draw.near(truth.order / number(problem["prior_scale"]) ** (1 / number(l))) for _ in range(4)
    ]

    def compare(answer, given=problem, **options):
        exact = truth if given is problem else solve(**given, digits=TRUE_DIGITS)
        return beside(answer(solve(**given, **asked, **options)), answer(exact))

    def curve(level, solution):
        return [(f"G({number(level)})", *solution.cost_curve([level]))]

    def policy(rule, solution):
        return [(f"cost of policy {rule}", solution.policy(rule).evaluate().cost)]

    checks = [partial(compare, nodes, all_nodes=finite)]
    if mp.isfinite(truth.cost):
        checks += [partial(compare, partial(curve, level)) for level in levels[:2]]
        if inventory == "storable":
            checks.append(partial(compare, nodes, stocked(draw, problem, truth)))
        else:
            rules = ["myopic"] + [lambda n, k: levels[(n + k) % 4]] * finite
            checks += [partial(compare, partial(policy, rule)) for rule in rules]
    return problem, checks


def weibull_by_quadrature(seed):
    draw = Draw(seed)
    problem = draw.problem("storable", draw.weibull_shape(), [1, 2, 2])
    direct = partial(TwoPeriods, problem)

    def digits(solution):
        """Enough for the curvature to show against the largest term of the cost."""
        costs = [number(problem[name]) for name in ("cost", "holding", "penalty")]
        margins = [problem["penalty"] - problem["cost"], problem["holding"], problem["cost"]]
        gap = problem["prior_shape"] - 1 / problem["weibull_shape"]
        ratio = solution.cost / solution.order * sum(costs) / number(min(margins)) ** 2
        return 60 + int(abs(mp.log10(ratio)) + abs(mp.log10(number(gap))))

    def cost(level):
        two = direct()
        return two.cost(level) if problem["horizon"] == 2 else two.last_cost(two.a, level)

    def unit():
        return number(problem["prior_scale"]) ** (1 / direct().l)

    def optimum():
        solution = solve(**problem)
        with mp.workdps(digits(solution)):
            two = direct()
            if problem["horizon"] == 1:
                level = two.last_level(two.a)
                least = cost(level)
            else:
                level, least = two.minimum(solution.order / unit(), mpf("1e-12"))
            return [
                ("order", solution.order_value, unit() * level),
                ("cost", solution.cost_value, unit() * least),
            ]

    def curve():
        solution = solve(**problem)
        level = draw.near(solution.order / unit())
        (value,) = solution.cost_curve([level])
        with mp.workdps(digits(solution)):
            return [(f"G({number(level)})", value, cost(number(level)))]

    def with_stock():
        solution = solve(**problem)
        given = stocked(draw, problem, solution)
        value = solve(**given).cost_value
        with mp.workdps(digits(solution)):
            stock = number(given["initial_stock"])
            truth = unit() * cost(max(stock, solution.order) / unit()) - direct().c * stock
            return [(f"cost with stock {mp.nstr(stock, 25)}", value, truth)]

    return problem, [optimum, curve, with_stock]


def weibull_at_shape_one(horizons, seed):
    """Its solver knows nothing special about l = 1, where another one is certified."""
    draw = Draw(seed)
    problem = draw.problem("storable", 1, horizons)
    truth = solve(**problem, digits=TRUE_DIGITS, all_nodes=True)
    horizon, chosen = problem["horizon"], Plan(truth.problem, weibull.METHOD, "numpy", 10)
    level = draw.near(truth.order / number(problem["prior_scale"]))

    def every_node():
        targets = [Target(horizon, 0), *(Target(horizon - n + 1, k) for n, k in truth.nodes)]
        values = [value for pair in chosen.values(targets, scaled=1) for value in pair]
        pairs = zip(values, nodes(truth), strict=True)
        return [(name, value, exact.value) for value, (name, exact) in pairs]

    def curve():
        ((_, value),) = chosen.values([Target(horizon, 0, level=level)])
        return [(f"G({number(level)})", value, truth.cost_curve([level])[0].value)]

    return problem, [every_node, curve]


def families(horizons):
    """By name, a function from a seed to a problem and its checks."""
    found = {
        f"{inventory}, {engine}, {length}": partial(rounded_engine, inventory, engine, among)
        for inventory in ("perishable", "storable")
        for engine in ("numpy", "mpmath")
        for length, among in (("finite", horizons), ("infinite", ["inf"]))
    }
    found["storable Weibull, 1 or 2 periods"] = weibull_by_quadrature
    found["storable Weibull's solver at l = 1"] = partial(weibull_at_shape_one, horizons)
    return found


def units_off(value, truth):
    """How far the printed value is from the truth, in units of its last place."""
    if mp.isinf(truth):
        return 0 if str(value) == "inf" else mp.inf
    with mp.workdps(2 * TRUE_DIGITS):
        return abs(mpf(str(value)) - truth) / mpf(10) ** Decimal(str(value)).as_tuple().exponent


@dataclass
class Tally:
    """An answer is what one call gives: it is refused, or holds some values."""

    problems: int = 0
    answers: int = 0
    refused: int = 0
    values: int = 0
    wrong: list[str] = field(default_factory=list)


def tally(family, seeds):
    found = Tally()
    for seed in seeds:
        try:
            problem, checks = family(seed)
        except PrecisionError:  # The certified engine gave no truth to compare with.
            continue
        found.problems += 1
        for check in checks:
            try:
                compared = check()
            except NoTruth:
                continue
            except PrecisionError:
                compared = []
                found.refused += 1
            found.answers += 1
            found.values += len(compared)
            found.wrong += [
                f"seed {seed}, {name}: {value} for {mp.nstr(truth, 20)}, in {problem}"
                for name, value, truth in compared
                if not units_off(value, truth) <= 1
            ]
    return found
