"""Settles a trial that balls leave open, by the prover's exact equalities and closed forms."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from flint import arb, ctx

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.scope import Effort, Scope
from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.evaluation.calculus.operations import operate
from proofs_check.evaluation.calculus.poles import as_quotient
from proofs_check.evaluation.estimates.routes import estimate
from proofs_check.evaluation.evaluate import OPERATORS, SIGNS, enclose
from proofs_check.refuter import prover_requests
from proofs_check.refuter.points import as_term
from proofs_check.refuter.trials import Status, Trial, try_link
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Term

_PRECISION = 256
_EFFORT = 300_000
_MOST_PROOFS = 6


def negated(link: Chain) -> Chain:
    other_signs = frozenset({-1, 0, 1}) - SIGNS[link.operators[0]]
    return replace(link, operators=(OPERATORS[other_signs],))


def settle(link: Chain) -> Trial:
    """Try a link without symbols on which balls have been left tied or without a value."""
    trial = _try(link)
    if trial.status is Status.UNKNOWN or (trial.status is Status.TIED and not trial.agrees):
        link = tree.map_children(link, _Rewriter().visit)
        trial = _try(link)
    return break_tie(link, trial, prover_requests.proves) if trial.agrees else trial


def break_tie(link: Chain, trial: Trial, proves: Callable[[Chain], bool]) -> Trial:
    (left, right), operator = link.terms, link.operators[0]
    if left == right or proves(tree.relation(left, "=", right)):
        exact = next((x for x in (trial.left, trial.right) if reals.is_exact(x)), trial.left)
        status = Status.HOLDS if 0 in SIGNS[operator] else Status.FAILS
        return replace(trial, status=status, left=exact, right=exact)
    if proves(negated(link)):
        return replace(trial, status=Status.FAILS)
    return trial


def _try(link: Chain) -> Trial:
    for precision in (64, _PRECISION):
        with ctx.workprec(precision):
            trial = try_link(link, Scope({}, Effort(_EFFORT), operate))
        if not trial.may_sharpen:
            break
    return trial


class _Rewriter:
    """Replaces parts that balls cannot get past by what the prover shows them to be."""

    def __init__(self) -> None:
        self._proofs = 0

    def visit(self, term: Term) -> Term:
        if infinity_sign(term) or not _is_stuck(term):
            return term if isinstance(term, tree.Binder) else self._maybe_rational(term)
        if isinstance(term, tree.Binder):
            extended = _extended(term) if isinstance(term, tree.Integral) else term
            known = extended != term and reals.is_real(enclose(extended, precision=64))
            return extended if known else _closed_form(term)
        return tree.map_children(as_quotient(term), self.visit)

    def _maybe_rational(self, term: Term) -> Term:
        value = enclose(term, precision=_PRECISION, effort=_EFFORT // 4)
        if not isinstance(value, arb) or not reals.is_moderate(value) or not value.rad() < 1e-30:
            return term
        near = reals.fraction(value).limit_denominator(1000)
        if abs(near - reals.fraction(value)) > Fraction(1, 10**30) or self._proofs >= _MOST_PROOFS:
            return term
        self._proofs += 1
        rational = as_term(near)
        return rational if prover_requests.proves(tree.relation(term, "=", rational)) else term


def _is_stuck(term: Term) -> bool:
    """Whether it has no enclosure, or a wide one, as the floor of a ball around an integer has."""
    value = enclose(term, effort=_EFFORT // 4)
    if isinstance(value, arb):
        return bool(value.rad() > 1e-9 and value.rel_accuracy_bits() < 30)
    return isinstance(value, Unknown)


def _extended(term: Term) -> Term:
    """A term that equals ``term`` wherever that is defined, and whose roots may touch 0.

    If a link fails with it, then as typed the link fails too, or is undefined.
    """
    if isinstance(term, tree.Limit | tree.Derivative):
        return term  # At the edge of a domain these are one-sided.
    term = tree.map_children(term, _extended)
    match term:
        case tree.Call("sqrt", (radicand,)):
            return tree.Call("sqrt", (tree.Call("abs", (radicand,)),))
        case tree.Pow(base, exponent) if not tree.free_names(exponent):
            power = enclose(exponent)
            if reals.is_real(power) and not reals.may_be_integer(power):
                return tree.Pow(tree.Call("abs", (base,)), exponent)
    return term


def _closed_form(binder: Term) -> Term:
    """The prover's closed form, but only if an estimate that owes it nothing agrees."""
    with ctx.workprec(96):
        try:
            guess = arb(Scope({}, Effort(_EFFORT), estimate).value(binder))
        except (Undefined, Unknown):
            return binder
    form = prover_requests.closed_form(binder)
    if form is None:
        return binder
    value = enclose(form)
    return form if reals.is_real(value) and guess.overlaps(arb(value)) else binder
