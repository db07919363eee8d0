"""Whether the uncertified engines print a wrong digit on seeded problems with extreme parameters.

Run it from the repository's root: ``python -m benchmarks.digits``. It exits 1 if they do.
"""

import argparse
import sys

from benchmarks.generators.extremes import families, tally

HORIZONS = [1, 2, 3, 6]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=60, help="problems in each finite family")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--horizons", type=int, nargs="+", default=HORIZONS)
    parser.add_argument("--only", default="", help="the families whose name holds this text")
    options = parser.parse_args()
    wrong = []
    print("| Family | Problems | Answers | Refused | Values | Wrong |\n|---|--:|--:|--:|--:|--:|")
    for name, family in families(options.horizons).items():
        if options.only in name:
            # An infinite horizon takes about ten times as long.
            count = max(1, options.count // 10) if "infinite" in name else options.count
            found = tally(family, range(options.first, options.first + count))
            figures = (found.problems, found.answers, found.refused, found.values, len(found.wrong))
            print(f"| {name} | {' | '.join(f'{each:,}' for each in figures)} |", flush=True)
            wrong += found.wrong
    for line in wrong:
        print(f"Wrong: {line}")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
