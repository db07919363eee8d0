"""Solve many problems at once, on every core or on any executor."""

import inspect
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import contextmanager, nullcontext
from typing import Any

from numeric.arguments import Progress
from numeric.errors import InputError, PrecisionError
from numeric.newsvendor.parameters import read_problem
from numeric.newsvendor.planning import checked_plan
from numeric.newsvendor.solution import Solution, solve
from numeric.pools import all_cores, run_all


def sweep(
    parameter_sets: Iterable[Mapping[str, Any]],
    *,
    executor: Executor | None = None,
    progress: Progress | None = None,
    **common: Any,
) -> list[Solution]:
    """Call ``solve`` on each set of arguments, and return the solutions in the same order.

    Args:
        parameter_sets: Keyword arguments of ``solve``. All are checked before any is solved.
        executor: Any ``concurrent.futures.Executor``, such as a Dask client's ``get_executor()``.
            It is left running. By default, a process for each core.
        progress: Called with the number solved and the total.
        common: Arguments that every set shares, unless it gives its own.

    >>> sets = [{"penalty": 8}, {"penalty": 40}]
    >>> sweep(sets, horizon=3, cost=4, salvage=2, prior_shape=2, digits=4)
    [Solution(order=0.8023, cost=20.45), Solution(order=3.654, cost=45.51)]
    """
    if isinstance(parameter_sets, Mapping) or not isinstance(parameter_sets, Iterable):
        raise InputError("parameter_sets must be a list with a dict of arguments for each problem")
    if not (executor is None or isinstance(executor, Executor)):
        raise InputError("executor must be a concurrent.futures.Executor")
    jobs = [_checked(number, common, each) for number, each in enumerate(parameter_sets)]
    with all_cores(len(jobs)) if executor is None else nullcontext(executor) as pool:
        return run_all(_solve_one, jobs, pool, progress)


def _checked(number: int, common: Mapping[str, Any], own: object) -> tuple[int, dict[str, Any]]:
    with _blamed_on(number):
        if not isinstance(own, Mapping):
            raise InputError("it must map the names of arguments to their values")
        arguments = {**common, **own}
        try:
            inspect.signature(solve).bind(**arguments)
        except TypeError as error:
            raise InputError(str(error)) from None
        of_problem = inspect.signature(read_problem).parameters.keys()
        problem = read_problem(**{name: arguments[name] for name in of_problem & arguments.keys()})
        checked_plan(problem, *map(arguments.get, ("engine", "digits", "all_nodes")))
    return number, arguments


def _solve_one(job: tuple[int, dict[str, Any]]) -> Solution:
    number, arguments = job
    with _blamed_on(number):
        return solve(**arguments)


@contextmanager
def _blamed_on(number: int) -> Iterator[None]:
    try:
        yield
    except (InputError, PrecisionError) as error:
        raise type(error)(f"parameter set {number}: {error}") from None
