"""How many of the listed claims the prover proves alone, and in how much CPU time.

Run it from the repository's root: ``python -m benchmarks.proving``. It exits 1 if a false claim
is proved.
"""

import statistics
import sys
import time

from tests.prover.claim_lists import FOLDER, is_proved, lines


def main() -> int:
    wrong = []
    print(f"{'list':24}{'claims':>7}{'proved':>7}{'median':>9}{'slowest':>9}")
    for path in sorted(FOLDER.glob(sys.argv[1] if len(sys.argv) > 1 else "*.txt")):
        proved, seconds = [], []
        for line in lines(path.name, slow=True):
            start = time.process_time()
            proved += [line] if is_proved(line) else []
            seconds.append(time.process_time() - start)
        wrong += proved if path.name.startswith("false") else []
        times = f"{statistics.median(seconds):7.2f} s{max(seconds):7.2f} s"
        print(f"{path.stem:24}{len(seconds):7}{len(proved):7}{times}", flush=True)
    for line in wrong:
        print(f"Proved, but false: {line}")
    return int(bool(wrong))


if __name__ == "__main__":
    sys.exit(main())
