"""Verdicts, and the points that refute a claim."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum


class Verdict(StrEnum):
    """How a claim stands."""

    #: Holds on its whole domain. The result's ``basis`` says what that rests on.
    PROVED = "proved"
    #: Fails, or is undefined, at a point of its domain.
    REFUTED = "refuted"
    #: Held wherever it was tried, without a proof.
    SUPPORTED = "supported"
    #: None of these.
    UNDECIDED = "undecided"


class Basis(StrEnum):
    """What a proof rests on."""

    #: Somewhere under it is a written step that the code did not check.
    ARGUED = "argued"
    #: The code carried out every step.
    COMPUTED = "computed"


#: Every ``Result.standing``, in the order in which they are counted.
STANDINGS = ("proved", "argued", "refuted", "supported", "undecided")


@dataclass(frozen=True)
class Counterexample:
    """A point of the domain where a claim fails."""

    #: Exact values in the input language, such as ``{"beta": "9/10", "s[2]": "-1"}``.
    point: Mapping[str, str]
    #: Each side as an exact number or an enclosure ``[mid +/- radius]``, or why it has no value.
    left: str
    right: str
    #: Which link of a chain fails, counted from 1.
    link: int = 1
