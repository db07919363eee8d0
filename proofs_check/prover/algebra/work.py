"""What one attempt at a proof shares: its budget, its open questions and the theorems it used."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

Found = TypeVar("Found")

#: The steps that one proof may take. A step is about one normal form of a small expression.
BUDGET = 12_000


class Unproved(Exception):
    """A step that the argument needs could not be justified."""


def require(condition: object) -> None:
    """Give up the step unless one of its conditions has been shown."""
    if not condition:
        raise Unproved


class Exhausted(Exception):
    """The budget is spent."""


@dataclass(frozen=True)
class Parity:
    """The question of what ``symbol`` is modulo ``modulus``."""

    symbol: Any
    modulus: int


@dataclass
class Work:
    #: Effort is counted in steps, not seconds, so that every run gives the same result.
    left: int = BUDGET
    #: Expressions whose sign, and symbols whose parity, would have let a rule apply.
    doubts: list[Any] = field(default_factory=list)
    #: The standard theorems applied while rewriting.
    rules: list[str] = field(default_factory=list)
    #: Integrals, sums and products that no method could simplify.
    settled: set[Any] = field(default_factory=set)
    #: Statements on which a quick run of Z3 gave no answer.
    unsettled: set[Any] = field(default_factory=set)
    #: Z3's context. Each proof has its own, so that no result depends on an earlier one.
    solver: Any = None

    def spend(self, steps: int = 1) -> None:
        self.left -= steps
        if self.left < 0:
            raise Exhausted

    def within(self, steps: int, attempt: Callable[[], Found | None]) -> Found | None:
        """The result of ``attempt``, or None if it fails or takes more than ``steps``."""
        reserve, known = max(self.left - steps, 0), len(self.rules)
        self.left -= reserve
        found = None
        try:
            found = attempt()
        except Unproved:
            pass
        except Exhausted:
            if not reserve:
                raise
        finally:
            self.left += reserve
        if found is None:
            del self.rules[known:]
        return found

    def attempt(self, attempt: Callable[[], Found | None]) -> Found | None:
        """The result of ``attempt``, or None if it fails."""
        return self.within(self.left, attempt)

    def first(self, attempts: Iterable[Callable[[], Found | None]], share: int = 1) -> Found | None:
        """The result of the first to succeed. Each may take one in ``share`` of the steps left."""
        results = (self.within(self.left // share, attempt) for attempt in attempts)
        return next((found for found in results if found is not None), None)

    @contextmanager
    def listening(self) -> Iterator[list[Any]]:
        """Collect the doubts raised inside, apart from the others."""
        outer, self.doubts = self.doubts, []
        try:
            yield self.doubts
        finally:
            self.doubts = outer
