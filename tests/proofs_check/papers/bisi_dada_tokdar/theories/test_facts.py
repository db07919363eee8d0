"""What a proof under --model cites is proved as it is stated, and holds on the solvers."""

from dataclasses import replace
from itertools import islice

import pytest
from mpmath import mpf

from proofs_check.claims.claim import Claim, Rule
from proofs_check.engine.decide import decide, refute, search
from proofs_check.language.reader import read_chain, read_claim
from proofs_check.papers.bisi_dada_tokdar.theories import entries, proving
from proofs_check.papers.bisi_dada_tokdar.theories.knowledge import knowledge
from proofs_check.papers.bisi_dada_tokdar.theories.models import THEORIES
from proofs_check.papers.bisi_dada_tokdar.theories.names import MODEL_NAMES
from proofs_check.papers.bisi_dada_tokdar.theories.node_facts import established, under
from proofs_check.refuter.setting import Setting
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from tests.support.expanded_claims import Written

RATIO = "((p - h)/(c - h))"
CEILING = "alpha[n, k]^(a1 + k) - (a1 + k)*(alpha[n, k] - 1) < (p - h)/(c - h)"
ENTRIES = ("alpha", "gamma", "q", "v")


def facts(model):
    known = knowledge(model)
    groups = (known.signs, known.boundary, *known.equations, *known.inequalities)
    listed = [fact for group in (*groups, *known.closed_forms) for fact in group]
    return under(filter(None, [*listed, known.in_sums]))


def as_claim(fact, statement):
    """The model's n stops at N and a fact's need not, so its indices get other names."""
    names = MODEL_NAMES[fact.model]
    found = {one.entry: None for one in entries.occurrences(statement, names) if not one.bound}
    indices = {"n": "i", "k": "m", "n1": "i1", "k1": "m1"}
    used = sorted(indices.keys() & tree.free_names(statement))
    given = (
        *(tree.IsInteger(tree.Name(name)) for name in used),
        read_chain("k >= 0"),
        *(one for one in fact.scope if tree.free_names(one) <= {*used, "N"}),
        *(entries.existence(entry, names) for entry in found),
    )
    renamed = {old: tree.Name(new) for old, new in indices.items()}
    statement, *given = (tree.substitute(part, renamed) for part in (statement, *given))
    return Claim(fact.text, statement, tuple(given), theory=THEORIES[fact.model])


@pytest.mark.parametrize("model", THEORIES)
def test_every_fact_is_proved_from_the_premises(model):
    proof = established(*facts(model))
    assert [step.text for step in proof.steps if not step.proved] == []
    assert all(fact.premises == (fact.text,) for fact in facts(model) if fact.scheme is None)


@pytest.mark.parametrize("model", THEORIES)
def test_every_fact_holds_on_the_solvers(model, pytestconfig):
    refuter = refute if pytestconfig.getoption("all_mutants") else search
    forms = {form: one for one in facts(model) for form in (one.statement, one.solved) if form}
    verdicts = {plain(form): refuter(as_claim(one, form)).verdict for form, one in forms.items()}
    assert verdicts == dict.fromkeys(verdicts, "supported")


@pytest.mark.parametrize("model", ["exponential", "weibull"])
def test_every_fact_holds_in_mpmath(model):
    """At many more nodes than a quick search tries, those after the last period among them."""
    problem = {"c": 4, "h": 2, "p": 5, "beta": 0.75, "a1": 2.5, "l": 2, "N": 4, "n": 1, "k": 0}
    fixed = {name: mpf(value) for name, value in problem.items()}
    for fact in facts(model):
        written = Written(as_claim(fact, fact.statement))
        verdicts = map(written.holds, islice(written.points(0, fixed), 10))
        assert set(verdicts) == {True}, plain(fact.statement)


def conditions(moves):
    for move in moves:
        yield from conditions(move.conditions) if isinstance(move, Rule) else [move]


def test_a_second_route_confirms_the_calculus_under_the_facts():
    """A proof under a model asks the prover alone about a lemma's conditions."""
    proved = (fact for model in THEORIES for fact in facts(model) if fact.scheme)
    checked = dict.fromkeys(conditions(move for fact in proved for move in fact.scheme(fact)))
    calculus = [one for one in checked if list(tree.outermost_binders(one.statement))]
    assert {decide(one).verdict for one in calculus} == {"proved"}


def found(model, start):
    return next(fact for fact in facts(model) if plain(fact.statement).startswith(start))


#: A fact by the start of its statement, and a false statement or guard for it. One for each scheme.
ALTERED = [
    ("exponential", "alpha[n, k]^(a1 + k) > (p", None, ()),
    ("exponential", "alpha[n, k] > 1", "alpha[n, k] > 11/10", None),
    ("exponential", "alpha[n, k] > alpha[n1", None, ("n <= n1", "k <= k1")),
    ("exponential", "alpha[n, k] >= alpha[n1", None, ("n <= n1",)),
    ("exponential", "alpha[n, k] >= alpha[n1", "alpha[n, k] >= 2*alpha[n1, k1]", None),
    ("exponential", "gamma[n, k] > 0", None, ()),
    ("storable", "q[n, k] = ", "q[n, k] = 0", None),
    ("weibull", "(a1 + k - 1/l)*v", "(a1 + k - 1/l)*v[n, k] > (a1 + k)*v[n, k+1]", None),
    ("weibull", "(a1 + k - 1/l)*v", "v[n, k] >= 3*v[n, k+1]", None),
    ("weibull", "q[n, k] > 0", "q[n, k] > 1", None),
    ("weibull", "v[n, k] > 0", None, ()),
    ("storable", "(a1 + k - 1)*v", "v[n, k] >= 3*v[n, k+1]", None),
    ("storable", "v[n, k] > 0", "v[n, k] > c", None),
]


@pytest.mark.parametrize(("model", "start", "statement", "guard"), ALTERED)
def test_a_fact_that_is_made_false_loses_its_proof(model, start, statement, guard):
    fact = found(model, start)
    if statement is not None:
        fact = replace(fact, statement=read_chain(statement, functions=ENTRIES))
    if guard is not None:
        fact = replace(fact, guard=tuple(map(read_chain, guard)))
    assert refute(as_claim(fact, fact.statement)).verdict == "refuted"
    assert not all(step.proved for step in established(fact).steps)


def test_a_changed_bound_proves_no_false_claim(monkeypatch):
    """The new bound is wrong by so little that a search could well miss it."""
    true, false = (f"{CEILING} - {factor}log({RATIO})" for factor in ("", "(1 + 1/10^30)*"))
    bound = found("exponential", CEILING)

    def proof(formula):
        setting = Setting(read_claim(formula, (), theory=THEORIES["exponential"]))
        changed = replace(bound, statement=setting.statement)
        known = replace(knowledge("exponential"), equations=((),), inequalities=((changed,),))
        monkeypatch.setattr(proving, "knowledge", lambda _: known)
        uncached = proving.prove_from_model.__wrapped__
        return uncached(setting.statement, setting.assumptions, "exponential", quick=False)

    assert proof(true).trusted
    assert proof(false) is None
