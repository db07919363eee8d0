"""Definite integrals over an open interval on which the integrand is smooth."""

from functools import partial

from sympy import Add

from proofs_check.prover.algebra.domain import is_defined, is_smooth
from proofs_check.prover.algebra.expressions import (
    INFINITY,
    ONE,
    PI,
    ZERO,
    Abs,
    Arbitrary,
    Atan,
    Cos,
    E,
    Expr,
    Integral,
    Log,
    Sin,
    atoms,
    depends,
    exp,
    exponents,
    find,
    finite,
    is_infinite,
    put,
)
from proofs_check.prover.algebra.inverses import inverse
from proofs_check.prover.algebra.polynomials import denominators, is_rational_in, kernels
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.signs import NONPOSITIVE, direction
from proofs_check.prover.algebra.work import Unproved, require
from proofs_check.prover.calculus import limits
from proofs_check.prover.calculus.antiderivatives import antiderivative
from proofs_check.prover.calculus.classical import classical
from proofs_check.prover.calculus.derivatives import derivative
from proofs_check.prover.calculus.pieces import combine
from proofs_check.prover.calculus.terms import standard_kernels

_MOST_CHANGES = 2
_MOST_QUARTERS = 8


class Integration:
    """An integral whose lower limit is below its upper, with an integrand defined between them."""

    def __init__(self, integral: Expr, region: Region, changes: int = _MOST_CHANGES) -> None:
        self.region, self._changes = region, changes
        self.lower, self.upper = self.span = integral.limits
        self.x, self.inside = region.over(self.lower, self.upper)
        self.body = self.inside.normal(integral.at(self.x))

    def value(self) -> Expr:
        """A normal form, in which what is left of the integral converges; or ``oo`` or ``-oo``."""
        require(self._is_smooth(self.body))
        x, work = self.x, self.region.work
        found = work.attempt(partial(self._from_table, self.body))
        if self._is_periodic() and any(depends(base, x) for base in denominators(self.body)):
            # The usual antiderivatives jump at multiples of pi.
            found = work.within(work.left // 2, self._on_standard_range)
        found = work.attempt(self._by_antiderivative) if found is None else found
        if found is None or found.has(Integral):
            moved = work.attempt(self._on_standard_range)
            found = found if moved is None else moved
        if found is None:
            found = work.first([partial(self._remainder, self.body), self._whole])
        if found is None:
            raise Unproved
        return found

    def _from_table(self, body: Expr) -> Expr | None:
        if self.span != (ZERO, INFINITY):
            return None
        found = classical(body, self.x, self.region)
        return None if found is None else self.region.normal(found)

    def _on_standard_range(self) -> Expr | None:
        """The value after a change of variable, if that gives a closed form or folds the range."""
        x, lower, upper, region = self.x, self.lower, self.upper, self.region
        if not self._changes or self.body.has(Arbitrary, Integral):
            return None
        if region.sign(upper) <= NONPOSITIVE:
            return self._changed(-x, -upper, -lower)
        if is_infinite(lower) or lower == -upper:
            region.work.doubts.append(x)
        values = []
        for back, start, end in self._standard_pieces():
            values.append(self._changed(back, start, end))
            if values[-1].has(Integral):
                return None
        return combine(Integral, values) if values else None

    def _standard_pieces(self) -> list[tuple[Expr, Expr, Expr]]:
        """Smooth monotone maps, each with its range, whose images together make up this range."""
        x, lower, upper = self.x, self.lower, self.upper
        if self.span.is_endless:
            return []
        first, last = (self.region.normal(2 * end / PI) for end in (lower, upper))
        if self.body.has(Sin, Cos):
            if not (first.is_Integer and last.is_Integer and last - first <= _MOST_QUARTERS):
                return []
            angle, end = (2 * Atan(x), ONE) if self._is_periodic() else (Atan(x), INFINITY)
            return [(turn * PI / 2 + angle, ZERO, end) for turn in range(first, last)]
        if (lower, upper) != (ZERO, ONE):
            has_roots = any(atom.is_Pow and atom.base != E for atom in atoms(self.body))
            return [(lower + (upper - lower) * x, ZERO, ONE)] if has_roots else []
        return [(exp(-x), ZERO, INFINITY)] if self.body.has(Log(x)) else []

    def _is_periodic(self) -> bool:
        """Whether the integrand is a rational function of sines and cosines."""
        return all(isinstance(a, Sin | Cos) or not depends(a, self.x) for a in atoms(self.body))

    def _changed(self, back: Expr, start: Expr, end: Expr) -> Expr:
        self.region.cite("change of variable")
        body = put(self.body, {self.x: back}) * Abs(derivative(back, self.x))
        integral = Integral.of(body, self.x, start, end)
        return Integration(integral, self.region, self._changes - 1).value()

    def _by_antiderivative(self) -> Expr | None:
        primitive, rest = ZERO, ZERO
        for kernel, coefficient in kernels(self.body, self.x).items():
            found = antiderivative(kernel, self.x, self.inside) if self._is_smooth(kernel) else None
            if found is None:
                rest += coefficient * kernel
            else:
                primitive += coefficient * found
        if primitive == 0 and rest != 0:
            return None
        self.region.cite("the fundamental theorem of calculus")
        change = self._change(primitive)
        if rest == 0:
            return change
        return None if is_infinite(change) else change + self._remainder(self.inside.normal(rest))

    def _is_smooth(self, expression: Expr) -> bool:
        return is_smooth(expression, self.x, self.inside)

    def _at_ends(self, function: Expr) -> list[Expr]:
        x, region = self.x, self.region
        return [limits.limit(function, x, end, side, region) for end, side in self.span.ends]

    def _change(self, primitive: Expr) -> Expr:
        """How much a smooth function grows from one end to the other."""
        start, end = self._at_ends(self.inside.normal(primitive))
        if is_infinite(start) and start == end:
            raise Unproved
        if is_infinite(start) or is_infinite(end):
            return end if is_infinite(end) else -start
        return self.region.normal(end - start)

    def _remainder(self, body: Expr) -> Expr:
        """The integral of terms without an antiderivative, as a combination of standard ones."""
        terms = []
        for kernel, coefficient in standard_kernels(body, self.x, self.inside).items():
            require(is_defined(coefficient, self.region) and self._is_smooth(kernel))
            terms.append(self.region.normal(coefficient) * self._of_kernel(kernel))
        return Add(*terms)

    def _of_kernel(self, kernel: Expr) -> Expr:
        methods = (self._from_table, self._by_change_of_variable, self._by_parts)
        found = self.region.work.first(partial(method, kernel) for method in methods)
        if found is not None:
            return found
        require(self._tails(kernel) == 0)
        return self._integral(kernel)

    def _integral(self, body: Expr) -> Expr:
        return self.region.keep(Integral.of(self.inside.normal(body), self.x, *self.span))

    def _by_change_of_variable(self, kernel: Expr) -> Expr | None:
        """Make the argument of an arbitrary function the variable."""
        x = self.x
        inner = [u for atom in find(kernel, Arbitrary) for u in atom.args if depends(u, x)]
        if not inner or x in inner or not is_rational_in(inner[0], x):
            return None
        slope = direction(self.inside.sign(derivative(inner[0], x)))
        if not slope:
            return None
        ends = self._at_ends(inner[0])[::slope]
        u, there = self.region.over(*ends, spelling="u")
        back = inverse(inner[0], x, u, there)
        if back is None or not is_rational_in(back, u) or not is_smooth(back, u, there):
            return None
        if not self.inside.is_zero(put(back, {u: inner[0]}) - x):
            return None
        self.region.cite("change of variable")
        body = slope * put(kernel, {x: back}) * derivative(back, u)
        return finite(Integration(Integral.of(body, u, *ends), self.region).value())

    def _by_parts(self, kernel: Expr) -> Expr | None:
        """Move a derivative off an arbitrary function, if the rest of the kernel is lower."""
        x = self.x
        found = [atom for atom in find(kernel, Arbitrary) if depends(atom, x)]
        moving = [
            (atom.head.orders[place], atom.head, place, atom)
            for atom in found
            for place, part in enumerate(atom.args)
            if depends(part, x)
        ]
        if not moving or len(moving) != len(found):
            return None
        *others, (order, head, place, atom) = sorted(moving, key=lambda entry: entry[:2])
        if not order or atom.args[place] != x or exponents(kernel).get(atom) != 1:
            return None
        # Of G' H and G H' only one is rewritten, so that the rewriting ends.
        if any((lower + 1, other.name) >= (order, head.name) for lower, other, *_ in others):
            return None
        self.region.cite("integration by parts")
        primitive = kernel / atom * atom.differentiated(place, -1)
        rest = self.inside.normal(kernel - derivative(primitive, x))
        return finite(self._change(primitive)) + self._remainder(rest)

    def _whole(self) -> Expr | None:
        sign = self._tails(self.body)
        return None if sign is None else sign * INFINITY if sign else self._integral(self.body)

    def _tails(self, body: Expr) -> int | None:
        """0 if the integral of a smooth ``body`` converges, and its sign if it is infinite."""
        signs = set()
        for point, side in self.span.ends:
            if not limits.is_smooth_at(body, self.x, point, self.region):
                self.region.cite("the comparison test")
                value, study = limits.approach(point, side, self.region)
                stretch = -side * derivative(value, study.t)
                signs.add(limits.tail(put(body, {self.x: value}) * stretch, study))
        signs -= {0}
        return 0 if not signs else signs.pop() if len(signs) == 1 else None
