"""Two routes, or no verdict: a value that one route found is put to another."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from flint import arb, ctx

from proofs_check.claims.claim import Claim
from proofs_check.claims.proof import Valuation
from proofs_check.claims.theory import Theory
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unknown
from proofs_check.evaluation.balls.scope import Effort
from proofs_check.evaluation.calculus.limits import infinity_sign
from proofs_check.evaluation.estimates.routes import Disagreement, agree, second_opinion
from proofs_check.evaluation.evaluate import enclose
from proofs_check.refuter import prover_requests
from proofs_check.refuter.search.hunt import Hunt, find_witness
from proofs_check.refuter.search.probe import Outcome
from proofs_check.refuter.setting import Setting
from proofs_check.refuter.trials import Status, try_link
from symbolic.errors import InputError
from symbolic.notation import tree
from symbolic.notation.tree import Binder, Chain

_SPOT_BITS, _SPOT_EFFORT = 64, 100_000


def unconfirmed(valuations: Iterable[Valuation], link: Chain, claim: Claim) -> Binder | None:
    """An operation whose value in a proof of ``link`` the numbers could not confirm, if any.

    Raises:
        Disagreement: If the numbers contradict a value.
    """
    for one in valuations:
        if not _is_stated(one, link) and not _is_confirmed(one, claim):
            return one.operation
    return None


def _is_stated(valuation: Valuation, link: Chain) -> bool:
    """Whether the link only gives the operation's value, so that its own trials confirm it."""
    if valuation.case or link.operators != ("=",) or valuation.operation not in link.terms:
        return False
    return tree.outermost_binders(link) == (valuation.operation,)


def _is_confirmed(valuation: Valuation, claim: Claim) -> bool:
    """The value is tried as a claim of its own, on its own case of the domain."""
    claim = replace(
        claim,
        statement=tree.relation(valuation.operation, "=", valuation.value),
        assumptions=(*claim.assumptions, *valuation.case),
    )
    try:
        domain, point = find_witness(Setting(claim))
    except InputError:
        # No point lies in this case, so the proof owes nothing to the value.
        return True
    if point is None:
        return False
    hunt = Hunt(domain, 0, point)
    hunt.quick()
    if hunt.probe.failure or hunt.objections():
        raise Disagreement.on_value(valuation.operation)
    return bool(hunt.support())


def question(failure: Outcome, place: int) -> None:
    """Put each operation of a counterexample to the estimates, and any doubt to the prover.

    Raises:
        Disagreement: If an estimate contradicts an enclosure, and the prover does not uphold that;
            or if a theory's values contradict its facts.
    """
    link = failure.domain.statement.links[place]
    if theory := failure.domain.setting.theory_for(link):
        _question_the_values(failure, theory)
    scope = replace(failure.scope, effort=Effort(failure.scope.effort.limit))
    for binder in tree.outermost_binders(link):
        if _is_plain_arithmetic(binder):
            continue
        with ctx.workprec(min(failure.precision, 128)), suppress(Unknown):
            guess = second_opinion(binder, scope)
            if guess is None:
                continue
            try:
                value = scope.value(binder)
            except Undefined:
                value = None
            if value is None or not agree(value, guess):
                _arbitrate(binder, value, failure)


def _question_the_values(failure: Outcome, theory: Theory) -> None:
    """At the counterexample's parameters, the theory's values must pass its spot checks."""
    domain = failure.domain
    with ctx.workprec(_SPOT_BITS):
        scope = domain.scope(failure.point, Effort(_SPOT_EFFORT))
        for check in theory.spot_checks():
            parts = map(domain.setting.with_parameters, (*check.guard, check.statement))
            *guards, statement = (
                try_link(tree.substitute(part, check.place), scope).status for part in parts
            )
            if set(guards) <= {Status.HOLDS} and statement is Status.FAILS:
                raise Disagreement(f"the solver's numbers contradict this: {check.text}")


def _is_plain_arithmetic(binder: Binder) -> bool:
    """A finite sum or product is added up as it is defined, and has no other route to differ."""
    parts = (part for part in tree.walk(binder) if isinstance(part, Binder))
    return all(
        isinstance(part, tree.Sum | tree.Product)
        and not (infinity_sign(part.lower) or infinity_sign(part.upper))
        for part in parts
    )


def _arbitrate(binder: Binder, value: reals.Real | None, failure: Outcome) -> None:
    """``value`` is None where the balls found none. An estimate cannot see a fine enough jump."""
    form = prover_requests.closed_form(failure.domain.at(binder, failure.point))
    exact = None if form is None else enclose(form)
    if value is None:
        upheld = not reals.is_real(exact)
    else:
        upheld = reals.is_real(exact) and arb(value).overlaps(arb(exact))
    if not upheld:
        raise Disagreement.on_value(binder)
