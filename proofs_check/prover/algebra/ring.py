"""Exact arithmetic in rational functions of atoms, on FLINT's multivariate polynomials.

The input must be built from normal forms. There a power with a fractional exponent has a base that
is not negative, one with a symbolic exponent has a positive base, and exponents and angles are
single terms. So x^(a/2) and x^(3a) can safely be g and g^6.
"""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, TypeAlias

from flint import fmpq, fmpq_mpoly_ctx, fmpz_poly
from sympy import QQ, Add, Integer, Mul, Pow, Rational, factorint
from sympy.polys.rings import PolyRing

from proofs_check.prover.algebra.expressions import (
    ONE,
    PI,
    ZERO,
    Alternating,
    Cos,
    Expr,
    Sin,
    atoms,
    ordered,
)
from proofs_check.prover.algebra.work import Unproved

Polynomial: TypeAlias = Any
Ratio: TypeAlias = tuple[Polynomial, Polynomial]
#: A base with the symbolic part of an exponent, or ``Sin`` with the symbolic part of an angle.
Family: TypeAlias = tuple[Any, Expr]

_MOST_TERMS = 20_000
_HIGHEST_FACTORED_DEGREE = 100
_HIGHEST_DEGREE = 5_000
_HIGHEST_EXPONENT = 10**6
_LARGEST_MULTIPLE = 24
_MOST_SIDES = 60


@lru_cache(maxsize=1024)
def prime_factors(number: Expr) -> tuple[tuple[Expr, int], ...]:
    """The factors of a positive rational, as far as they are quickly found."""
    found = []
    for whole, direction in ((number.p, 1), (number.q, -1)):
        factors = factorint(whole, limit=10_000) if whole.bit_length() < 600 else {whole: 1}
        found += [(Integer(prime), direction * count) for prime, count in sorted(factors.items())]
    return tuple(found)


def _members(atom: Expr) -> Iterator[tuple[Family, Expr]]:
    """The families that ``atom`` draws on, each with its rational multiple."""
    if atom.is_Pow:
        multiple, unit = atom.exp.as_coeff_Mul()
        bases = prime_factors(atom.base) if atom.base.is_Rational else ((atom.base, 1),)
        for base, count in bases:
            yield (base, unit), multiple * count
    elif isinstance(atom, Sin | Cos):
        multiple, unit = atom.args[0].as_coeff_Mul()
        yield (Sin, unit), multiple


def _step(family: Family, multiples: list[Expr]) -> Expr:
    """The multiple that a family's generator stands for."""
    denominator = math.lcm(*(multiple.q for multiple in multiples))
    numerator = math.gcd(*(multiple.p for multiple in multiples))
    if family[0] is not Sin and (family[1] == 1 or numerator <= 6):
        numerator = 1
    return Rational(numerator, denominator)


