"""Worker processes start whatever other threads hold, and end when their owner does."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager

import psutil
import pytest

from numeric import pools, solve
from numeric.pools import FreshPool, all_cores
from tests.support.perishable_reference import EXAMPLE
from tests.support.processes import eventually, has_ended, posix_only

BESIDE_A_SOLVE = f"""
import sys, threading
from numeric import solve, sweep
inside, never = threading.Event(), threading.Event()
def stay(*_):
    inside.set()
    never.wait()
class Stall:
    def find_spec(self, name, *_):
        if name == "numeric.newsvendor.perishable.certified":
            stay()
sys.meta_path.insert(0, Stall())
threading.Thread(target=lambda: solve(**{EXAMPLE}), daemon=True).start()
inside.wait()
print(sweep([{{}}], **{EXAMPLE}, digits=8))
"""
LONG_JOBS = """
import os, sys, threading, time
from numeric.pools import all_cores
if sys.argv[1] == "threaded":
    threading.Thread(target=time.sleep, args=(200,), daemon=True).start()
with all_cores(2) as pool:
    print(pool.submit(os.getpid).result(), flush=True)
    list(pool.map(exec, ["while True: pass"] * 4))
"""


@contextmanager
def script(*arguments):
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE, text=True) as owner:
        try:
            yield owner
        finally:
            owner.kill()


def test_a_sweep_beside_a_solve_that_holds_the_precision_and_is_importing(tmp_path, monkeypatch):
    """The script has no ``__main__`` guard, so a worker must not import it."""
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(sys.path))
    (tmp_path / "script.py").write_text(BESIDE_A_SOLVE)
    with script(tmp_path / "script.py") as owner:
        assert owner.communicate(timeout=100)[0] == "[Solution(order=3.4623870, cost=451.27533)]\n"


@posix_only
@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_users_own_fork_does_not_inherit_the_precision_lock():
    inside, leave = threading.Event(), threading.Event()
    stay = {"progress": lambda *_: (inside.set(), leave.wait())}
    thread = threading.Thread(target=solve, kwargs=EXAMPLE | stay)
    child = multiprocessing.get_context("fork").Process(target=solve, kwargs=EXAMPLE, daemon=True)
    thread.start()
    try:
        inside.wait()
        child.start()
        child.join(60)
        assert child.exitcode == 0
    finally:
        leave.set()
        thread.join()


@posix_only
@pytest.mark.parametrize("owner_is", ["alone", "threaded"])
@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
def test_busy_workers_end_with_their_owner(owner_is, name):
    with script("-c", LONG_JOBS, owner_is) as owner:
        first = int(owner.stdout.readline())
        workers = psutil.Process(owner.pid).children()
        assert first in [worker.pid for worker in workers]
        owner.send_signal(getattr(signal, name))
        try:
            eventually(lambda: all(has_ended(worker.pid) for worker in workers))
        finally:
            for worker in filter(psutil.Process.is_running, workers):
                worker.kill()


def test_a_fresh_pool_passes_on_results_errors_and_deaths():
    with FreshPool(1) as pool:
        worker = pool.submit(os.getpid).result()
        with pytest.raises(ZeroDivisionError):
            pool.submit(divmod, 1, 0).result()
        assert pool.submit(int, "11", base=2).result() == 3
        with pytest.raises(BrokenProcessPool):
            pool.submit(os._exit, 1).result()
    assert has_ended(worker)


def test_a_worker_does_not_wait_on_descriptor_0():
    """On Windows that would hang its first import of NumPy."""
    with FreshPool(1) as pool:
        assert os.path.samestat(pool.submit(os.fstat, 0).result(), os.stat(os.devnull))  # noqa: PTH116


def test_on_a_mock_of_windows_with_more_cores_than_a_process_pool_takes(monkeypatch):
    monkeypatch.setattr(pools, "cores", lambda: 128)
    monkeypatch.setattr(sys, "platform", "win32")
    with all_cores(100) as pool:
        monkeypatch.undo()
        assert pool.submit(os.getpid).result() != os.getpid()
