"""The one interface of the strategies: a goal goes in, and an argument or None comes out."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from sympy import Mul

from proofs_check.prover.algebra.expressions import ONE, Expr
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import (
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    Known,
    Signs,
    direction,
    opposite,
)

#: The costliest strategies wait until the search is this deep.
LAST_RESORT = 4


@dataclass(frozen=True)
class Move:
    """A step whose formulas are written out only if it ends up in a proof."""

    #: A sentence with ``{}`` for each of ``mentions``.
    text: str
    statement: Known | None = None
    mentions: tuple[Expr, ...] = ()
    rule: str = ""
    reasons: Argument = ()


Argument: TypeAlias = tuple[Move, ...]
Strategy: TypeAlias = Callable[["Goal"], Argument | None]


@dataclass(frozen=True)
class Goal:
    """To show that a normal form is positive, not negative, 0 or not 0 throughout a domain."""

    expression: Expr
    signs: Signs
    region: Region
    strategies: Sequence[Strategy]
    #: How many more strategies may be stacked on each other.
    depth: int
    #: The positive factors that were taken out of the expression.
    scale: Expr = ONE

    @property
    def statement(self) -> Known:
        return Known(self.expression, self.signs)

    @property
    def is_inequality(self) -> bool:
        return self.signs != NIL and self.signs <= NONNEGATIVE

    def reduce(
        self, expression: Expr, signs: Signs, region: Region | None = None, *, cost: int = 1
    ) -> Argument | None:
        """An argument for a simpler statement, by default on the same domain."""
        region = region or self.region
        if region.impossible:
            return ()
        expression = region.normal(expression)
        if region.sign_as_is(expression) <= signs:
            return (_evident(expression, signs),)
        if not region.plausible(expression, signs):
            return None
        known = ((part, direction(region.sign_as_is(part))) for part in Mul.make_args(expression))
        scale = Mul(*(factor * sign for factor, sign in known if sign))
        expression, signs = region.essence(expression, signs)
        if signs <= NONPOSITIVE and signs != NIL:
            expression, signs = -expression, opposite(signs)
        goal = Goal(expression, signs, region, self.strategies, self.depth - cost, scale)
        return region.proofs.get(goal.statement) or region.remember(
            (goal.statement, goal.depth), goal._search
        )

    def on(self, region: Region) -> Argument | None:
        """An argument for the same statement on a part of the domain."""
        return self.reduce(self.scale * self.expression, self.signs, region, cost=0)

    def _search(self) -> Argument | None:
        work = self.region.work
        for strategy in self.strategies if self.depth > 0 else self.strategies[:1]:
            found = work.within(work.left * 2 // 3, partial(strategy, self))
            if found is not None:
                self.region.proofs[self.statement] = found
                return found
        return None

    def by(
        self, text: str, *mentions: Expr, rule: str = "", reasons: Iterable[Argument | None] = ()
    ) -> Argument | None:
        """This goal's argument, unless one of the reasons is missing. They are taken lazily."""
        moves: list[Move] = []
        for reason in reasons:
            if reason is None:
                return None
            moves += reason
        return (Move(text, self.statement, mentions, rule, tuple(moves)),)


def _evident(expression: Expr, signs: Signs) -> Move:
    if expression == 0:
        return Move("The terms cancel.")
    if not expression.free_symbols:
        return Move("Exact arithmetic gives the sign.", Known(expression, signs))
    return Move("The signs and bounds of its parts give this.", Known(expression, signs))
