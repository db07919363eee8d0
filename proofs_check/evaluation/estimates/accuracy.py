"""What a run of approximations says about its limit."""

from collections.abc import Sequence
from itertools import pairwise

from flint import arb

from proofs_check.evaluation.balls.failures import Unsupported
from proofs_check.evaluation.balls.reals import Real, settle

#: The guessed error is this many times the change between the last two approximations.
_SAFETY = 100
#: A run whose changes shrink more slowly than this is not extrapolated.
_SLOWEST = 0.97


class Unsettled(Unsupported):
    def __init__(self) -> None:
        super().__init__("the estimates do not settle")


def guess(value: Real, *changes: Real) -> Real:
    """A ball around ``value``. Raises ``Unsettled`` if it would be too wide to be of use."""
    error = _SAFETY * sum((abs(arb(change)) for change in changes), arb(0))
    if not error < abs(value) / 10 and not (error < 1e-9 and abs(arb(value)) < 1e-9):
        raise Unsettled
    return settle(value + arb(0, error.abs_upper()))


def common_limit(runs: Sequence[Sequence[Real]]) -> Real:
    """The one value that all the runs tend to."""
    ends = [_extrapolated(run) for run in runs]
    value = ends[0][-1]
    return guess(value, *(value - other for end in ends for other in end if other is not value))


def _extrapolated(run: Sequence[Real]) -> Sequence[Real]:
    """The last two terms, after Aitken's process for as long as the changes shrink steadily."""
    while len(run) > 3:
        changes = [arb(later - earlier) for earlier, later in pairwise(run)]
        ratios = [later / earlier for earlier, later in pairwise(changes)]
        if not all(0 < ratio < _SLOWEST for ratio in ratios[-2:]):
            break
        steps = zip(run[2:], changes[1:], ratios, strict=True)
        better = [last + change * ratio / (1 - ratio) for last, change, ratio in steps]
        if not abs(better[-1] - better[-2]) < abs(changes[-1]):
            break
        run = better
    return run[-2:]
