"""How many of the listed claims the prover proves alone, at the users' budget and time limit.

python -m benchmarks.proving [PATTERN] [--mutants SEED]

False claims and mutants are tried without the sample points that turn the prover away from them.
It exits 1 if a false claim is proved, or a mutant that fails in mpmath.
"""

import argparse
import statistics
import sys
import time
from collections import Counter
from functools import partial

from benchmarks.claim_lists import FOLDER, is_proved, is_proved_blind, lines
from benchmarks.generators.mutants import tried_mutant
from benchmarks.time_limit import in_time

_IN_MPMATH = {True: "holds", False: "fails", None: "is unclear"}


def run_lists(names: list[str]) -> list[str]:
    """Print each list's figures, and return the false claims that were proved."""
    wrong = []
    print(f"{'list':24}{'claims':>7}{'proved':>7}{'median':>9}{'slowest':>9}")
    for name in names:
        is_false = name.startswith("false")
        proved, seconds = [], []
        for line in lines(name, slow=True):
            start = time.process_time()
            if in_time(partial(is_proved_blind if is_false else is_proved, line)):
                proved.append(line)
            seconds.append(time.process_time() - start)
        wrong += proved if is_false else []
        times = f"{statistics.median(seconds):7.2f} s{max(seconds):7.2f} s"
        print(f"{name.removesuffix('.txt'):24}{len(seconds):7}{len(proved):7}{times}", flush=True)
    return wrong


def run_mutants(names: list[str], seed: int) -> list[str]:
    """The same for one mutant of each claim. It lists the proofs that mpmath cannot confirm."""
    wrong = []
    tried: Counter[bool | None] = Counter()
    proved: Counter[bool | None] = Counter()
    for line in (line for name in names for line in lines(name, slow=True)):
        mutant = tried_mutant(line, seed)
        tried[mutant.truth] += 1
        if in_time(partial(is_proved_blind, mutant.line)):
            proved[mutant.truth] += 1
            wrong += [mutant.line] if mutant.truth is False else []
            if mutant.truth is None:
                print(f"Proved, and not confirmed: {mutant.line}", flush=True)
    print(f"{'in mpmath, it':24}{'mutants':>8}{'proved':>7}")
    for truth, words in _IN_MPMATH.items():
        print(f"{words:24}{tried[truth]:8}{proved[truth]:7}")
    return wrong


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("pattern", nargs="?", default="*.txt", help="files in claim_lists/")
    parser.add_argument("--mutants", type=int, metavar="SEED", help="alter each true claim once")
    arguments = parser.parse_args()
    names = sorted(path.name for path in FOLDER.glob(arguments.pattern))
    if arguments.mutants is not None:
        names = [name for name in names if name.startswith("true")]
    if not names:
        parser.error(f"no list for this run matches {arguments.pattern!r}")
    wrong = run_lists(names) if arguments.mutants is None else run_mutants(names, arguments.mutants)
    for line in wrong:
        print(f"Proved, but false: {line}")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
