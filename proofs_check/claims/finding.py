"""What an audit comes to: a finding for each cause, and remarks on what holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum


class Kind(StrEnum):
    """What sort of thing was found, the weightiest first."""

    ERROR = "error"
    #: A refuted claim that no known cause accounts for.
    UNEXPLAINED = "unexplained"
    GAP = "gap in a proof"
    CONDITION = "omitted condition"
    MISPRINT = "misprint"
    ROUNDING = "rounding"
    TABLES = "differs on our regenerated tables"


@dataclass(frozen=True)
class Cause:
    """What to say if, and only if, the results bear it out."""

    id: str
    kind: Kind
    title: str
    explanation: str
    #: The claims that show it best. It makes them false.
    main: tuple[str, ...] = ()
    #: The other claims that it makes false.
    others: tuple[str, ...] = ()
    #: Claims of our own, which show it by being proved.
    shown_by: tuple[str, ...] = ()
    #: What may be added once the claim with each ID is proved.
    remarks: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Finding:
    """One independent cause, with the claims of this audit that it explains."""

    id: str
    kind: Kind
    title: str
    explanation: str
    #: The claims' IDs, starting with those in ``main``.
    claims: tuple[str, ...]
    #: The claims that show it best.
    main: tuple[str, ...]
    #: Sentences on how much it changes, and on what stands all the same.
    consequences: tuple[str, ...] = ()

    @property
    def heading(self) -> str:
        """The title, after the kind that says how much weight to give it."""
        return f"{self.kind.capitalize()}. {self.title}"


@dataclass(frozen=True)
class Remark:
    """Sentences on something that holds, and the IDs of the claims that they were read from."""

    text: str
    claims: tuple[str, ...]
