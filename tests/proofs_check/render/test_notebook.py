"""Formulas and verdicts display in Jupyter, and the example notebook runs."""

from pathlib import Path

import pytest

import numeric
import symbolic
from tests.support.awkward_ids import AWKWARD_IDS

TOUR = Path(__file__).parents[3] / "examples" / "tour.ipynb"


def test_a_formula_displays_with_its_condition():
    shown = symbolic.derive("eq18.undiscounted")._repr_latex_()
    assert shown.startswith("$$\nl_k^{a_1 + k}")
    assert shown.endswith("\\text{for } \\beta = 1\n$$")


def test_a_verdict_displays_with_its_evidence(small_audit):
    shown = small_audit.claims[2]._repr_html_()
    for part in ("refuted", "b = 1/2", "Correction", 'class="changed"', "12% more", "drops"):
        assert part in shown


def test_a_solution_displays_its_digits():
    solution = numeric.solve(horizon=6, cost=4, salvage=2, penalty=8, prior_shape=1.1)
    assert "3.46238703826" in solution._repr_html_()


def test_an_audit_displays_as_a_table_in_which_ids_stay_text(awkward_audit):
    shown = awkward_audit._repr_html_()
    assert shown.count("<tr>") == len(AWKWARD_IDS)
    assert "<script>" not in shown + awkward_audit.claims[0]._repr_html_()


def test_the_tour_runs(tmp_path):
    nbclient = pytest.importorskip("nbclient", reason="nbclient is not installed")
    pytest.importorskip("ipykernel", reason="ipykernel is not installed")
    import nbformat

    notebook = nbformat.read(TOUR, as_version=4)
    nbclient.execute(notebook, cwd=str(tmp_path), timeout=600)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert {"text/latex", "text/html", "image/png"} <= kinds
    assert not [output for output in outputs if output.get("name") == "stderr"]