class Ring:
    """The rational functions of the atoms of some expressions."""

    def __init__(self, expressions: Iterable[Expr]) -> None:
        multiples: dict[Family, list[Expr]] = {}
        plain: set[Expr] = set()
        waiting = [atom for expression in expressions for atom in atoms(expression)]
        seen: set[Expr] = set()
        while waiting:
            atom = waiting.pop()
            if atom not in seen:
                seen.add(atom)
                members = list(_members(atom))
                for family, multiple in members:
                    multiples.setdefault(family, []).append(multiple)
                if not members:
                    plain.add(atom)
                elif atom.is_Pow and atom.exp.is_Rational:
                    waiting += atoms(atom.base)
        self._steps = {family: _step(family, found) for family, found in multiples.items()}
        for family, found in multiples.items():
            if family[0] is Sin and max(map(abs, found)) > _LARGEST_MULTIPLE * self._steps[family]:
                del self._steps[family]
                plain |= {a for a in seen if family in dict(_members(a))}
        roots = {base for base, unit in self._steps if unit == 1 and base is not Sin}
        named = [atom for family in self._steps for atom in self._atoms_of(family)]
        self.generators = ordered([*(plain - roots), *named])
        self._context = fmpq_mpoly_ctx.get(("g", max(len(self.generators), 1)), "lex")
        self.zero, self.one = map(self._context.constant, (0, 1))
        self._variables = dict(zip(self.generators, self._context.gens(), strict=False))
        self._ratios = {atom: (variable, self.one) for atom, variable in self._variables.items()}
        for base in roots & plain:
            self._ratios[base] = self._generator((base, ONE)) ** self._steps[base, ONE].q, self.one
        #: ``(place, degree, value)``: that power of the generator at ``place`` equals the value.
        self.relations = list(self._relations(ordered(roots - plain)))

    def _atoms_of(self, family: Family) -> list[Expr]:
        base, amount = family[0], family[1] * self._steps[family]
        return [Cos(amount), Sin(amount)] if base is Sin else [Pow(base, amount, evaluate=False)]

    def _generator(self, family: Family) -> Polynomial:
        return self._variables[self._atoms_of(family)[0]]

    def _relations(self, radicands: list[Expr]) -> Iterator[tuple[int, int, Polynomial]]:
        for base in radicands:
            numerator, denominator = self._ratio(base)
            if denominator.is_constant():
                place = self.generators.index(self._atoms_of((base, ONE))[0])
                yield place, self._steps[base, ONE].q, numerator / denominator
        for place, atom in enumerate(self.generators):
            if isinstance(atom, Alternating):
                yield place, 2, self.one
            elif isinstance(atom, Cos) and Sin(*atom.args) in self._variables:
                yield from self._circle(place, self.generators.index(Sin(*atom.args)))

    def _circle(self, across: int, up: int) -> Iterator[tuple[int, int, Polynomial]]:
        """cos^2 + sin^2 = 1, and the minimal polynomial of the cosine of a fraction of pi."""
        multiple, unit = self.generators[across].args[0].as_coeff_Mul()
        order = (multiple / 2).q
        if unit != PI or order > _MOST_SIDES:
            yield across, 2, 1 - self.variable(up) ** 2
            return
        yield up, 2, 1 - self.variable(across) ** 2
        *lower, _ = fmpz_poly.cos_minpoly(order).coeffs()
        rest = sum(c * (2 * self.variable(across)) ** k for k, c in enumerate(lower))
        yield across, len(lower), -rest / 2 ** len(lower)

    def ratio(self, expression: Expr) -> Ratio:
        """The numerator and denominator of ``expression``, in lowest terms."""
        numerator, denominator = map(self._reduce, self._ratio(expression))
        if denominator.is_zero():
            raise Unproved
        if not denominator.is_constant():
            common = _gcd(numerator, denominator)
            numerator, denominator = numerator / common, denominator / common
        lead = denominator.leading_coefficient()
        return numerator / lead, denominator / lead

    def cleared(self, expression: Expr) -> Polynomial:
        """A polynomial with the same sign."""
        numerator, denominator = self.ratio(expression)
        return numerator * denominator

    def _ratio(self, expression: Expr) -> Ratio:
        if expression not in self._ratios:
            found = self._build(expression)
            if len(found[0]) + len(found[1]) > _MOST_TERMS:
                raise Unproved
            self._ratios[expression] = found
        return self._ratios[expression]

    def _build(self, expression: Expr) -> Ratio:
        if expression.is_Rational:
            return self.one * fmpq(expression.p, expression.q), self.one
        if expression.is_Add:
            return self._sum(map(self._ratio, expression.args))
        if expression.is_Mul:
            return self._product(map(self._ratio, expression.args))
        if expression.is_Pow and expression.exp.is_Integer:
            return _raise(self._ratio(expression.base), int(expression.exp))
        counts = [(family, int(k / self._steps[family])) for family, k in _members(expression)]
        if expression.is_Pow:
            return self._product(_raise((self._generator(f), self.one), k) for f, k in counts)
        cosine, sine = self._turn(*counts[0])
        return (sine if isinstance(expression, Sin) else cosine), self.one

    def _turn(self, family: Family, count: int) -> Ratio:
        """The cosine and sine of a multiple of a family's angle."""
        across, up = (self._variables[atom] for atom in self._atoms_of(family))
        cosine, sine = self.one, self.zero
        for _ in range(abs(count)):
            cosine, sine = cosine * across - sine * up, sine * across + cosine * up
        return cosine, sine if count > 0 else -sine

    def _sum(self, terms: Iterable[Ratio]) -> Ratio:
        numerator, denominator = self.zero, self.one
        for top, bottom in terms:
            if bottom == denominator:
                numerator = numerator + top
            else:
                common = _gcd(denominator, bottom)
                numerator = _times(numerator, bottom / common) + _times(top, denominator / common)
                denominator = _times(denominator, bottom / common)
        return numerator, denominator

    def _product(self, factors: Iterable[Ratio]) -> Ratio:
        numerator = denominator = self.one
        for top, bottom in factors:
            numerator, denominator = _times(numerator, top), _times(denominator, bottom)
        return numerator, denominator

    def _reduce(self, polynomial: Polynomial) -> Polynomial:
        while True:
            degrees = polynomial.degrees()
            due = next((rule for rule in self.relations if degrees[rule[0]] >= rule[1]), None)
            if due is None:
                return polynomial
            place, degree, value = due
            variable, reduced = self.variable(place), self.zero
            for order, coefficient in self.coefficients(polynomial, place).items():
                whole, rest = divmod(order, degree)
                reduced += _times(coefficient, _raise((value, value), whole)[0]) * variable**rest
            polynomial = reduced

    def variable(self, place: int) -> Polynomial:
        return self._context.gen(place)

    def coefficients(self, polynomial: Polynomial, place: int) -> dict[int, Polynomial]:
        """The coefficient of each power of one generator."""
        found, order, variable = {}, 0, self.variable(place)
        while not polynomial.is_zero():
            gap = int(polynomial.term_content().degrees()[place])
            polynomial, found[order + gap] = divmod(polynomial / variable**gap, variable)
            order += gap + 1
        return found

    def expanded(self, polynomial: Polynomial) -> Expr:
        terms = []
        for powers, coefficient in polynomial.terms():
            factors = (
                _power(g, int(k)) for g, k in zip(self.generators, powers, strict=False) if k
            )
            terms.append(Mul(Rational(int(coefficient.p), int(coefficient.q)), *factors))
        return Add(*terms)

    def factored(self, expression: Expr) -> Expr:
        """``expression`` as a product of powers of irreducible polynomials."""
        numerator, denominator = self.ratio(expression)
        if numerator.is_zero():
            return ZERO
        number, factors = fmpq(1), []
        for polynomial, direction in ((numerator, 1), (denominator, -1)):
            content, found = _factor(polynomial)
            number *= content**direction
            factors += [_power(self.expanded(factor), direction * int(k)) for factor, k in found]
        return Mul(Rational(int(number.p), int(number.q)), Mul(*factors))


