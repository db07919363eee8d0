from concurrent.futures import Executor, ThreadPoolExecutor

import pytest
from mpmath import mp

from numeric import InputError, PrecisionError, solve, sweep
from tests.support.perishable_reference import EXAMPLE

STORABLE = {"inventory": "storable", "salvage": None, "holding": 2}
WEIBULL = STORABLE | {"weibull_shape": 2}
FOR_EVER = {"horizon": "inf", "discount": "0.999999"}
SETS = [
    {"penalty": 40, "digits": 60},
    {"weibull_shape": 2, "engine": "mpmath", "digits": 40},
    {"horizon": 3, "all_nodes": True, "engine": "mpmath", "digits": 5},
    {"horizon": "inf", "discount": "0.5", "digits": 5},
    {"engine": "numpy"},
]


@pytest.fixture(scope="module")
def one_by_one():
    return [solve(**EXAMPLE | each) for each in SETS]


def test_on_all_cores(one_by_one):
    seen = []
    assert sweep(SETS, progress=lambda *pair: seen.append(pair), **EXAMPLE) == one_by_one
    assert seen == [(done, 5) for done in range(1, 6)]


def test_threads_do_not_disturb_one_anothers_precision(one_by_one):
    before = mp.prec
    with ThreadPoolExecutor(4) as threads:
        assert sweep(SETS * 4, executor=threads, **EXAMPLE) == one_by_one * 4
        assert threads.submit(int).result() == 0
    assert mp.prec == before


def test_on_a_local_dask_cluster(one_by_one):
    distributed = pytest.importorskip("distributed", reason="needs the dask extra")
    settings = {"n_workers": 1, "threads_per_worker": 2, "dashboard_address": None}
    with (
        distributed.LocalCluster(host="127.0.0.1", **settings) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert sweep(SETS, executor=client.get_executor(), **EXAMPLE) == one_by_one


@pytest.mark.parametrize(
    ("sets", "message"),
    [
        ([{}, {"penalty": 1}], "parameter set 1: penalty must be greater"),
        ([{"penalti": 8}], "parameter set 0: .*penalti"),
        ([3], "parameter set 0"),
        ([{}, STORABLE | {"horizon": 10_001}], "parameter set 1: horizon must be at most 10000"),
        ([{}, WEIBULL | {"horizon": 401}], "parameter set 1: horizon must be at most 400"),
        ([{}, WEIBULL | {"digits": 11}], "parameter set 1: digits must be at most 10"),
        ([{}, WEIBULL | {"engine": "arb"}], "parameter set 1: engine must be numpy"),
        ([{}, {"horizon": 2001, "all_nodes": True}], "parameter set 1: horizon must be at most"),
        ([{}, FOR_EVER], "parameter set 1: discount .* too close to 1"),
        ([{}, STORABLE | FOR_EVER], "parameter set 1: discount .* too close to 1"),
        ({"penalty": [8, 40]}, "a dict of arguments for each problem"),
    ],
)
def test_a_bad_set_is_named_before_any_is_solved(sets, message):
    with pytest.raises(InputError, match=message):
        sweep(sets, executor=Executor(), **EXAMPLE)  # This executor fails if it is given a job.


def test_a_failure_in_a_worker_names_its_set_and_stops_the_rest():
    sets = [{"penalty": "1e900", "engine": "numpy"}, {"horizon": 100_000}]
    with pytest.raises(PrecisionError, match="parameter set 0: float64"):
        sweep(sets, **EXAMPLE)


def test_no_sets():
    assert sweep([]) == []
