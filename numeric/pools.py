"""Pools of processes that an error or Ctrl-C stops at once, and that end when their owner does."""

import multiprocessing
import os
import pickle
import queue
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import (
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    as_completed,
)
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import Any, TypeVar

from numeric.arguments import Progress, unwatched
from numeric.processes import Child, cores

Job = TypeVar("Job")
Result = TypeVar("Result")


def run_all(
    function: Callable[[Job], Result],
    jobs: Sequence[Job],
    executor: Executor | None,
    progress: Progress | None,
) -> list[Result]:
    """The results in the jobs' order. The first failure cancels the jobs that have not started."""
    progress = progress or unwatched
    if executor is None:
        results = []
        for job in jobs:
            results.append(function(job))
            progress(len(results), len(jobs))
        return results
    futures = [executor.submit(function, job) for job in jobs]
    try:
        for done, future in enumerate(as_completed(futures), start=1):
            future.result()
            progress(done, len(futures))
    finally:
        for future in () if isinstance(executor, ForkedPool) else futures:
            future.cancel()
    return [future.result() for future in futures]


@contextmanager
def all_cores(jobs: int = 24) -> Iterator[Executor]:
    """A process for each core. Start no thread between entering the block and the first job."""
    # A fork saves loading SymPy again. But it copies the locks that other threads hold, such as
    # those on half-imported modules, and in the copy nothing ever frees them.
    forkable = sys.platform == "linux" and len(sys._current_frames()) == 1
    with (ForkedPool if forkable else FreshPool)(max(1, min(jobs, cores()))) as pool:
        try:
            yield pool
        except BaseException:
            pool.kill_workers()
            raise


class ForkedPool(ProcessPoolExecutor):
    """Copies of this process. Cancel no job: Python 3.11 then prints a traceback at a kill."""

    def __init__(self, workers: int) -> None:
        super().__init__(workers, multiprocessing.get_context("fork"), _follow_owner)

    def kill_workers(self) -> None:
        # Before Python 3.14 a pool has no public way to stop a job that is running.
        for worker in list(self._processes.values()):
            worker.kill()


def _follow_owner() -> None:
    """Leave Ctrl-C to the owner, and end when it does, however it ends."""

    def watch(owner: Any) -> None:
        owner.join()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, args=(multiprocessing.parent_process(),), daemon=True).start()


class FreshPool(ThreadPoolExecutor):
    """New interpreters, with a thread to wait on each.

    Unlike a ``ProcessPoolExecutor`` that does not fork, it needs no ``__main__`` guard in the
    caller's script, and is not held to 61 workers on Windows.
    """

    def __init__(self, workers: int) -> None:
        super().__init__(workers)
        self._workers = workers
        self._children: list[Child] = []
        self._idle: queue.SimpleQueue[Child] = queue.SimpleQueue()

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        request = pickle.dumps((fn, args, kwargs))
        if len(self._children) < self._workers:
            self._children.append(Child(_serve))
            self._idle.put(self._children[-1])
        return super().submit(self._ask, request)

    def kill_workers(self) -> None:
        super().shutdown(wait=False, cancel_futures=True)
        for child in self._children:
            child.process.kill()

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        super().shutdown(cancel_futures=cancel_futures)
        for child in self._children:
            child.stop()
            child.replies.close()

    def _ask(self, request: bytes) -> Any:
        child = self._idle.get()
        try:
            child.send(request)
            result, error = pickle.load(child.replies)
        except (EOFError, pickle.UnpicklingError):
            raise BrokenProcessPool("a worker process ended before its job was done") from None
        finally:
            self._idle.put(child)
        if error is not None:
            raise error
        return result


def _serve(receive: Callable[[], bytes], send: Callable[[object], None]) -> None:
    while True:
        try:
            function, args, kwargs = pickle.loads(receive())
            send((function(*args, **kwargs), None))
        except Exception as error:
            send((None, error))
