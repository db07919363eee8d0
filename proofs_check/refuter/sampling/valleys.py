"""Where a function of one variable is least, and which exact number that place may be.

Nothing here is rigorous. It proposes points, which are then checked like any other.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

from flint import arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.reals import Real, simplest_between
from proofs_check.refuter.points import Coordinate, as_term
from symbolic.notation import tree
from symbolic.notation.tree import Call, Term

#: Gives an exact ball, or None where the function has no value.
Curve: TypeAlias = Callable[[Fraction], Real | None]

_GOLDEN = Fraction(392, 1024)
_TOLERANCE = Fraction(1, 10**15)
_LONGEST_BITS = 30


def lowest_places(
    curve: Curve, places: Sequence[Fraction], *, steps: int, most: int, whole: bool = False
) -> Iterator[Fraction]:
    """Zeros of ``curve`` and local minima of its size, found from a scan of ``places``."""
    scan = [(x, y) for x in places if (y := curve(x)) is not None]
    brackets = []
    following = scan[2:] + scan[-1:]
    for (a, first), (b, middle), (c, last) in zip(scan, scan[1:], following, strict=False):
        if first * middle < 0:
            brackets.append((arb(0), a, b))
        elif middle * last >= 0 and abs(middle) < abs(first) and abs(middle) <= abs(last) and b < c:
            brackets.append(((abs(middle) / abs(first).min(abs(last))).mid(), a, c))
    # A flat bottom is exactly 0 over 0, and sorts as the deepest.
    brackets.sort(key=lambda bracket: float(bracket[0]) if bracket[0].is_finite() else 0.0)
    # A periodic function has many equal valleys, and the one nearest to 0 is the best to show.
    nearest = sorted(brackets, key=lambda bracket: abs(bracket[1] + bracket[2]))[: most // 2]
    for _, lower, upper in [*nearest, *(b for b in brackets if b not in nearest)][:most]:
        yield _descend(curve, lower, upper, steps, whole)


def _descend(curve: Curve, lower: Fraction, upper: Fraction, steps: int, whole: bool) -> Fraction:
    """Golden-section search."""

    def height(x: Fraction) -> Real:
        value = curve(x)
        return arb.pos_inf() if value is None else abs(value)

    def towards(start: Fraction, end: Fraction) -> Fraction:
        if whole:
            return Fraction(round(start + (end - start) * _GOLDEN))
        step = (end - start) / 64
        rough = start + (end - start) * _GOLDEN
        scale = Fraction(2) ** (step.denominator.bit_length() - abs(step.numerator).bit_length())
        return round(rough * scale) / scale

    best = towards(lower, upper)
    least = height(best)
    for _ in range(steps):
        trial = towards(best, upper if upper - best > best - lower else lower)
        if trial == best or least == 0:
            break
        value = height(trial)
        if value < least:
            lower, upper = (best, upper) if trial > best else (lower, best)
            best, least = trial, value
        else:
            lower, upper = (lower, trial) if trial > best else (trial, upper)
    return best


def rounded(value: Fraction, digits: int) -> Fraction:
    """The simplest rational that shares about ``digits`` digits with ``value``."""
    slack = abs(value) / 10**digits
    return simplest_between(value - slack, value + slack)


def _root(degree: int) -> Callable[[Term], Term]:
    return lambda r: tree.Pow(r, as_term(Fraction(1, degree)))


def _times_pi(r: Term) -> Term:
    pi = tree.Constant("pi")
    top, bottom = (r.numerator, r.denominator) if isinstance(r, tree.Div) else (r, None)
    multiple = pi if top == tree.number(1) else tree.Mul((top, pi))
    return multiple if bottom is None else tree.Div(multiple, bottom)


#: Pairs of a function, and the tree of its inverse.
_SHAPES: tuple[tuple[Callable[[Real], Real], Callable[[Term], Term]], ...] = (
    (lambda x: x * x, lambda r: Call("sqrt", (r,))),
    (lambda x: x / arb.pi(), _times_pi),
    (arb.log, lambda r: tree.Constant("e") if r == tree.number(1) else Call("exp", (r,))),
    (arb.exp, lambda r: Call("log", (r,))),
    *((lambda x, degree=degree: x**degree, _root(degree)) for degree in (3, 4, 5)),
)


def exact_forms(value: Fraction) -> Iterator[Coordinate]:
    """Short exact numbers that agree with ``value`` to many digits."""
    if abs(value) < _TOLERANCE:
        yield Fraction(0)
    if (short := _short(value)) is not None:
        yield short
        return
    with ctx.workprec(128):
        size = arb(reals.rational(abs(value)))
        images = [(forward(size), backward) for forward, backward in _SHAPES if 1e-9 < size < 1e9]
    for image, backward in images:
        if reals.is_moderate(image) and (short := _short(reals.fraction(image))):
            form = backward(as_term(short))
            yield form if value > 0 else tree.Neg(form)
            return
    yield from _quadratic(value)


def _short(value: Fraction) -> Fraction | None:
    near = rounded(value, 15)
    bits = abs(near.numerator).bit_length() + near.denominator.bit_length()
    return near if bits <= _LONGEST_BITS else None


def _quadratic(value: Fraction) -> Iterator[Term]:
    """``centre +/- sqrt(square)``, with a short centre."""
    for denominator in (1, 2, 4, 3, 6):
        for numerator in range(-8, 9):
            centre = Fraction(numerator, denominator)
            square = _short((value - centre) ** 2) if centre and abs(value) < 1000 else None
            if square and square.denominator < 1000:
                root: Term = Call("sqrt", (as_term(square),))
                yield tree.Add((as_term(centre), root if value > centre else tree.Neg(root)))
                return
