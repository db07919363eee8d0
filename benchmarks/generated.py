"""Judge generated limits and derivatives, whose truth is known by construction.

python -m benchmarks.generated [FAMILY ...] [--seed N] [--count N] [--timeout SECONDS] [--open]

Each claim goes to the whole engine, to the prover alone and to the refuter alone. It prints the
counts by family, lists each wrong verdict and crash, and exits 1 if there is any.
"""

import argparse
import sys
import time
from collections import Counter

from benchmarks.generators.families import FAMILIES, ROUTES, answer, cases
from proofs_check.checking import DEFAULT_SECONDS, MAX_SECONDS

COLUMNS = ("true", "false", *ROUTES, "wrong", "crashed", "CPU s")


def run(family: str, options: argparse.Namespace) -> Counter[str]:
    """How many claims are true and false, and how many each route settles."""
    counts: Counter[str] = Counter()
    start = time.process_time()
    for case in cases(family, options.seed, options.count):
        truth = str(case.truth).lower()
        counts[truth] += 1
        for route in ROUTES:
            try:
                found = answer(route, case, options.timeout)
            except Exception as fault:
                counts["crashed"] += 1
                print(f"  {route} crashed with {fault!r}: {case.line}", flush=True)
                continue
            if found == case.truth:
                counts[route] += 1
            elif found is not None:
                counts["wrong"] += 1
                print(f"  {truth}, but {route} says {str(found).lower()}: {case.line}", flush=True)
            elif options.open and route == "decide":
                print(f"  {truth}, and left open: {case.line}", flush=True)
    counts["CPU s"] = round(time.process_time() - start)
    return counts


def row(name: str, counts: Counter[str]) -> str:
    return f"{name:18}" + "".join(f"{counts[column]:9}" for column in COLUMNS)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("families", nargs="*", metavar="FAMILY", help=", ".join(FAMILIES))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=60, help="claims of each family")
    parser.add_argument("--timeout", type=float, default=DEFAULT_SECONDS, help="CPU s a route")
    parser.add_argument("--open", action="store_true", help="also list the claims left open")
    arguments = parser.parse_args()
    if unknown := set(arguments.families) - FAMILIES.keys():
        parser.error(f"no family is called {min(unknown)!r}")
    if arguments.count < 1 or not 0 < arguments.timeout <= MAX_SECONDS:
        parser.error(f"need a count above 0, and a timeout in (0, {MAX_SECONDS}]")
    print(f"{'family':18}" + "".join(f"{column:>9}" for column in COLUMNS))
    total: Counter[str] = Counter()
    for family in arguments.families or FAMILIES:
        counts = run(family, arguments)
        print(row(family, counts), flush=True)
        total += counts
    print(row("all", total))
    return int(total["wrong"] + total["crashed"] > 0)


if __name__ == "__main__":
    sys.exit(main())
