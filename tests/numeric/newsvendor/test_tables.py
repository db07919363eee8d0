import csv
import json
from concurrent.futures import Executor
from contextlib import nullcontext
from fractions import Fraction

import pytest
from mpmath import mp

from numeric import InputError, solve, tables
from numeric.newsvendor.tables.designs import DESIGNS
from tests.support.command_line import output
from tests.support.perishable_reference import DIGITS, Reference, assert_right, overlap


def test_l_4_orders_less_than_l_2_except_where_the_paper_says():
    two, four = tables([1, 2], horizons=DESIGNS[1].horizons[:-2])
    pairs = list(zip(two.cells, four.cells, strict=True))
    assert len(pairs) == 2 * 3 * 3 * 7
    exceptions = [
        (cell.penalty, cell.prior_shape, cell.horizon, cell.discount)
        for cell, other in pairs
        if other.order.value >= cell.order.value
    ]
    assert exceptions == [(8, 2, 3, Fraction(4, 5)), (8, 2, 3, Fraction(9, 10))]


@pytest.mark.parametrize("digits", [None, 25])
@pytest.mark.parametrize(("number", "l"), [(1, 2), (2, 4)])
def test_perishable_cells_are_the_papers_recursion_at_mean_demand_one(number, l, digits):
    (table,) = tables([number], horizons=[2, 3, 5], digits=digits)
    cell = table.cell(penalty=40, prior_shape=4, discount=0.9, horizon=3)
    assert cell.order.certified == bool(digits)
    with mp.workdps(DIGITS):
        reference = Reference(3, 4, 2, 40, 4, discount="0.9", weibull_shape=l)
        mean = mp.gamma(1 + 1 / reference.l) * mp.gamma(4 - 1 / reference.l) / mp.gamma(4)
        order, cost = reference.nodes()[1, 0]
        assert_right(cell.order, order / mean)
        assert_right(cell.myopic, reference.myopic(0) / mean)
        assert_right(cell.cost, cost / mean)


@pytest.mark.parametrize("digits", [None, 12])
@pytest.mark.parametrize(("number", "penalty"), [(3, 8), (4, 80)])
def test_a_shared_storable_lattice_gives_what_a_separate_one_does(number, penalty, digits):
    (table,) = tables([number], horizons=[3, 5], digits=digits)
    problem = {"penalty": penalty, "prior_shape": 8, "discount": 0.8, "horizon": 3}
    cell = table.cell(**problem)
    alone = solve(**problem, inventory="storable", cost=4, holding=2, prior_scale=7)
    assert overlap(cell.order, alone.order_value)
    assert overlap(cell.cost, alone.cost_value)
    # A unit too many costs c + h - beta c = 2.8, and one too few p - c.
    fractile = ((penalty - 4 + 2.8) / 2.8) ** (1 / 8) - 1
    assert float(cell.myopic) == pytest.approx(7 * fractile, rel=1e-11)


def test_every_format_holds_the_same_cells_and_says_that_horizons_are_a_guess(monkeypatch):
    command = "tables 1 4 --horizons 3,5 --digits 5"
    data = json.loads(output(f"{command} --format json"))
    assert [(table["table"], table["certified"]) for table in data["tables"]] == [
        (1, True),
        (4, True),
    ]
    monkeypatch.setattr("numeric.pools.all_cores", nullcontext)  # Workers are slow to start.
    cells = [cell for table in data["tables"] for cell in table["cells"]]
    records = list(csv.DictReader(output(f"{command} --format csv").splitlines()))
    text, latex = output(command), output(f"{command} --format latex")
    assert len(cells) == 36 + 18
    for cell, record in zip(cells, records, strict=True):
        assert {name: str(value) for name, value in cell.items()}.items() <= record.items()
        numbers = [cell[name] for name in ("order", "myopic", "cost")]
        assert " ".join(numbers) in " ".join(text.split())
        assert " & ".join(f"${number}$" for number in numbers) in latex
    assert "only the range of its horizons" in data["note"]
    assert data["note"] in text
    assert data["note"] in latex


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"numbers": [5]}, "table must be a whole number from 1 to 4"),
        ({"horizons": []}, "at least one horizon"),
        ({"horizons": ["inf"]}, "horizon must be"),
        ({"digits": 0}, "digits must be"),
        ({"horizons": [3, 20_000]}, "horizon must be at most 10000 for storable inventory"),
    ],
)
def test_bad_input_is_refused_before_any_work(arguments, message):
    with pytest.raises(InputError, match=message):
        tables(**arguments, executor=Executor())  # This executor fails if it is given a job.
