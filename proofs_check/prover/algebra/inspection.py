"""The sign of a normal form, from its factors and the ranges of its atoms. No search is made."""

from collections.abc import Iterator
from functools import reduce

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import records
from proofs_check.prover.algebra import signs as sets
from proofs_check.prover.algebra.elimination import Constraint, Elimination
from proofs_check.prover.algebra.expressions import PI, Expr, atoms, symbols
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.ring import Ring
from proofs_check.prover.algebra.sides import without_logarithms
from proofs_check.prover.algebra.signs import (
    ANY,
    NEGATIVE,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Known,
    Signs,
)
from proofs_check.prover.algebra.values import constant_sign, rational_bounds


def inspect(expression: Expr, region: Region) -> Signs:
    """The signs that a normal form may have."""
    found = ANY if symbols(expression) else constant_sign(expression)
    if len(found) > 1:
        found &= _by_structure(expression, region)
    if len(found) > 1 and not expression.is_Mul and not expression.is_Pow:
        found &= _by_elimination(expression, region)
    if len(found) > 1 and expression.is_Add and _is_logarithmic(expression):
        plain = without_logarithms(expression, region)
        found &= ANY if plain is None else region.sign(plain)
    if len(found) > 1 and expression.is_Add and len(expression.args) == 2:
        found &= _of_two_powers(expression, region)
    if len(found) > 1:
        found &= _by_conditions(expression, region)
    if found >= NONZERO and expression.is_Mul and any(k.is_Mul for k, _ in region.known):
        found &= _by_elimination(expression, region)
    return found


def _is_logarithmic(total: Expr) -> bool:
    return all(isinstance(term.as_coeff_Mul()[1], kinds.Log) for term in total.args)


def _of_two_powers(total: Expr, region: Region) -> Signs:
    """The sign of u^a - v^a is that of a (log u - log v)."""
    one, other = total.args
    counts = [count for term in (one, other) for count in kinds.exponents(term).values()]
    signs = region.sign_as_is(one), region.sign_as_is(other)
    if all(count.is_Rational for count in counts) or {*signs} != {POSITIVE, NEGATIVE}:
        return ANY
    return sets.times(signs[0], region.sign(kinds.Log(-one / other)))


def _by_conditions(expression: Expr, region: Region) -> Signs:
    found = ANY
    for known, signs in region.known:
        if known == expression:
            found &= signs
        elif symbols(known) == symbols(expression) and known == -expression:
            found &= sets.opposite(signs)
    return found


def _by_structure(expression: Expr, region: Region) -> Signs:
    if expression.is_Mul:
        return reduce(sets.times, map(region.sign_as_is, expression.args), POSITIVE)
    if expression.is_Pow:
        base, exponent = expression.args
        if not exponent.is_Rational:
            return POSITIVE
        found = region.sign_as_is(base)
        if not exponent.is_Integer:
            found &= NONNEGATIVE
        elif exponent.is_even:
            found = frozenset(map(abs, found))
        return found - NIL if exponent < 0 else found
    if expression.is_Add:
        return sets.total(map(region.sign_as_is, expression.args))
    return _of_function(expression, region) if expression.args else ANY


def _of_function(atom: Expr, region: Region) -> Signs:
    first = atom.args[0]
    match atom:
        case _ if isinstance(atom, (kinds.Sign, *records.ODD_AND_INCREASING)):
            return region.sign(first)
        case kinds.Abs():
            return frozenset(map(abs, region.sign(first)))
        case kinds.Log():
            return region.sign(first - 1)
        case kinds.Gamma():
            return POSITIVE if region.sign(first) == POSITIVE else NONZERO
        case kinds.Zeta() | kinds.Exp():
            return POSITIVE
        case kinds.Alternating():
            return NONZERO
        case kinds.LowerGamma() | kinds.LowerBeta():
            return region.sign(first) & NONNEGATIVE
        case kinds.Power():
            return _of_power(region.sign(first))
        case kinds.Polygamma() if first > 0 and region.sign(atom.args[1]) == POSITIVE:
            return POSITIVE if first % 2 else NEGATIVE
        case kinds.Sin() | kinds.Cos():
            return _of_sine(first + PI / 2 if isinstance(atom, kinds.Cos) else first, region)
        case kinds.Binomial() if region.is_integer(first) and region.is_integer(atom.args[1]):
            return NONNEGATIVE if region.sign(first) <= NONNEGATIVE else ANY
        case kinds.Ranged():
            return _of_operation(atom, region)
    return ANY


