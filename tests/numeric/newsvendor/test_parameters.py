import math
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
import sympy
from mpmath import mpf

from numeric import InputError, solve
from tests.support.command_line import newsvendor
from tests.support.perishable_reference import EXAMPLE

STORABLE = {"inventory": "storable", "salvage": None, "holding": 2}
BAD = [
    ({"horizon": 0}, "horizon must be a whole number from 1"),
    ({"horizon": "2.5"}, "horizon must be a whole number"),
    ({"horizon": 100_001}, "horizon must be a whole number from 1 to 100000"),
    ({"horizon": "-inf"}, "horizon must be a finite number"),
    ({"horizon": "1e999999999"}, "horizon has an exponent past the limit"),
    ({"cost": "4,5"}, "cost must be a finite number"),
    ({"cost": "nan"}, "cost must be a finite number"),
    ({"cost": ""}, "cost must be a finite number"),
    ({"cost": "1/0"}, "cost must be a finite number"),
    ({"cost": "2+2"}, "cost must be a finite number"),
    ({"cost": "4." + "0" * 30_000}, "cost is too long"),
    ({"cost": 0, "salvage": -1}, "cost must be positive"),
    ({"penalty": "inf"}, "penalty must be a finite number"),
    ({"penalty": 4}, "penalty must be greater than cost = 4"),
    ({"salvage": 4}, "salvage must be less than cost = 4"),
    ({"salvage": None}, "salvage is required"),
    ({"holding": 1}, "holding does not apply to perishable"),
    ({"discount": 0}, "discount must be greater than 0 and at most 1"),
    ({"discount": "1.0000000000000000000001"}, "discount must be greater than 0 and at most 1"),
    ({"discount": "1e-999999999"}, "discount has an exponent past the limit"),
    ({"prior_shape": 1}, "prior_shape .* greater than 1/weibull_shape = 1"),
    ({"prior_shape": "1/3", "weibull_shape": 3}, "prior_shape .* greater than"),
    ({"prior_scale": 0}, "prior_scale .* positive"),
    ({"weibull_shape": 0}, "weibull_shape .* positive"),
    ({"weibull_shape": 1001}, "weibull_shape .* within the limits"),
    ({"initial_stock": 1}, "initial_stock .* 0 unless the inventory is storable"),
    ({"digits": 0}, "digits must be a whole number from 1 to 10000"),
    ({"digits": 10_001}, "digits must be a whole number from 1 to 10000"),
    ({"digits": 16, "engine": "numpy"}, "digits must be at most 15"),
    ({"horizon": "inf", "weibull_shape": 2}, "discount must be less than 1"),
    (STORABLE | {"holding": -1}, "holding must be at least 0"),
    (STORABLE | {"holding": 0}, "holding must be positive when discount is 1"),
    (STORABLE | {"initial_stock": -1}, "initial_stock .* at least 0"),
    (STORABLE | {"horizon": "inf"}, "discount must be less than 1"),
    (STORABLE | {"weibull_shape": 2, "engine": "arb"}, "engine must be numpy"),
    (STORABLE | {"weibull_shape": 2, "digits": 30}, "digits must be at most"),
    (STORABLE | {"weibull_shape": 2, "horizon": "inf"}, "horizon must be finite"),
]


@pytest.mark.parametrize(("changes", "message"), BAD, ids=range(len(BAD)))
def test_bad_input_names_the_parameter_and_the_rule(changes, message):
    with pytest.raises(InputError, match=message) as refusal:
        solve(**EXAMPLE | changes)
    given = {name: value for name, value in (EXAMPLE | changes).items() if value is not None}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in given.items()]
    run = newsvendor("solve", *flags)
    assert (run.exit_code, run.stdout, run.stderr) == (2, "", f"Error: {refusal.value}\n")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"cost": math.nan}, "cost must be a finite"),
        ({"cost": mpf("inf")}, "cost must be a finite"),
        ({"cost": Decimal("NaN")}, "cost must be a finite"),
        ({"cost": True}, "cost must be a real number"),
        ({"cost": 4j}, "cost must be a real number"),
        ({"cost": [4]}, "cost must be a real number"),
        ({"penalty": 10**5000}, "penalty has an exponent past the limit"),
        ({"penalty": mpf(10) ** 10**9}, "penalty has an exponent past the limit"),
        ({"engine": "nunpy"}, "Did you mean numpy"),
        ({"inventory": "store"}, "Did you mean storable"),
        ({"model": "p*(x - y)"}, "model must be a symbolic.Model"),
        ({"horizon": 2001, "all_nodes": True}, "at most 2000 with all_nodes"),
        ({"horizon": math.inf, "all_nodes": True}, "at most 2000 with all_nodes"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_python_values(changes, message):
    with pytest.raises(InputError, match=message):
        solve(**EXAMPLE | changes)


@pytest.mark.parametrize(
    "spelling",
    [
        *(1.1, "1.1", "11/10", " 1.10 ", "+11e-1", "2.2/2", Fraction(11, 10), Decimal("1.1")),
        *(numpy.float64(1.1), numpy.float32(1.1), mpf("1.1"), sympy.Rational(11, 10)),
    ],
    ids=repr,
)
def test_every_spelling_of_a_number_is_exact(spelling):
    assert solve(**EXAMPLE | {"prior_shape": spelling}).problem.a1 == Fraction(11, 10)


def test_a_refusal_does_not_wait_for_sympy():
    script = """
import sys, numeric
try:
    numeric.solve(horizon=6, cost=4, salvage=2, penalty=1, prior_shape=2)
except numeric.InputError:
    print({"sympy", "scipy", "numpy"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
