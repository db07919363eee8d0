"""A term whose value is known, and the true and false claims that follow from that."""

import operator
import re
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import NamedTuple

TINY = Fraction(1, 10**60)
_RELATIONS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
#: No finite value is this one, so "!=" tells whether the engine finds any value at all.
_FAR = Fraction(10**6)


class Case(NamedTuple):
    claim: str
    assumptions: tuple[str, ...]
    truth: bool

    @property
    def line(self):
        """As in benchmarks/claim_lists."""
        return f"{self.claim} | {'; '.join(self.assumptions)}".removesuffix(" | ")


@dataclass(frozen=True)
class Subject:
    term: str
    #: All that ``term - base`` comes to on the domain: fractions, ±inf, and None for no value.
    values: frozenset
    #: What a careless method would find in their place.
    decoys: tuple = ()
    base: str = ""
    assumptions: tuple[str, ...] = ()

    def holds(self, relation, bound):
        """A limit that diverges has a value only where it is compared with oo or -oo."""
        return all(
            value is not None
            and (abs(value) != inf or abs(bound) == inf)
            and _RELATIONS[relation](value, bound)
            for value in self.values
        )

    def case(self, relation, bound):
        side = f"{self.base} + {spelt(bound)}" if self.base and abs(bound) != inf else spelt(bound)
        return Case(f"{self.term} {relation} {side}", self.assumptions, self.holds(relation, bound))

    def cases(self, generator):
        """A false claim, and a true one if there is any. Half are such as any slip would turn."""
        known = sorted({*self.values, *self.decoys} - {None})
        finite = [value for value in known if abs(value) != inf] or [Fraction(0)]
        sharp = [(relation, value) for relation in ("=", "!=") for value in known]
        sharp.append(("!=", _FAR))
        bounds = [value + step for value in finite for step in (0, 0, 0, 1, -1, TINY, -TINY)]
        bounds += [inf, -inf] if self.term.startswith("limit") else []
        blunt = [(relation, bound) for relation in _RELATIONS for bound in bounds]
        for truth in (False, True):
            pools = [[one for one in pool if self.holds(*one) == truth] for pool in (sharp, blunt)]
            if any(pools):
                yield self.case(*generator.choice(generator.choice([*filter(None, pools)])))


def subject(term, value, *decoys, base="", assumptions=()):
    """A term that has one value, or none, on its whole domain."""
    return Subject(term, frozenset([value]), decoys, base, assumptions)


def spelt(number):
    """A number in the input language, safe as a factor or an exponent."""
    if abs(number) == inf:
        return "oo" if number > 0 else "-oo"
    number = Fraction(number)
    near = number.limit_denominator(10**6)
    if near != number and ((number - near) / TINY).denominator < 10**6:
        return f"({spelt(near)} + {spelt((number - near) / TINY)}/10^60)"
    return str(number) if number >= 0 and number.denominator == 1 else f"({number})"


def coefficient(generator):
    return Fraction(generator.choice(["1", "1", "2", "3", "-1", "-2", "1/2", "-3/2"]))


def times(number, text):
    return text if number == 1 else f"{spelt(number)}*{text}"


def common(*values):
    """The value that all have, or None."""
    return values[0] if len(set(values)) == 1 else None


def renamed(text, new, old="x"):
    return re.sub(rf"\b{old}\b", new, text)
