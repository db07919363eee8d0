"""The model-labelled claims in this folder, one a line: ``claim | assumption; assumption``.

A line that ends in ``# slow`` is left to benchmarks/proving.py, and so is beyond_reach.txt.
"""

import zlib
from pathlib import Path
from unittest.mock import patch

from proofs_check.language.reader import read_claim
from proofs_check.prover import assumptions
from proofs_check.prover.proof import prove

FOLDER = Path(__file__).parent


def lines(pattern, *, slow=False):
    found = []
    for path in sorted(FOLDER.glob(pattern)):
        for line in path.read_text(encoding="utf-8").splitlines():
            text, _, remark = line.partition("#")
            if text.strip() and (slow or remark.strip() != "slow"):
                found.append(text.strip())
    return found


def one_in(many, found, seed):
    """A sample in which adding a line to the lists moves no other line in or out."""
    return [line for line in found if zlib.crc32(line.encode()) % many == seed % many]


def read(line):
    text, _, assumed = line.partition(" | ")
    return read_claim(text, filter(str.strip, assumed.split(";")), functions=("F", "G"))


def proof_of(line, **options):
    claim = read(line)
    return prove(claim.statement, claim.assumptions, **options)


def is_proved(line):
    return proves(read(line))


def proves(claim):
    return all(prove(link, claim.assumptions) for link in claim.statement.links)


def is_proved_blind(line):
    return proves_blind(read(line))


def proves_blind(claim):
    """Sample points turn the prover away from false goals, which would hide an unsound rule."""
    blind = assumptions.PROCEDURES._replace(seen=lambda *_: frozenset())
    with patch.object(assumptions, "PROCEDURES", blind):
        return proves(claim)
