"""The normal form: each function is rewritten by its own rules, then the whole is factored.

Every rule gives an expression that is defined, and equal, wherever the original is defined.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from proofs_check.prover.algebra import expressions as kinds
from proofs_check.prover.algebra import gammas, powers, rounding, trigonometry
from proofs_check.prover.algebra.expressions import Expr, rebuild, size
from proofs_check.prover.algebra.polynomials import factored
from proofs_check.prover.algebra.work import Unproved
from proofs_check.prover.calculus import operations, ranges

if TYPE_CHECKING:
    from proofs_check.prover.algebra.facts import Facts

#: Each rule takes the normal forms of a function's arguments, and the facts.
_RULES: Mapping[type, Callable[..., Expr]] = {
    kinds.Power: powers.raised,
    kinds.Log: powers.logarithm,
    kinds.Abs: rounding.absolute,
    kinds.Sign: rounding.signum,
    kinds.Floor: rounding.floor,
    kinds.Alternating: rounding.alternating,
    kinds.Cos: lambda angle, facts: trigonometry.turn(angle, facts)[0],
    kinds.Sin: lambda angle, facts: trigonometry.turn(angle, facts)[1],
    kinds.Atan: lambda x, facts: trigonometry.inverse(kinds.Atan, x, facts),
    kinds.Asin: lambda x, facts: trigonometry.inverse(kinds.Asin, x, facts),
    kinds.Erf: lambda x, facts: trigonometry.odd(kinds.Erf, x, facts),
    kinds.Gamma: gammas.gamma,
    kinds.Binomial: gammas.binomial,
    kinds.Polygamma: gammas.polygamma,
    kinds.Zeta: lambda s, _: gammas.zeta(s),
    kinds.LowerGamma: gammas.lower_gamma,
    kinds.LowerBeta: gammas.lower_beta,
}


def normal(expression: Expr, facts: Facts) -> Expr:
    facts.work.spend(1 + size(expression) // 25)
    result = factored(_rewrite(expression, facts))
    facts.work.spend(size(result) // 40)
    for align in (gammas.align, ranges.align):
        aligned = align(result, facts)
        if aligned is not None:
            return facts.normal(aligned)
    return result


def _rewrite(expression: Expr, facts: Facts) -> Expr:
    if expression in facts.values:
        return facts.normal(facts.values[expression])
    if not expression.args:
        if not (expression.is_Rational or expression.is_Symbol):
            raise Unproved
        return expression
    if expression.is_Add or expression.is_Mul or (expression.is_Pow and expression.exp.is_Integer):
        arguments = tuple(_rewrite(part, facts) for part in expression.args)
        return expression if arguments == expression.args else rebuild(expression, arguments)
    return facts.remember(("atom", expression), lambda: _rewrite_atom(expression, facts))


def _rewrite_atom(atom: Expr, facts: Facts) -> Expr:
    facts.work.spend()
    if isinstance(atom, kinds.Ranged):
        return operations.rewrite(atom, facts)
    arguments = [facts.normal(part) for part in atom.args]
    if isinstance(atom, kinds.Arbitrary):
        value = atom.func(*arguments)
        return facts.normal(facts.values[value]) if value in facts.values else value
    rule = _RULES.get(kinds.Power if atom.is_Pow else type(atom))
    return rule(*arguments, facts) if rule else atom.func(*arguments)
