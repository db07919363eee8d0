"""Limits hold whatever the engine does and whoever calls it, and no worker is left behind."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from proofs_check import check
from proofs_check.claims.claim import Result
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.isolation import worker as worker_module
from proofs_check.engine.isolation.pool import decide_each
from proofs_check.engine.isolation.worker import Limits
from tests.support import misbehaving_engines as engines
from tests.support.misbehaving_engines import run_by
from tests.support.processes import eventually, has_ended, posix_only

ROOT = Path(__file__).parents[4]
ROOMY = Limits(100, 2048)


@pytest.mark.parametrize(
    ("engine", "limits", "reason"),
    [
        (engines.spin_in_c, Limits(2, 2048), "the time limit of 2 s was reached"),
        (engines.hoard, Limits(100, 300), "the memory limit of 300 MB was reached"),
        (engines.die, ROOMY, "the engine crashed with status"),
        (engines.fail, ROOMY, "the engine failed with ZeroDivisionError: no luck"),
    ],
    ids=["time", "memory", "crash", "exception"],
)
def test_a_stopped_claim_gives_its_reason_and_the_next_goes_on(engine, limits, reason):
    batch = [run_by(engine), run_by(engines.answer)]
    with ThreadPoolExecutor(1) as thread:
        stopped, following = thread.submit(decide_each, [batch], limits).result()
    assert stopped.verdict == "undecided"
    assert stopped.reason.startswith(reason)
    assert following.verdict == "proved"


def test_the_readings_of_a_claim_share_its_time_limit(monkeypatch):
    given = []

    def judge(worker, claim, limits, cancelled, seconds):
        given.append(seconds)
        worker.began = time.monotonic() - seconds
        return Result(claim, Verdict.UNDECIDED)

    monkeypatch.setattr(worker_module.Worker, "judge", judge)
    result = check("gamma > x + 1 (2.1)", timeout=1000)
    assert given == pytest.approx([500, 500], rel=0.1)
    assert "the time limit of 1000 s was reached" in str(result)


def test_a_worker_is_kept_between_calls_and_replaced_if_it_dies():
    def worker():
        return int(decide_each([[run_by(engines.answer)]], ROOMY)[0].reason)

    first = worker()
    assert worker() == first != os.getpid()
    psutil.Process(first).kill()
    eventually(lambda: has_ended(first))
    assert worker() != first


def test_memory_that_one_claim_keeps_does_not_count_against_the_next():
    results = decide_each([[run_by(engines.leak)] * 2], Limits(100, 600))
    assert [one.verdict for one in results] == ["proved", "proved"]
    assert results[0].reason != results[1].reason


def test_on_a_mock_of_windows_the_memory_of_the_launched_worker_counts(monkeypatch):
    """There the process that we start is a small launcher, and the worker is its child."""

    def process(megabytes, *children):
        memory = SimpleNamespace(rss=megabytes * 2**20)
        return SimpleNamespace(memory_info=lambda: memory, children=lambda recursive: children)

    monkeypatch.setattr(worker_module, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(psutil, "Process", lambda pid: process(3, process(5000)))
    (stopped,) = decide_each([[run_by(engines.answer)]], ROOMY)
    assert stopped.reason == "the memory limit of 2048 MB was reached"


def test_each_thread_gets_its_own_answer():
    with ThreadPoolExecutor(6) as threads:
        results = list(threads.map(lambda m: check(f"x != {m}", timeout=100), range(6)))
    assert [one.counterexample.point["x"] for one in results] == list("012345")


def test_a_tower_of_powers_ends_without_a_limit():
    result = check("9^9^9^9 = 1", timeout=100)
    assert result.verdict in ("refuted", "undecided")
    assert "limit" not in result.reason


def test_a_script_without_a_main_guard_among_files_named_like_libraries(tmp_path):
    """As in a notebook, the main module cannot be imported again, and an event loop runs."""
    (tmp_path / "sympy.py").write_text("raise SystemExit('the current folder was searched')")
    script = (
        "import asyncio, threading; from proofs_check import check\n"
        "async def cell(): print(check('x^2 >= 0', timeout=100).verdict)\n"
        "asyncio.run(cell())\n"
        "def late(): threading.main_thread().join(); print(check('x != 1', timeout=100).verdict)\n"
        "threading.Thread(target=late).start()"
    )
    run = subprocess.run(
        [sys.executable, "-W", "error", "-"],
        input=script,
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    assert (run.stdout, run.stderr) == ("proved\nrefuted\n", "")


@contextmanager
def busy_caller(engine, tmp_path):
    """The command, with its worker inside ``engine``, and that worker's process id."""
    note = tmp_path / "worker"
    script = (
        "import signal, sys; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from dataclasses import replace\n"
        "from proofs_check.commands.main import main\n"
        "from proofs_check.language import user_claim\n"
        "from tests.support import misbehaving_engines as engines\n"
        f"claim = engines.run_by(engines.{engine}, sys.argv[1])\n"
        "(reading,) = user_claim.readings('x > 0', (), model=None, id='claim')\n"
        "user_claim.readings = lambda *_, **__: [replace(reading, claim=claim)]\n"
        "main(['check', 'x > 0', '--timeout', '100'])"
    )
    command = [sys.executable, "-c", script, str(note)]
    with subprocess.Popen(command, cwd=ROOT, stderr=subprocess.PIPE, text=True) as caller:
        try:
            eventually(lambda: note.exists() and note.read_text())
            yield caller, int(note.read_text())
        finally:
            caller.terminate()


@posix_only
def test_ctrl_c_stops_the_worker_too(tmp_path):
    with busy_caller("spin_in_c", tmp_path) as (caller, worker):
        caller.send_signal(signal.SIGINT)
        assert caller.communicate(timeout=60)[1] == "Interrupted.\n"
        assert caller.returncode == 130
        assert has_ended(worker)


@posix_only
@pytest.mark.parametrize("engine", ["wait", "spin_in_c"])
def test_a_killed_caller_leaves_no_worker(engine, tmp_path):
    if engine == "spin_in_c" and sys.platform != "linux":
        pytest.skip("elsewhere, a worker inside C code lives until its time limit")
    with busy_caller(engine, tmp_path) as (caller, worker):
        caller.kill()
        eventually(lambda: has_ended(worker))
