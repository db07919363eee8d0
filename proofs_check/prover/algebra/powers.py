"""Normal forms of powers and logarithms: irreducible positive bases, single-term exponents."""

from sympy import Add, Mul, Pow

from proofs_check.prover.algebra.expressions import (
    ONE,
    E,
    Exp,
    Expr,
    Log,
    Power,
    Sign,
    as_power,
    atoms,
    exponents,
    log,
    power,
)
from proofs_check.prover.algebra.polynomials import constant_term, summands
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.ring import prime_factors
from proofs_check.prover.algebra.rounding import absolute, alternating, signum
from proofs_check.prover.algebra.signs import (
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Signs,
)


def raised(base: Expr, exponent: Expr, region: Region) -> Expr:
    """``base^exponent``, for two normal forms."""
    if exponent.is_Integer or base == 1:
        return power(base, exponent)
    if base == 0:
        return ONE - signum(exponent, region)
    if exponent.is_Rational:
        factors = _factors(base, NONNEGATIVE, region)
        return Mul(*(_spread(factor, count * exponent, region) for factor, count in factors))
    if region.shows(base, POSITIVE):
        factors = _factors(base, POSITIVE, region)
        for factor, _ in factors:
            region.learn(factor, POSITIVE)
        return Mul(*(_spread(factor, count * exponent, region) for factor, count in factors))
    if region.sign(base) == NEGATIVE:
        return alternating(exponent, region) * raised(region.normal(-base), exponent, region)
    if region.sign(base) == NIL:
        return ONE - Sign(exponent)
    region.doubt(base)
    if region.is_integer(exponent):
        return _whole_power(base, exponent, region)
    return Power(base, exponent)


def _whole_power(base: Expr, exponent: Expr, region: Region) -> Expr:
    """With an integer exponent, the laws of exponents need only that nothing is divided by 0."""
    found = exponents(base)
    if [*found.values()] != [1] and all(count.is_Integer for count in found.values()):
        return Mul(*(raised(part, exponent, region) ** count for part, count in found.items()))
    pieces = [term.as_coeff_Mul() for term in summands(exponent)]
    is_whole = all(count.is_Integer and region.is_integer(unit) for count, unit in pieces)
    if is_whole and region.sign(base) <= NONZERO:
        return Mul(*((base if u == 1 else Power(base, u)) ** count for count, u in pieces))
    steps, rest = constant_term(exponent)
    if steps.is_Integer and steps > 0 and region.sign(rest) <= NONNEGATIVE:
        return power(base, steps) * Power(base, region.normal(rest))
    return Power(base, exponent)


def _factors(product: Expr, signs: Signs, region: Region) -> list[tuple[Expr, Expr]]:
    """Bases with ``signs`` and their exponents, for a product that itself has ``signs``."""
    found: list[tuple[Expr, Expr]] = []
    rest, vanishing = ONE, False
    if product.is_Add:
        product = Mul(*product.primitive(), evaluate=False)
    for factor in Mul.make_args(product):
        base, count = as_power(factor)
        sign = region.sign_as_is(base)
        sign = sign - NIL if signs == POSITIVE or (count.is_Rational and count < 0) else sign
        if not count.is_Integer or sign <= NONNEGATIVE:
            found.append((base, count))
        elif sign <= NONPOSITIVE:
            found.append((-base, count))
            rest *= (-1) ** count
        elif count % 2 == 0:
            found.append((absolute(base, region), count))
        else:
            region.doubt(base)
            rest *= factor
            continue
        vanishing |= 0 in sign and count.is_Rational
    if rest == 1:
        return found
    if vanishing or rest == -1:
        # Where another factor is 0, nothing is known about the sign of the rest.
        return [(Mul(*Mul.make_args(product)), ONE)]
    return [*found, (rest, ONE)]


def _spread(base: Expr, exponent: Expr, region: Region) -> Expr:
    """A power of an irreducible base, as a product with one term in each exponent."""
    exponent = region.normal(exponent)
    if base == 1 or exponent.is_Rational:
        return power(base, exponent)
    if base.is_Rational and (primes := prime_factors(base)) != ((base, 1),):
        return Mul(*(_spread(prime, count * exponent, region) for prime, count in primes))
    if base != E and any(isinstance(atom, Log) for atom in atoms(exponent)):
        base, exponent = E, region.normal(exponent * logarithm(base, region))
    return Mul(*(_single(base, term, region) for term in summands(exponent)))


def _single(base: Expr, term: Expr, region: Region) -> Expr:
    logarithms = [atom for atom in atoms(term) if isinstance(atom, Log)]
    if base == E and len(logarithms) == 1 and logarithms[0] in Mul.make_args(term):
        return _spread(logarithms[0].args[0], term / logarithms[0], region)
    return power(base, term) if term.is_Rational else Pow(base, term)


def logarithm(argument: Expr, region: Region) -> Expr:
    """The logarithm of a normal form, as a sum over its factors."""
    terms = []
    for base, count in _factors(argument, POSITIVE, region):
        if base.is_Rational:
            terms += [count * times * Log(prime) for prime, times in prime_factors(base)]
        elif isinstance(base, Exp):
            terms.append(count * base.args[0])
        else:
            terms.append(count * log(base))
    return Add(*terms)
