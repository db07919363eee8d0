"""Functions that are exactly a polynomial on each side of a point.

Each operation builds the text and the polynomials together, so limits and derivatives at the point
can be read off the coefficients.
"""

import math
import operator
from dataclasses import dataclass, replace
from fractions import Fraction

from flint import fmpq, fmpq_poly

from benchmarks.generators.subjects import common, renamed, spelt


@dataclass(frozen=True)
class Piecewise:
    text: str
    #: At a small distance h > 0 to the left, at the point, and at h to the right, as polynomials
    #: in h. None where the function is undefined.
    parts: tuple

    def __add__(self, other):
        return combined("({} + {})", operator.add, self, other)

    def __sub__(self, other):
        return combined("({} - {})", operator.sub, self, other)

    def __mul__(self, other):
        return combined("({}*{})", operator.mul, self, other)

    def written(self, template):
        """The same function in other words."""
        return replace(self, text=template.format(self.text))

    @property
    def value(self):
        return None if self.parts[1] is None else _fraction(self.parts[1][0])

    def sides(self, ways=(-1, 1)):
        """The polynomial on each of these sides on which the function is defined."""
        return {way: self.parts[way + 1] for way in ways if self.parts[way + 1] is not None}

    def limits(self, power=0, ways=(-1, 1)):
        """The one-sided limits of the function over (x - point)^power."""
        return [
            way**power
            * (_sign(part) * math.inf if part.truncate(power) else _fraction(part[power]))
            for way, part in self.sides(ways).items()
        ]

    def slopes(self, order=1):
        """The limits of a derivative from each side."""
        scale = math.factorial(order)
        return [way**order * scale * _fraction(part[order]) for way, part in self.sides().items()]

    def derivative(self, order=1):
        is_continuous = self.value is not None and common(self.value, *self.limits()) is not None
        if not is_continuous or any(common(*self.slopes(n)) is None for n in range(1, order)):
            return None
        return common(*self.slopes(order))


def combined(template, operation, *operands):
    parts = zip(*(operand.parts for operand in operands), strict=True)
    return Piecewise(
        template.format(*(operand.text for operand in operands)),
        tuple(None if any(p is None for p in part) else operation(*part) for part in parts),
    )


def constant(number):
    number = Fraction(number)
    return Piecewise(spelt(number), (fmpq_poly([fmpq(number.numerator, number.denominator)]),) * 3)


def offset(point):
    """x - point."""
    text = "x" if point == "0" else f"(x - {point})"
    return Piecewise(text, (fmpq_poly([0, -1]), fmpq_poly([]), fmpq_poly([0, 1])))


def power(f, exponent):
    return combined(f"({{}}^{exponent})", lambda part: part**exponent, f)


def absolute(f):
    return combined("abs({})", lambda part: _sign(part) * part, f)


def sign(f):
    return combined("sign({})", lambda part: fmpq_poly([_sign(part)]), f)


def larger(f, g):
    return combined("max({}, {})", lambda p, q: p if _sign(p - q) > 0 else q, f, g)


def smaller(f, g):
    return combined("min({}, {})", lambda p, q: p if _sign(p - q) < 0 else q, f, g)


def floor(f):
    return combined("floor({})", _floor, f)


def ceil(f):
    return combined("ceil({})", lambda part: -_floor(-part), f)


def spike(f):
    """1 where f is 0, and 0 elsewhere."""
    return combined("(0^({}^2))", lambda part: fmpq_poly([int(not part)]), f)


def where_nonnegative(f, template="(sqrt({})^2)"):
    return combined(template, lambda part: part if _sign(part) >= 0 else None, f)


def where_nonzero(f):
    return combined("({0}^2/{0})", lambda part: part or None, f)


def antiderivative(f, point):
    """The integral from the point, of a function that is defined on both sides."""
    left, _, right = f.parts
    text = f"integral({renamed(f.text, 'w')}, w, {point}, x)"
    return Piecewise(text, (-left.integral(), fmpq_poly([]), right.integral()))


def _sign(part):
    """Its sign for small h > 0."""
    return next((1 if c > 0 else -1 for c in part.coeffs() if c), 0)


def _floor(part):
    whole = part[0].floor()
    return fmpq_poly([whole - (_sign(part - whole) < 0)])


def _fraction(number):
    return Fraction(int(number.p), int(number.q))
