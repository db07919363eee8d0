"""Stand-ins for an engine that misbehaves. A worker runs them as a claim's experiment."""

import os
import signal
import time
from pathlib import Path

from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.verdict import Verdict

_LEAKED = []


def run_by(experiment, title=""):
    return Claim(experiment.__name__, None, title=title, experiment=experiment)


def answer(claim):
    print("Output from a library must not garble the reply.")
    return Result(claim, Verdict.PROVED, reason=str(os.getpid()))


def spin_in_c(claim):
    """Never lets go of the interpreter's lock, so no signal handler or thread can stop it."""
    if claim.title:
        Path(claim.title).write_text(str(os.getpid()))
    return sum(range(10**15))


def hoard(claim):
    held = b"x" * (400 * 2**20)
    time.sleep(100)
    return held


def leak(claim):
    _LEAKED.append(b"x" * (300 * 2**20))
    return answer(claim)


def wait(claim):
    Path(claim.title).write_text(str(os.getpid()))
    time.sleep(100)


def die(claim):
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(100)


def fail(claim):
    raise ZeroDivisionError("no luck")
