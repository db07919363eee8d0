"""Decide claims on up to one worker a core, and keep the workers warm between calls."""

import atexit
import os
import queue
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import cycle, islice

from numeric.services import cores
from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.document import Outcome
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.isolation.worker import Limits, Worker

DEFAULT_MEGABYTES = 2048
Progress = Callable[[int, int], None]
#: Claims that share a worker, and their outcomes so far.
Job = tuple[Sequence[Claim], list[Outcome]]


class _Pool:
    """Lends workers to any number of threads."""

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        """Start afresh. A forked child must not talk to its parent's workers."""
        self.size = cores()
        self._changed = threading.Condition()
        self._idle: list[Worker] = []
        self._busy: list[Worker] = []

    def warm_up(self, count: int) -> None:
        with self._changed:
            while len(self._idle) < min(count, self.size - len(self._busy)):
                self._idle.insert(0, Worker())

    @contextmanager
    def borrow(self, cancelled: threading.Event) -> Iterator[Worker]:
        with self._changed:
            while len(self._busy) >= self.size:
                if cancelled.is_set():
                    raise InterruptedError
                self._changed.wait(0.1)
            worker = self._idle.pop() if self._idle else Worker()
            if not worker.alive:
                worker.stop()
                worker = Worker()
            self._busy.append(worker)
        try:
            yield worker
        finally:
            with self._changed:
                self._busy.remove(worker)
                self._idle += [worker] if worker.alive else []
                self._changed.notify()

    def stop(self) -> None:
        with self._changed:
            for worker in (*self._idle, *self._busy):
                worker.stop()
            self._idle.clear()


_POOL = _Pool()
atexit.register(_POOL.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_POOL.forget)


def warm_up(claims: int) -> None:
    """Start the workers that this many claims will need, so that they load while we parse."""
    _POOL.warm_up(claims)


def decide_each(
    batches: Iterable[Sequence[Claim]],
    limits: Limits,
    advance: Callable[[], None] = lambda: None,
    spent: dict[str, float] | None = None,
) -> list[Outcome]:
    """The result or error of each claim, in order. ``advance`` is called as each finishes.

    The claims of a batch share a worker, and so its caches, for as long as it lives. Those with
    one ID share a time limit. ``spent`` keeps the seconds that each ID has taken, across calls.
    """
    spent = {} if spent is None else spent
    jobs: list[Job] = [(batch, []) for batch in batches]
    waiting = deque(jobs)
    total = sum(len(batch) for batch, _ in jobs)
    cancelled = threading.Event()
    finished: queue.SimpleQueue[BaseException | None] = queue.SimpleQueue()

    def judge(worker: Worker, claim: Claim, sharing: int) -> Outcome:
        """The claim gets an equal part of the time left, as one of ``sharing``."""
        before = spent.get(claim.id, 0)
        if before >= limits.seconds:
            return Result(claim, Verdict.UNDECIDED, reason=limits.time_is_up)
        outcome = worker.judge(claim, limits, cancelled, (limits.seconds - before) / sharing)
        spent[claim.id] = before + time.monotonic() - worker.began
        return outcome

    def decide(batch: Sequence[Claim], outcomes: list[Outcome]) -> None:
        while len(outcomes) < len(batch) and not cancelled.is_set():
            with _POOL.borrow(cancelled) as worker:
                for claim in batch[len(outcomes) :]:
                    sharing = sum(one.id == claim.id for one in batch[len(outcomes) :])
                    outcomes.append(judge(worker, claim, sharing))
                    finished.put(None)
                    if not worker.alive:
                        break

    def work(take: Callable[[], Job]) -> None:
        try:
            for job in _drained(take):
                decide(*job)
        except BaseException as error:
            finished.put(error)

    # Neighbouring claims share lemmas, so workers start from opposite ends.
    ends = islice(cycle((waiting.popleft, waiting.pop)), min(len(jobs), _POOL.size))
    # An executor would refuse work from a thread that outlives the main one.
    threads = [threading.Thread(target=work, args=(take,)) for take in ends]
    try:
        for thread in threads:
            thread.start()
        for _ in range(total):
            if (error := finished.get()) is not None:
                raise error
            advance()
        return [outcome for _, outcomes in jobs for outcome in outcomes]
    finally:
        cancelled.set()
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join()


def _drained(take: Callable[[], Job]) -> Iterator[Job]:
    """The jobs that no other thread takes first."""
    with suppress(IndexError):
        while True:
            yield take()
