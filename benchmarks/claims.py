"""Check sets of claims whose truth values are model-labelled, and print counts and times.

python benchmarks/claims.py [sample] [more] [--timeout SECONDS]

It lists each claim that is not settled, and exits 1 if any verdict is wrong.
"""

import argparse
import json
import statistics
import sys
import time
import tomllib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from proofs_check import check

FOLDER = Path(__file__).parent


class Labelled(NamedTuple):
    claim: str
    assume: list[str]
    model: str | None
    truth: bool


def sample() -> Iterator[Labelled]:
    for entry in json.loads((FOLDER / "sample_claims.json").read_text(encoding="utf-8")):
        yield Labelled(entry["claim"], entry["assume"], None, entry["truth"])


def more() -> Iterator[Labelled]:
    tables = tomllib.loads((FOLDER / "more_claims.toml").read_text(encoding="utf-8"))
    for model, table in tables.items():
        for label, rows in table.items():
            for claim, *assume in rows:
                yield Labelled(claim, assume, None if model == "plain" else model, label == "true")


SETS = {"sample": sample, "more": more}


def run(name: str, timeout: float) -> int:
    """Print one set's figures, and return the number of wrong verdicts."""
    counts: Counter[str] = Counter()
    seconds = []
    for one in SETS[name]():
        start = time.perf_counter()
        result = check(one.claim, one.assume, model=one.model, timeout=timeout)
        seconds.append(time.perf_counter() - start)
        right, wrong = ("proved", "refuted") if one.truth else ("refuted", "proved")
        counts["wrong" if result.verdict == wrong else result.verdict] += 1
        if result.verdict != right:
            print(f"  {one.truth}, but {result.verdict}: {'; '.join([one.claim, *one.assume])}")
    kinds = ("proved", "refuted", "supported", "undecided", "wrong")
    print(
        f"{name}: {len(seconds)} claims; {', '.join(f'{counts[kind]} {kind}' for kind in kinds)}; "
        f"median {statistics.median(seconds):.2f} s, longest {max(seconds):.1f} s"
    )
    return counts["wrong"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("sets", nargs="*", metavar="SET", help="sample or more; both by default")
    parser.add_argument("--timeout", type=float, default=10, help="seconds for each claim")
    arguments = parser.parse_args()
    if unknown := set(arguments.sets) - SETS.keys():
        parser.error(f"no set is called {min(unknown)!r}")
    return int(sum(run(name, arguments.timeout) for name in arguments.sets or SETS) > 0)


if __name__ == "__main__":
    sys.exit(main())
