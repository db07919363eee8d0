"""``symbolic.symbols`` is public, so it keeps the names that it was released with."""

import pickle
import subprocess
import sys

import pytest

from symbolic import Model, derive, symbols

SYMBOLS = "x y xi q z theta a S l c p beta h v_censored v_exact q_exact n k N j a1 a_n q_n"
FUNCTIONS = (
    "NamedFunction d Likelihood Prior Density Distribution Mean Sales BetaCDF PeriodCost "
    "G V StockedV W BestLevel BestCost"
)
ENTRIES = "node_order node_cost alpha gamma alpha_limit gamma_limit"
RELEASED = {"Expr", *SYMBOLS.split(), *FUNCTIONS.split(), *ENTRIES.split()}


def test_the_names_are_the_released_ones():
    imported = {"sp", "Any"}
    assert {name for name in vars(symbols) if not name.startswith("_")} - imported == RELEASED


@pytest.mark.parametrize("name", sorted(RELEASED))
def test_each_survives_pickling(name):
    assert pickle.loads(pickle.dumps(getattr(symbols, name))) == getattr(symbols, name)


def test_they_are_what_the_model_is_written_in():
    assert Model().shortage == symbols.p * (symbols.x - symbols.y)
    sales = derive("sales")
    assert sales.lhs == symbols.Sales(symbols.a, symbols.q)
    assert sales.rhs.has(symbols.BetaCDF)


def test_a_bare_import_reaches_them():
    script = "import symbolic; print(symbolic.symbols.theta)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "theta"


def test_a_star_import_leaves_sympys_function_of_that_name_alone():
    script = "from sympy import *; from symbolic import *; print(symbols('u w'))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "(u, w)"
