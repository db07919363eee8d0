"""``newsvendor latex``: what it prints compiles, and reads back as what was checked and solved."""

import json
import re

import pytest

import proofs_check
import symbolic
from proofs_check.language.reader import read_chain
from proofs_check.papers.bisi_dada_tokdar import catalogue
from proofs_check.papers.bisi_dada_tokdar.formulas import entries
from proofs_check.render.typesetting.formulas import ROOM
from symbolic import InputError
from symbolic.notation import tree
from symbolic.notation.printers.latex import display, latex
from symbolic.notation.printers.lines import fit
from tests.support.command_line import newsvendor
from tests.support.random_formulas import canonical
from tests.support.spellings import read_user_claim
from tests.support.tex import article, compile_cleanly, needs_tex


def run(*arguments):
    return newsvendor("latex", *arguments)


def test_equation_11_is_in_the_papers_notation():
    source = run("eq11").stdout
    assert r"\label{eq:eq11}" in source
    assert (
        r"(c - h)(1 + q^l)^{a_1 + k - \frac{1}{l} + 1} - (p - h)(1 + q^l)^{1 - \frac{1}{l}}"
        in source
    )


def test_no_working_symbol_reaches_the_page():
    source = proofs_check.latex(steps=True)
    assert not re.search(r"\\math(it|rm)|Dummy|-h \+ c|[({]k \+ a_1", source)


def test_the_printed_form_keeps_the_papers_error():
    derived, printed = proofs_check.latex("eq15"), proofs_check.latex("eq15", printed=True)
    assert r"\beta^{j - k + 1}" in derived
    assert r"\beta^" not in printed
    assert "newsvendor verify eq15" in printed


def test_an_id_stands_for_its_parts():
    labels = re.findall(r"label\{(.*?)\}", proofs_check.latex("thm6b", "thm6b.below"))
    assert labels == ["eq:thm6b.below", "eq:thm6b.above"]


def test_an_id_with_nothing_derived_gives_the_printed_form():
    assert proofs_check.latex("eq32") == proofs_check.latex("eq32", printed=True)


def test_a_formula_that_the_paper_lacks_is_not_called_printed():
    assert proofs_check.latex("eq18.never").startswith("% eq18.never, as checked.")


def test_a_short_definition_stays_in_the_sentence():
    assert "where $q = q_{n,k}$ and\n" in proofs_check.latex("eq11", printed=True)


def test_a_statement_in_words_is_given_in_words():
    source = proofs_check.latex("thm4")
    assert r"converge to limits $l_k \ge 1$" in source
    assert "equation" not in source


def test_a_formula_comes_with_what_it_abbreviates():
    source = proofs_check.latex("eq13")
    assert r"\mu_a = " in source
    assert r"\bar{H}_a(q) = " in source


def test_every_id_of_the_paper_prints_and_no_label_repeats():
    ids = [claim.id for claim in (*catalogue.DEFINITIONS, *catalogue.CLAIMS)]
    source = proofs_check.latex(*ids, printed=True, steps=True)
    assert all(f"% {id}, " in source for id in ids)
    labels = re.findall(r"label\{(.*?)\}", source)
    assert len(set(labels)) == len(labels) == len(re.findall(r"begin\{(equation|align)\}", source))


def test_json_has_the_derivation():
    data = json.loads(run("mean", "--steps", "--format", "json").stdout)
    (formula,) = data["formulas"]
    assert r"\int_0^{\infty}" in formula["steps"][0]["latex"]
    assert formula["steps"][-1]["latex"] == formula["latex"]
    assert data["source"] == proofs_check.latex("mean", steps=True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["eq111"], "Did you mean eq11"), (["sales", "--printed"], "derived")],
)
def test_bad_ids(arguments, cause):
    outcome = run(*arguments)
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert cause in outcome.stderr


def test_a_list_of_ids_is_refused():
    with pytest.raises(InputError, match="string of its own"):
        proofs_check.latex(["eq11"])


@pytest.fixture(scope="module")
def everything():
    return entries((), printed=True, steps=True)


def applied(formula):
    return {node.name for node in tree.walk(formula) if isinstance(node, tree.Apply)}


def test_every_formula_reads_back(everything):
    assert {entry.id for entry in everything} >= set(symbolic.formula_ids())
    formulas = {
        formula
        for entry in everything
        for formula in (entry.equation, *entry.definitions, *(line for _, line in entry.steps))
    }
    for formula in formulas:
        for source in {latex(formula), display(fit(formula, ROOM))}:
            read = read_chain(f"${source}$", functions=applied(formula))
            assert canonical(read) == canonical(formula), source


@pytest.mark.parametrize(
    ("id", "model"),
    [
        *((id, "exponential") for id in ("eq15", "eq17", "eq27", "cor1a", "cor1b")),
        *((id, None) for id in ("mean", "eq18", "eq18.undiscounted", "eq19")),
        ("eq11", "weibull"),
    ],
)
def test_check_reads_the_equation_as_it_is_pasted(id, model):
    (entry,) = entries([id], printed=False, steps=False)
    pasted = re.search(r"\\begin\{equation\}.*?\\end\{equation\}", run(id).stdout, re.S)[0]
    read = read_user_claim(pasted, (), model=model, id=id)
    assert canonical(read.statement) == canonical(entry.equation)


@needs_tex
def test_everything_fits_a_plain_article(tmp_path):
    compile_cleanly(article(tmp_path, proofs_check.latex(printed=True, steps=True)))


@needs_tex
def test_the_standalone_document_compiles(tmp_path):
    source = tmp_path / "all.tex"
    source.write_text(run("--printed", "--steps", "--standalone").stdout)
    compile_cleanly(source)