def _of_power(base: Signs) -> Signs:
    return base | POSITIVE if base <= NONNEGATIVE else base | NONZERO


def _of_sine(angle: Expr, region: Region) -> Signs:
    for turn in (0, -1, 1):
        margins = region.sign(angle - turn * PI) | region.sign((turn + 1) * PI - angle)
        if margins <= NONNEGATIVE:
            return sets.opposite(margins | POSITIVE) if turn else margins | POSITIVE
    return ANY


def _of_operation(operation: Expr, region: Region) -> Signs:
    lower, upper = operation.limits
    discrete, endless = operation.discrete, operation.limits.is_endless
    length = POSITIVE if endless else region.sign(operation.length(lower, upper))
    if not discrete and length <= NONPOSITIVE:
        lower, upper = upper, lower
    elif not discrete and not length <= NONNEGATIVE:
        return ANY
    variable, inside = region.without_operations().over(lower, upper, discrete=discrete)
    # An empty range leaves the body no sign at all, but the operation still has a value.
    body = inside.sign(operation.at(variable)) or ANY
    if isinstance(operation, kinds.Product):
        return _of_power(body)
    return ANY if body >= NONZERO else sets.times(body, length)


def ranges(atom: Expr, region: Region) -> list[Known]:
    """Bounds that hold for an atom throughout the region."""
    return region.once(("ranges", atom), lambda: list(_ranges(atom, region)), [])


def _ranges(atom: Expr, region: Region) -> Iterator[Known]:
    if not symbols(atom) and (bounds := rational_bounds(atom)):
        yield from (Known(atom - bounds[0], POSITIVE), Known(bounds[1] - atom, POSITIVE))
    if not atom.args:
        return
    yield Known(atom, _by_structure(atom, region))
    first = atom.args[0]
    if isinstance(atom, kinds.BuiltIn):
        values = atom.record.named(atom.args)
        yield from (records.known(bound, values) for bound in atom.record.bounds)
    if isinstance(atom, kinds.Alternating):
        yield from (Known(1 - atom, NONNEGATIVE), Known(1 + atom, NONNEGATIVE))
    elif isinstance(atom, kinds.Floor):
        for whole in (1, 0):
            if region.sign(first - whole) <= NONNEGATIVE:
                yield Known(atom - whole, NONNEGATIVE)
    elif atom.is_Pow:
        yield Known(atom - 1, sets.times(region.sign(first - 1), region.sign(atom.exp)))


def related(expression: Expr, region: Region) -> list[Known]:
    """The conditions that bear on ``expression``, directly or through each other."""
    reached = symbols(expression) | set(atoms(expression))
    found: dict[Known, None] = {}
    while fresh := [
        known
        for known in region.known
        if known not in found
        and not reached.isdisjoint(symbols(known.expression) or atoms(known.expression))
    ]:
        found |= dict.fromkeys(fresh)
        reached = reached.union(*(symbols(known.expression) for known in fresh))
    return list(found)


def _by_elimination(expression: Expr, region: Region) -> Signs:
    given = related(expression, region)
    ring = Ring([expression, *(known.expression for known in given)])
    bounds = [known for atom in ring.generators for known in ranges(atom, region)]
    if bounds:
        given += [known for known in bounds if known.signs != ANY]
        ring = Ring([expression, *(known.expression for known in given)])
    constraints = []
    for known, signs in given:
        polynomial = ring.cleared(known)
        for side, direction in ((NONNEGATIVE, 1), (NONPOSITIVE, -1)):
            if signs <= side:
                constraints.append(Constraint.of(polynomial * direction, 0 not in signs))
    elimination = Elimination(ring)
    found = elimination.sign(ring.cleared(expression), constraints)
    region.work.spend(len(given) // 3 + elimination.steps * (4 + len(constraints)) // 50)
    return found
