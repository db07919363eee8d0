"""Time the solvers and the commands, and print the tables of docs/performance.md.

    python benchmarks/solvers.py [targets] [commands] [digits] [growth]

The product is timed as a whole process, start-up and derivation included. Exits 1 if a target
is missed. It needs a POSIX system, for the CPU time and peak memory of a child process.
"""

import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

import mpmath
from baseline import baseline

NEWSVENDOR = [sys.executable, "-c", "from proofs_check.commands.main import main; main()"]
COSTS = "--cost 4 --penalty 8 --prior-shape 2"
WEIBULL = f"solve {COSTS} --salvage 2 --weibull-shape 2"
STORABLE = f"solve {COSTS} --holding 2 --inventory storable"
FOR_EVER = "--horizon inf --discount"
CORE = "eq11 eq13 eq26 cor1b thm6b eq15 eq17 cor1a lemma1 example"
BASELINE_HORIZON = 60
MOST_MEGABYTES = 500

Row = list[str]


class Run(NamedTuple):
    cpu: float
    wall: float
    megabytes: float
    output: str

    def figures(self) -> Row:
        return [f"{self.cpu:.2f}", f"{self.wall:.2f}", f"{self.megabytes:.0f}"]

    @property
    def digits(self) -> str:
        return str(json.loads(self.output)["digits"])


FIGURES = ["CPU s", "Wall s", "Peak MB"]


def run(arguments: str) -> Run:
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen([*NEWSVENDOR, *arguments.split()], stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        wall, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"newsvendor {arguments} failed")
        output.seek(0)
        peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        return Run(usage.ru_utime + usage.ru_stime, wall, peak, output.read())


def solve(flags: str) -> Run:
    return run(f"{flags} --format json")


def nodes(horizon: int) -> int:
    return horizon * (horizon + 1) // 2


def baseline_seconds_per_node() -> float:
    """The best of three runs. Its answer must be the product's, so that both do the same work."""
    if mpmath.libmp.BACKEND != "gmpy":
        sys.exit("the baseline needs gmpy2")
    answer = json.loads(solve(f"{WEIBULL} --horizon {BASELINE_HORIZON} --digits 50").output)
    times = []
    with mpmath.workdps(50):
        for _ in range(3):
            start = time.process_time()
            order, cost = baseline(BASELINE_HORIZON, "4", "2", "8", "1", "2", "2")
            times.append(time.process_time() - start)
        for name, value in (("order", order), ("cost", cost)):
            if not mpmath.almosteq(value, mpmath.mpf(answer[name]), 1e-45):
                sys.exit(f"the baseline's {name} is {value}, and the product's {answer[name]}")
    return min(times) / nodes(BASELINE_HORIZON)


def verdict(target: str, met: bool) -> str:
    return f"{target}, {'met' if met else 'MISSED'}"


def targets() -> Iterator[Row]:
    unit = baseline_seconds_per_node()
    yield ["Work", "Nodes", *FIGURES, "µs a node", "Times faster", "Target"]
    count = nodes(BASELINE_HORIZON)
    name = f"Baseline, N = {BASELINE_HORIZON}, 50 digits"
    yield [name, f"{count:,}", f"{unit * count:.2f}", "", "", f"{unit * 1e6:.0f}", "1", ""]
    for name, horizon, flags, factor in (
        ("Perishable, l = 2, N = {}, 50 certified digits", 800, f"{WEIBULL} --digits 50", 20),
        ("Perishable, l = 2, N = {}, float64", 4000, f"{WEIBULL} --engine numpy", 1000),
        ("Storable, N = {}, 30 certified digits", 400, f"{STORABLE} --digits 30", 2.5),
    ):
        result, count = solve(f"{flags} --horizon {horizon}"), nodes(horizon)
        gain = unit * count / result.cpu
        met = gain >= factor and result.megabytes < MOST_MEGABYTES
        speed = [f"{result.cpu / count * 1e6:.3g}", f"{gain:,.1f}", verdict(f"{factor:,}", met)]
        yield [name.format(horizon), f"{count:,}", *result.figures(), *speed]


def commands() -> Iterator[Row]:
    yield ["Work", *FIGURES, "Target"]
    for name, arguments, seconds in (
        ("`--help`", "--help", 0.3),
        ("Perishable, N = 6", f"solve {COSTS} --salvage 2 --horizon 6", 2),
        ("Storable, N = 6", f"{STORABLE} --horizon 6", 2),
        ("Storable, l = 2, N = 50", f"{STORABLE} --weibull-shape 2 --horizon 50", 60),
        ("`tables`", "tables", 30),
        ("`verify`, the main results", f"verify {CORE}", 15),
        ("`verify`", "verify", 60),
    ):
        # Noise is a large part of a short run, so take the best of three.
        runs = [run(arguments) for _ in range(3 if seconds < 10 else 1)]
        result = min(runs, key=lambda one: one.wall)
        yield [name, *result.figures(), verdict(f"{seconds} s", result.wall < seconds)]


def digits() -> Iterator[Row]:
    yield ["Work", "Digits", *FIGURES]
    for name, flags, counts in (
        ("Perishable, l = 2, N = 60", f"{WEIBULL} --horizon 60", (50, 1000)),
        ("Storable, N = 60", f"{STORABLE} --horizon 60", (50, 1000)),
        ("Perishable, l = 2, N = 200, `--all`", f"{WEIBULL} --horizon 200 --all", (20,)),
        ("Perishable, l = 2, infinite, beta = 0.9", f"{WEIBULL} {FOR_EVER} 0.9", (50,)),
        ("Perishable, l = 2, infinite, beta = 0.999", f"{WEIBULL} {FOR_EVER} 0.999", (20,)),
        ("Storable, infinite, beta = 0.9", f"{STORABLE} {FOR_EVER} 0.9", (50,)),
    ):
        for count in counts:
            result = solve(f"{flags} --digits {count}")
            yield [name, result.digits, *result.figures()]


def growth() -> Iterator[Row]:
    yield ["N (perishable, l = 2, float64)", "Nodes", *FIGURES, "Digits"]
    for horizon in (800, 2000, 4000, 8000):
        result = solve(f"{WEIBULL} --engine numpy --horizon {horizon}")
        yield [str(horizon), f"{nodes(horizon):,}", *result.figures(), result.digits]


TABLES: dict[str, Callable[[], Iterator[Row]]] = {
    table.__name__: table for table in (targets, commands, digits, growth)
}


def machine() -> str:
    details = Path("/proc/cpuinfo")
    lines = details.read_text().splitlines() if details.exists() else []
    names = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    libraries = ", ".join(f"{name} {version(name)}" for name in ("python-flint", "mpmath", "numpy"))
    processor = names[0] if names else platform.machine()
    return f"{processor}, {os.cpu_count()} cores, Python {platform.python_version()}, {libraries}."


def main(chosen: list[str]) -> int:
    if unknown := set(chosen) - set(TABLES):
        sys.exit(f"no table is called {', '.join(unknown)}. Choose from {', '.join(TABLES)}")
    print(machine())
    missed = False
    for name in chosen or TABLES:
        print()
        for index, row in enumerate(TABLES[name]()):
            print(f"| {' | '.join(row)} |", flush=True)
            if index == 0:
                print("|---|" + "--:|" * (len(row) - 1))
            missed |= row[-1].endswith("MISSED")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
