"""The normal form: each function is rewritten by its own rules, then the whole is factored.

Every rule gives an expression that is defined, and equal, wherever the original is defined.
"""

from collections.abc import Callable, Mapping

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import gammas, overlaps, powers, records, rounding, trigonometry
from proofs_check.prover.algebra.expressions import Expr, rebuild, size
from proofs_check.prover.algebra.polynomials import factored
from proofs_check.prover.algebra.region import Region
from proofs_check.prover.algebra.work import require
from symbolic.functions.record import Trait

#: Each rule takes the normal forms of a function's arguments, and the region.
_RULES: Mapping[type, Callable[..., Expr]] = {
    kinds.Power: powers.raised,
    kinds.Log: powers.logarithm,
    kinds.Abs: rounding.absolute,
    kinds.Sign: rounding.signum,
    kinds.Floor: rounding.floor,
    kinds.Alternating: rounding.alternating,
    kinds.Cos: lambda angle, region: trigonometry.turn(angle, region)[0],
    kinds.Sin: lambda angle, region: trigonometry.turn(angle, region)[1],
    kinds.Atan: lambda x, region: trigonometry.inverse(kinds.Atan, x, region),
    kinds.Asin: lambda x, region: trigonometry.inverse(kinds.Asin, x, region),
    kinds.Gamma: gammas.gamma,
    kinds.Binomial: gammas.binomial,
    kinds.Polygamma: gammas.polygamma,
    kinds.Zeta: lambda s, _: gammas.zeta(s),
    kinds.LowerGamma: gammas.lower_gamma,
    kinds.LowerBeta: gammas.lower_beta,
}


def normal(expression: Expr, region: Region) -> Expr:
    region.work.spend(1 + size(expression) // 25)
    result = factored(_rewrite(expression, region))
    region.work.spend(size(result) // 40)
    for align in (gammas.align, overlaps.align):
        aligned = align(result, region)
        if aligned is not None:
            return region.normal(aligned)
    return result


def _rewrite(expression: Expr, region: Region) -> Expr:
    if expression in region.values:
        return region.normal(region.values[expression])
    if not expression.args:
        require(expression.is_Rational or expression.is_Symbol)
        return expression
    if expression.is_Add or expression.is_Mul or (expression.is_Pow and expression.exp.is_Integer):
        arguments = tuple(_rewrite(part, region) for part in expression.args)
        return expression if arguments == expression.args else rebuild(expression, arguments)
    return region.remember(("atom", expression), lambda: _rewrite_atom(expression, region))


def _rewrite_atom(atom: Expr, region: Region) -> Expr:
    region.work.spend()
    if isinstance(atom, kinds.Ranged):
        return region.procedures.rewrite_operation(atom, region)
    arguments = [region.normal(part) for part in atom.args]
    if isinstance(atom, kinds.Arbitrary):
        value = atom.func(*arguments)
        return region.normal(region.values[value]) if value in region.values else value
    rule = _RULES.get(kinds.Power if atom.is_Pow else type(atom))
    if rule is None and isinstance(atom, kinds.BuiltIn):
        return _by_record(type(atom), arguments, region)
    return rule(*arguments, region) if rule else atom.func(*arguments)


def _by_record(kind: type[kinds.BuiltIn], arguments: list[Expr], region: Region) -> Expr:
    value = kind.record.stated_value(records.EXPRESSIONS, arguments, region.are_equal)
    if value is not None:
        return region.normal(value)
    if Trait.ODD in kind.record.traits:
        return trigonometry.odd(kind, arguments[0], region)
    return kind(*arguments)
