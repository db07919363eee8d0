"""What a lattice solver is asked, and what it answers.

A node depends only on the periods left and the shape a1 + k, so one run serves every shorter
horizon and every larger k. Solvers work at unit prior scale and know nothing about digits.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from flint import arb

from numeric.arguments import MAX_DIGITS, Engine, Progress, show, unwatched
from numeric.errors import InputError
from numeric.newsvendor.parameters import Problem

Row = TypeVar("Row", bound=tuple[Any, ...])


class Target(NamedTuple):
    """A node to report."""

    left: int | None
    """Periods left, this one included. None in every target of an infinite horizon."""
    k: int
    stock: Fraction = Fraction(0)
    """If set, the cost wanted is V(z | a1 + k, 1) at z = stock / S1^(1/l), its -c z included."""
    level: Fraction | None = None
    """If set, the cost wanted is G(level | a1 + k, 1), not its minimum."""

    @classmethod
    def at(cls, horizon: int | None, n: int, k: int) -> "Target":
        """Node (n, k) of a problem with this horizon."""
        return cls(horizon and horizon - n + 1, k)


class Estimate(NamedTuple):
    """A node's optimal order, or order-up-to level, and the cost that its target asks for.

    The radii are rigorous from the arb engine, and error estimates from the others.
    """

    order: arb
    cost: arb


@dataclass(frozen=True)
class Request:
    """One run of a lattice solver. The targets, not ``problem.horizon``, set its extent."""

    problem: Problem
    targets: Sequence[Target]
    engine: Engine
    bits: int
    """The relative accuracy to aim for. The solver adds its own guard bits."""
    progress: Progress = unwatched

    @property
    def periods(self) -> int:
        """The most periods left at any target, or 0 for an infinite horizon."""
        return max(target.left or 0 for target in self.targets)

    @property
    def width(self) -> int:
        """The row with m periods left is needed for 0 <= k <= width - m."""
        return max((target.left or 0) + target.k for target in self.targets)

    @property
    def size(self) -> int:
        """How many nodes a finite horizon needs."""
        return sum(range(self.width - self.periods + 1, self.width + 1))

    def targets_by(self, *fields: str) -> dict[Any, list[Target]]:
        """The targets that share each value of these fields. Any other value gives []."""
        groups, key = defaultdict(list), attrgetter(*fields)
        for target in self.targets:
            groups[key(target)].append(target)
        return groups


@dataclass(frozen=True)
class Method:
    """A lattice solver and what it can serve."""

    run: Callable[[Request], list[Estimate]]
    """One estimate for each target. After a PrecisionError or wide balls, it is given more bits."""
    engines: tuple[Engine, ...] = ("arb", "mpmath", "numpy")
    """The first is the default."""
    most_digits: int = MAX_DIGITS
    check: Callable[[Request], object] = lambda request: None
    """Raises the InputError that ``run`` would, without solving anything."""


def every_node(horizon: int) -> dict[tuple[int, int], Target]:
    """The target for each node (n, k)."""
    return {(n, k): Target.at(horizon, n, k) for n in range(1, horizon + 1) for k in range(n)}


def select(row: Row, where: Any) -> Row:
    """Some nodes of a row, which is a tuple of arrays and of further such tuples."""
    parts = [select(part, where) if isinstance(part, tuple) else part[where] for part in row]
    return tuple.__new__(type(row), parts)


def truncation_depth(beta: Fraction, bits: int, limit: int) -> int:
    """The least K with beta^K <= 2^-bits, where an infinite horizon may be cut off."""
    if beta < Fraction(1, 2):
        decay = math.log(beta.denominator) - math.log(beta.numerator)
    else:
        decay = -math.log1p(float(beta - 1))
    if bits * math.log(2) > limit * decay:
        raise InputError(
            f"discount {show(beta)[:40]} is too close to 1 for an infinite horizon at this many "
            f"digits: the tail would have to be cut off past the limit of {limit:,} periods. "
            "Ask for fewer digits, a smaller discount or a finite horizon"
        )
    return math.ceil(bits * math.log(2) / decay)
