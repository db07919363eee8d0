"""Backward induction over the derived recursions of exponential demand.

With x = alpha^a, R the myopic value of x, and phi(a, x) = a (x^(1/a) - 1), the order recursion is

    x[n, k] = (1 - beta) R + beta (phi(a, x[n+1, k]) + x[n+1, k+1] - phi(a + 1, x[n+1, k+1])).

The right side rises with both of the next period's values, and that drives every proof about the
orders. A step sees phi as an arbitrary function, apart from the properties that it cites.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import sympy as sp

from proofs_check.claims.claim import Claim, Prose, Rule, by
from proofs_check.papers.bisi_dada_tokdar.theories import entries
from proofs_check.papers.bisi_dada_tokdar.theories.node_facts import (
    Moves,
    NodeFact,
    implies,
    shifted,
)
from proofs_check.papers.bisi_dada_tokdar.theories.relations import (
    INDUCTION,
    chain,
    condition,
    term,
)
from symbolic.derivation.algebra import gather_expanded
from symbolic.derivation.formula import up_to
from symbolic.expressions import Expr
from symbolic.newsvendor.model import Model
from symbolic.newsvendor.perishable.closed_forms import closed_forms
from symbolic.newsvendor.perishable.exponential import exponential
from symbolic.newsvendor.symbols import N, a, a1, alpha, beta, k, n, p, v_censored, v_exact
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Chain, Condition, Indexed, Term

R, x = sp.symbols("R x", positive=True)
X = sp.IndexedBase("x", positive=True)
phi = sp.Function("phi")

SHAPE = a1 + k
_DOMAIN = (chain(R, ">", 1), chain(0, "<", beta, "<=", 1), chain(a1, ">", 1), chain(k, ">=", 0))
_PHI = a * (x ** (1 / a) - 1)


class Hint(NamedTuple):
    """A property of phi, applied to values that the induction step must show to be in range."""

    proof: Rule | Claim
    premise: Chain
    conclusion: Chain


def _by_derivative(conclusion: str, derivative: Expr, operator: str, lowest: str = ">=") -> Rule:
    domain = (chain(a, ">", 1), chain(x, lowest, 1))
    sign = condition("Its derivative has that sign", chain(derivative, operator, 0), domain)
    return by("mean value theorem", conclusion, sign)


def rises(shape: Expr, low: Expr, order: str, high: Expr) -> Hint:
    proof = _by_derivative("phi(a, x) = a (x^(1/a) - 1) rises with x.", sp.Derivative(_PHI, x), ">")
    conclusion = chain(phi(shape, low), order, phi(shape, high))
    return Hint(proof, chain(1, "<", low, order, high), conclusion)


def rest_rises(shape: Expr, low: Expr, high: Expr) -> Hint:
    proof = _by_derivative("x - phi(a, x) rises with x.", sp.Derivative(x - _PHI, x), ">=")
    conclusion = chain(low - phi(shape, low), "<=", high - phi(shape, high))
    return Hint(proof, chain(1, "<", low, "<=", high), conclusion)


def falls_in_shape(power: Expr) -> Hint:
    proof = _by_derivative("phi(a, x) falls with a.", sp.Derivative(_PHI, a), "<", ">")
    return Hint(proof, chain(power, ">", 1), chain(phi(SHAPE, power), ">", phi(SHAPE + 1, power)))


def convex_in_shape(power: Expr) -> Hint:
    proof = _by_derivative("phi(a, x) is convex in a.", sp.Derivative(_PHI, a, 2), ">=")
    ends = phi(SHAPE, power) + phi(SHAPE + 2, power)
    return Hint(proof, chain(power, ">", 1), chain(ends, ">=", 2 * phi(SHAPE + 1, power)))


def above_logarithm(power: Expr) -> Hint:
    domain = (chain(a, ">", 1), chain(x, ">", 1))
    bound = chain(_PHI, ">", sp.log(x))
    applied = chain(phi(SHAPE, power), ">", sp.log(power))
    return Hint(condition("phi(a, x) exceeds log x", bound, domain), chain(power, ">", 1), applied)


@cache
def myopic_ratio() -> Expr:
    return exponential(Model()).alpha_power.rhs.subs({v_censored: 0, v_exact: 0})


class Sequence(NamedTuple):
    """An entry with its recursion, in the symbols that an induction works in."""

    name: str
    recursion: Term
    #: The recursion stops in period N + ``end``, where the entry has this value.
    end: int
    value: Term
    #: Rewrites a statement about the model in those symbols, which meet ``domain``.
    translated: Callable[[Chain], Chain]
    domain: tuple[Condition, ...] | None = None


@cache
def powers() -> Sequence:
    derived = up_to(closed_forms(Model()).order_recursion, "power").rhs
    following = [(alpha[n + 1, m], a1 + m, X[n + 1, m]) for m in (k, k + 1)]
    derived = derived.xreplace({order**shape: power for order, shape, power in following})
    derived = derived.xreplace({order: 1 + phi(s, power) / s for order, s, power in following})
    (penalty,) = sp.solve(myopic_ratio() - R, p, simplify=False, check=False)
    recursion = gather_expanded(sp.cancel(derived.subs(p, penalty)), beta)
    return Sequence(X.name, term(recursion), 0, term(R), _in_powers, _DOMAIN)


def _in_powers(statement: Chain) -> Chain:
    ratio, order = term(myopic_ratio()), term(1 + phi(SHAPE, X[n, k]) / SHAPE)

    def renamed(part: Term) -> Term | None:
        if isinstance(part, Indexed) and part.name == alpha.name:
            return entries.at_node(order, *part.indices)
        return term(R) if part == ratio else None

    return entries.rewritten(entries.powers_as(X.name, statement), renamed)


@cache
def costs() -> Sequence:
    recursion = closed_forms(Model()).cost_recursion
    return Sequence(recursion.lhs.base.name, term(recursion.rhs), 1, term(0), lambda same: same)


@dataclass(frozen=True, eq=False)
class Induction:
    """Proves a fact for period N + ``start``, and for each period before it from the next."""

    sequence: Sequence
    start: int
    #: For the first period, and for the step.
    first_hints: tuple[Hint, ...] = ()
    hints: tuple[Hint, ...] = ()

    def __call__(self, fact: NodeFact) -> Moves:
        sequence, first = self.sequence, N + self.start
        if not implies(fact.scope, (chain(n, "<=", first),)):
            return (Prose("The fact reaches past the period where the induction starts."),)
        statement, domain = sequence.translated(fact.statement), sequence.domain or fact.domain

        def known(operator: str) -> Iterable[Chain]:
            return map(sequence.translated, fact.available((chain(n, operator, first),)))

        base = tree.map_children(statement, self._to_the_end)
        step = tree.map_children(statement, self._unfolded)
        hypotheses = (shifted(statement, 1, 0), shifted(statement, 1, 1))
        conditions = (
            *_case(f"For n = {first}", base, (*domain, *known("=")), self.first_hints),
            *_case("An earlier period", step, (*domain, *hypotheses, *known("<")), self.hints),
        )
        conclusion = f"{fact.text}: {plain(fact.statement)} for n <= {first}."
        return (Rule(INDUCTION, conclusion, conditions),)

    def _periods_to_go(self, part: Term) -> int | None:
        """How far the entry is from the end of its recursion, where the induction starts."""
        if not (isinstance(part, Indexed) and part.name == self.sequence.name):
            return None
        ahead = entries.periods_between(term(n), part.indices[0])
        return None if ahead is None else self.sequence.end - self.start - ahead

    def _to_the_end(self, part: Term) -> Term:
        left = self._periods_to_go(part)
        if left is None or left < 0 or not isinstance(part, Indexed):
            return tree.map_children(part, self._to_the_end)
        unfolded = entries.at_node(self.sequence.recursion, *part.indices)
        return self._to_the_end(unfolded) if left else self.sequence.value

    def _unfolded(self, part: Term) -> Term:
        """Nothing is gained by unfolding an argument of phi."""
        left = self._periods_to_go(part)
        if left is not None and left >= 0 and isinstance(part, Indexed):
            return entries.at_node(self.sequence.recursion, *part.indices)
        return part if isinstance(part, tree.Apply) else tree.map_children(part, self._unfolded)


def _case(
    title: str, goal: Chain, known: tuple[Condition, ...], hints: tuple[Hint, ...]
) -> tuple[Rule | Claim, ...]:
    """``goal`` from what is ``known``, once each hint's premise has been shown from it too."""
    cited: list[Rule | Claim] = []
    for hint in hints:
        cited.append(hint.proof)
        if hint.premise not in known:
            cited.append(condition("That applies here", hint.premise, known))
    return (*cited, condition(title, goal, (*known, *(hint.conclusion for hint in hints))))
