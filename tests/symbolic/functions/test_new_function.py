"""A function is added by one file, and what its record lacks leaves a claim undecided."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from symbolic.functions.record import Function

ROOT = Path(__file__).parents[3]
MANUAL = (ROOT / "docs/architecture.md").read_text("utf-8")
(RECIPE,) = re.findall(r"```python\n(.*?RECORDS = .*?)```", MANUAL, re.DOTALL)
FAULTY = """
from symbolic.functions.record import Expansion, Function, Libraries, Requirement

RECORDS = (
    Function("bare"),
    Function("valued", libraries=Libraries(arb="erfi")),
    Function("slipped", libraries=Libraries(arb="sinh"), derivatives=("2*cosh(x)",)),
    Function("misdefined", libraries=Libraries(arb="sinh"), definition="cosh(x)"),
    Function("stepped", definition="(1 + sign(x))/2", provided=("x != 0",)),
    Function("halved", definition="1 - cos(x)", domain=(Requirement("x >= 0", "a negative"),)),
    Function(
        "ramp",
        libraries=Libraries(arb=lambda x: x.max(0 * x)),
        derivatives=("(1 + sign(x))/2",),
    ),
    Function("sinc", definition="sin(x)/x", provided=("x != 0",), values=("sinc(0) = 1",)),
    Function("leaning", definition="slipped(x) + 1"),
    Function(
        "overshot",
        libraries=Libraries(arb="atan"),
        derivatives=("1/(1 + x^2)",),
        expansions={"oo": Expansion("pi - atan(1/x)")},
    ),
)
"""
SCRIPT = """
import json, sys
import sympy
from numeric.codegen import lambdify
from numeric.systems import working
from proofs_check import check_file
from symbolic.notation.printers.latex import latex

x, values = sympy.Symbol("x"), []
for engine in ("arb", "mpmath", "numpy"):
    with working(engine, 60) as numbers:
        values.append(float(lambdify([x], sympy.besselj(1, x), numbers)(2)))
results = check_file("claims.toml", timeout=120)
judged = [(str(one.verdict), one.reason, latex(one.claim.statement)) for one in results]
print(json.dumps([values, judged]))
"""
#: Each claim, its verdict, and what its reason says.
CLAIMS = [
    ("besselj(0, x)^2 + 1 > 0; x > 0", "proved", ""),
    ("diff(besselj(1, x), x) = (besselj(0, x) - besselj(2, x))/2; x > 0", "proved", ""),
    ("diff(besselj(1, x), x) = besselj(0, x); x > 0", "refuted", ""),
    ("besselj(0, x) > 0; x > 0", "refuted", ""),
    ("limit((besselj(0, x) - besselj(0, 1))/(x - 1), x, 1) = 0", "refuted", ""),
    ("integral(besselj(1, x), x, 1, 2) = besselj(0, 1)", "refuted", ""),
    ("diff(besselj(a, 1), a) = 0; a > 0", "undecided", "not certified"),
    ("bare(x) = bare(x)", "undecided", "bare cannot be evaluated"),
    ("diff(valued(x), x) > 0", "undecided", "valued cannot be differentiated"),
    ("limit(valued(x)/x, x, 0) = 1", "undecided", "valued cannot be expanded"),
    ("integral(valued(x), x, 0, 1) = 1", "undecided", "valued cannot be integrated"),
    # A slip in a record would mislead the prover and the enclosures alike.
    ("diff(slipped(x), x) = 2*cosh(x)", "undecided", "internal fault"),
    ("diff(slipped(x), x) = cosh(x)", "undecided", "internal fault"),
    ("diff(misdefined(x), x) = sinh(x)", "undecided", "internal fault"),
    ("limit((leaning(x) - 1)/x, x, 0) = 2", "undecided", "internal fault"),
    ("stepped(0) = 1/2", "undecided", "has a value though a condition fails at 0"),
    ("halved(-1) > 0", "undecided", "has a value though a condition fails"),
    ("diff(ramp(x), x = 0) = 1/2", "undecided", "the derivative in x is wrong at 0"),
    ("sinc(0) = 1", "proved", ""),
    ("sinc(0) = 0", "refuted", ""),
    ("limit(overshot(x), x, oo) = pi", "undecided", "internal fault"),
]


def test_one_file_adds_a_function(tmp_path):
    for package in ("symbolic", "numeric", "proofs_check"):
        shutil.copytree(ROOT / package, tmp_path / package)
    (tmp_path / "symbolic/functions/bessel.py").write_text(RECIPE, "utf-8")
    (tmp_path / "symbolic/functions/faulty.py").write_text(FAULTY, "utf-8")
    tables = (
        f"[[claim]]\nid = 'c{place}'\nclaim = {formula!r}\nassume = {assumptions!r}\n"
        for place, (formula, *assumptions) in enumerate(row.split(";") for row, *_ in CLAIMS)
    )
    (tmp_path / "claims.toml").write_text("".join(tables), "utf-8")
    run = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    values, judged = json.loads(run.stdout)
    # Abramowitz and Stegun, Table 9.1.
    assert values == pytest.approx([0.5767248078] * 3)
    assert judged[3][2] == r"\operatorname{besselj}(0, x) > 0"
    for (row, verdict, cause), (found, reason, _) in zip(CLAIMS, judged, strict=True):
        assert (found, cause in reason) == (verdict, True), (row, reason)


@pytest.mark.parametrize(
    ("formula", "cause"), [("e^x", "has no parameter e"), ("0.5*x", "cannot hold 0.5")]
)
def test_a_formula_that_cannot_be_run_is_refused_at_once(formula, cause):
    with pytest.raises(ValueError, match=cause):
        Function("half", definition=formula)
