"""A claim with its names written out, and points of its domain, for mpmath."""

import random

from mpmath import mpf

from proofs_check.claims.definitions import expand
from proofs_check.refuter.setting import Setting
from symbolic.notation import tree
from tests.support.paper_in_mpmath import holds, value

VALUES = [mpf(x) / 8 for x in (0, 2, 3, 5, 7, 8, 11, 13, 16, 21, 24, 32, 40)]


class Written:
    def __init__(self, claim):
        setting = Setting(claim)
        self.model = claim.model
        self.statement, *self.domain = (
            expand(part, claim.samples) for part in (setting.statement, *setting.assumptions)
        )
        self._conditions = [(tree.free_names(one), one) for one in self.domain]

    def holds(self, point):
        return holds(self.statement, point, self.model)

    def admits(self, point, new=None):
        """Whether the conditions on the point's symbols hold, or only those on the ``new`` one."""
        return all(
            holds(one, point, self.model)
            for names, one in self._conditions
            if names <= point.keys() and (new is None or new in names)
        )

    def points(self, seed, fixed):
        """Points of the domain, drawn a symbol at a time."""
        generator = random.Random(seed)
        used = set().union(*map(tree.free_names, (self.statement, *self.domain)))
        names = sorted(used - fixed.keys())
        for _ in range(200 if self.admits(fixed) else 0):
            point = dict(fixed)
            for name in generator.sample(names, len(names)):
                tries = [*self._equated(name, point), *generator.sample(VALUES, len(VALUES))]
                wider = ({**point, name: x} for x in tries)
                if (point := next((one for one in wider if self.admits(one, name)), None)) is None:
                    break
            else:
                yield point

    def _equated(self, name, point):
        for one in self.domain:
            if getattr(one, "operators", ()) == ("=",) and tree.Name(name) in one.terms:
                (other,) = set(one.terms) - {tree.Name(name)}
                if tree.free_names(other) <= point.keys():
                    yield value(other, point, self.model)
