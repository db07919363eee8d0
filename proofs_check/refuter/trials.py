"""One relation, tried at one point."""

import math
from dataclasses import dataclass, replace
from enum import Enum, auto

from flint import arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import (
    Diverges,
    InfinitePart,
    Undefined,
    Unknown,
    Unsupported,
)
from proofs_check.evaluation.balls.reals import Real
from proofs_check.evaluation.balls.scope import OutOfEffort, Scope
from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.evaluation.evaluate import compare
from symbolic.notation.tree import Chain, Operator, Term

#: Tied sides count as having been seen to be equal once they share this many digits.
AGREEMENT = 8
DIVERGENT = "what diverges has no value, unless it is compared with oo itself"


class Status(Enum):
    HOLDS = auto()
    FAILS = auto()
    #: Fails because a side has no value.
    UNDEFINED = auto()
    #: The enclosures of the two sides overlap.
    TIED = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Infinity:
    sign: int


Side = Real | Infinity | Undefined | Unknown


@dataclass(frozen=True)
class Trial:
    status: Status
    left: Side
    right: Side
    #: To how many digits the comparison was made.
    digits: int = 0
    #: The debatable conventions on which the outcome rests.
    conventions: frozenset[str] = frozenset()
    #: The left side less the right, if both are numbers.
    gap: Real | None = None
    #: Whether a limit was given a value that it has only if it exists.
    presumes: bool = False

    @property
    def refutes(self) -> bool:
        return self.status in (Status.FAILS, Status.UNDEFINED)

    @property
    def agrees(self) -> bool:
        """Whether the sides are tied to enough digits to count as having been seen to be equal."""
        return self.status is Status.TIED and self.digits >= AGREEMENT

    @property
    def is_fragile(self) -> bool:
        """Whether it takes two balls that overlap for equal numbers."""
        return self.status is Status.TIED or (self.status is Status.HOLDS and self.presumes)

    @property
    def weakness(self) -> int:
        """0 for plain falsehood, 1 for a missing value, and 2 for a matter of convention."""
        sides = (self.left, self.right)
        missing = [side.by_convention for side in sides if isinstance(side, Undefined)]
        if missing:
            return 1 + (all(missing) or DIVERGENT in self.conventions)
        return 2 if self.conventions else 0

    @property
    def was_cut_short(self) -> bool:
        return any(isinstance(side, OutOfEffort) for side in (self.left, self.right))

    @property
    def may_sharpen(self) -> bool:
        """Whether more precision could change the outcome."""
        hopeless = any(isinstance(side, Unsupported) for side in (self.left, self.right))
        return (self.is_fragile or self.status is Status.UNKNOWN) and not hopeless

    def descriptions(self) -> tuple[str, str]:
        """Both sides, with enough digits to show that they differ."""
        digits = 20
        gap = self.gap
        if gap is not None and reals.sign(gap):
            digits = max(digits, min(_digits_apart(self.left, self.right, gap) + 6, 5000))
        with ctx.workprec(4 * digits):
            return _describe(self.left, digits), _describe(self.right, digits)


def try_link(link: Chain, scope: Scope) -> Trial:
    scope = replace(scope, presumptions=set())
    infinite = any(map(infinity_sign, link.terms))
    left, right = (_side(term, scope, infinite) for term in link.terms)
    conventions = frozenset(scope.conventions)
    if isinstance(left, Undefined) or isinstance(right, Undefined):
        if _holds_at_infinity(left, link.operators[0], right):
            conventions |= {DIVERGENT}
        return Trial(Status.UNDEFINED, left, right, 0, conventions)
    if isinstance(left, Unknown) or isinstance(right, Unknown):
        return Trial(Status.UNKNOWN, left, right)
    digits = int(ctx.prec * math.log10(2))
    gap = None
    if isinstance(left, Infinity) or isinstance(right, Infinity):
        holds = compare(_rank(left), link.operators[0], _rank(right))
    else:
        holds, gap = compare(left, link.operators[0], right), left - right
        error = arb(left).rad() + arb(right).rad()
        if error > 0 and not (reals.is_exact(left) and reals.is_exact(right)):
            digits = min(digits, _digits_apart(left, right, error))
    status = Status.TIED if holds is None else Status.HOLDS if holds else Status.FAILS
    return Trial(status, left, right, digits, conventions, gap, bool(scope.presumptions))


def _rank(side: Side) -> int:
    return side.sign if isinstance(side, Infinity | Diverges) else 0


def _holds_at_infinity(left: Side, operator: Operator, right: Side) -> bool:
    """Whether the link would hold if what diverges had the value +oo or -oo."""
    if not all(isinstance(side, Diverges) or reals.is_real(side) for side in (left, right)):
        return False
    return bool(compare(_rank(left), operator, _rank(right)))


def _side(term: Term, scope: Scope, may_be_infinite: bool) -> Side:
    if infinity_sign(term):
        return Infinity(infinity_sign(term))
    try:
        return scope.value(term)
    except Diverges as failure:
        return Infinity(failure.sign) if may_be_infinite else failure
    except InfinitePart as failure:
        return Unsupported(str(failure)) if may_be_infinite else failure
    except (Undefined, Unknown) as failure:
        return failure


def _digits_apart(left: Real, right: Real, distance: Real) -> int:
    """How many leading digits lie above ``distance``. Sides around 0 are measured against 1."""
    size = arb(left).abs_lower().max(arb(right).abs_lower())
    ratio = (size if size > 0 else arb(1)) / arb(distance).abs_upper()
    digits = ratio.log_base(10)
    return int(min(max(float(digits), 0), 10**6)) if digits.is_finite() else 0


def _describe(side: Side, digits: int) -> str:
    if isinstance(side, Infinity):
        return "oo" if side.sign > 0 else "-oo"
    if isinstance(side, Undefined):
        return f"undefined: {side}"
    return "not computed" if isinstance(side, Unknown) else reals.describe(side, digits)