def _power(base: Expr, count: int) -> Expr:
    return Pow(base.base, base.exp * count) if base.is_Pow else Pow(base, count)


def _times(first: Polynomial, second: Polynomial) -> Polynomial:
    if len(first) * len(second) > 100 * _MOST_TERMS:
        raise Unproved
    return first * second


def _raise(ratio: Ratio, count: int) -> Ratio:
    if abs(count) > _HIGHEST_EXPONENT:
        raise Unproved
    for polynomial in ratio:
        terms, variables = len(polynomial), sum(map(bool, polynomial.degrees()))
        if terms > 1:
            degree = abs(count) * int(polynomial.total_degree())
            bound = min(math.comb(abs(count) + terms - 1, terms - 1), (degree + 1) ** variables)
            if bound > _MOST_TERMS or abs(count) > _HIGHEST_DEGREE:
                raise Unproved
        elif terms and (polynomial.coeffs()[0].height_bits() - 1) * abs(count) > 1 << 20:
            raise Unproved
    top, bottom = ratio if count >= 0 else ratio[::-1]
    return top ** abs(count), bottom ** abs(count)


def _spread(polynomial: Polynomial) -> int:
    """The degree, once the powers common to all terms are taken out."""
    return int(max((polynomial / polynomial.term_content()).degrees()))


def _gcd(first: Polynomial, second: Polynomial) -> Polynomial:
    if min(len(first), len(second)) > 1 and max(map(_spread, (first, second))) > _HIGHEST_DEGREE:
        return first.term_content().gcd(second.term_content())
    return first.gcd(second)


def _factor(polynomial: Polynomial) -> tuple[Any, list[tuple[Polynomial, int]]]:
    if _spread(polynomial) <= _HIGHEST_FACTORED_DEGREE and len(polynomial) <= 2_000:
        try:
            content, factors = polynomial.factor()
        except OverflowError:
            return _factor_slowly(polynomial)
        return content, factors
    common, lead = polynomial.term_content(), polynomial.leading_coefficient()
    return lead, [*common.factor()[1], (polynomial / common / lead, 1)]


def _factor_slowly(polynomial: Polynomial) -> tuple[Any, list[tuple[Polynomial, int]]]:
    """python-flint 0.9 overflows in sorting factors that differ only in a long coefficient."""
    context = polynomial.context()
    terms = {
        tuple(map(int, powers)): QQ(int(value.p), int(value.q))
        for powers, value in polynomial.terms()
    }
    content, factors = PolyRing(context.names(), QQ).from_dict(terms).factor_list()

    def exact(value: Any) -> Any:
        return fmpq(int(value.numerator), int(value.denominator))

    return exact(content), [
        (context.from_dict({powers: exact(value) for powers, value in factor.items()}), count)
        for factor, count in factors
    ]
