"""A theory gives meaning to sequences that a claim names. A user chooses one with ``--model``."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from proofs_check.claims.definitions import Definition
from proofs_check.claims.proof import Proof
from symbolic.notation.tree import Apply, Chain, Condition, Indexed, Name, Term

#: From an entry's name, and its indices followed by the parameters, to its value. Every number
#: is an exact rational or an Arb ball, as in ``evaluation``.
Values = Callable[[str, tuple[Any, ...]], Any]


@dataclass(frozen=True)
class Habits:
    """How those who use a theory write. This bears only on how a text is read."""

    #: Names that it supplies, which may also stand alone for any number.
    also_plain: tuple[str, ...] = ()
    #: Symbols that, as part of a lone index, show that its sequence is meant.
    telltales: tuple[str, ...] = ()
    #: Functions with one index, which it does not supply. A bracket after one is no factor.
    functions: tuple[str, ...] = ()


class SpotCheck(NamedTuple):
    """A known relation that the values must meet, with ``place`` put in, if ``guard`` holds."""

    text: str
    statement: Chain
    guard: tuple[Chain, ...]
    place: Mapping[str, Term]


@dataclass(frozen=True, repr=False)
class Theory(ABC):
    """It is pickled with each claim, so it holds only data, and its methods load what they need."""

    name: str
    #: To follow "the model of".
    description: str
    #: Its sequences, each as it is usually written.
    entries: tuple[Indexed, ...]
    #: The symbols on which the entries depend, though their indices do not show it.
    parameters: tuple[str, ...]
    #: The parameters and the usual indices, in the order in which they are drawn and shown.
    symbols: tuple[str, ...]
    #: What every claim assumes of those symbols.
    domain: tuple[Condition, ...]
    shorthands: tuple[Definition, ...] = ()
    habits: Habits = Habits()

    def __repr__(self) -> str:
        return f"<theory {self.name}>"

    @property
    def heads(self) -> dict[str, Name | Indexed | Apply]:
        """How each name that it supplies is written."""
        return {one.name: one for one in (*self.entries, *(d.head for d in self.shorthands))}

    @abstractmethod
    def values(self, spend: Callable[[int], None]) -> Values:
        """Certified values for one evaluation. It tells ``spend`` its work, in operations.

        They raise ``Undefined`` for an entry that does not exist, and ``Unknown`` for one that
        is out of reach.
        """

    @abstractmethod
    def prove(self, link: Chain, assumptions: Sequence[Condition], *, quick: bool) -> Proof | None:
        """A proof from its facts that the link's entries exist and that it holds, or None.

        The assumptions include the domain, and no shorthand is left. A ``quick`` attempt only
        rewrites.
        """

    @abstractmethod
    def spot_checks(self) -> Iterable[SpotCheck]:
        """What its values are held to at a counterexample, before they are believed."""
