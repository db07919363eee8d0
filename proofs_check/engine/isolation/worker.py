"""One worker process, seen from outside: give it a claim, and stop it at a limit."""

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass, replace

import psutil

from numeric.services import Child
from proofs_check.claims.claim import Claim, Result
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.isolation.serving import Failure, Message, Partial, Ready, serve
from symbolic.errors import InputError

_POLL_SECONDS = 0.05
_START_UP_SECONDS = 120
_MEGABYTE = 2**20
_LEAN_MEGABYTES = 200
#: A fixed hash seed makes runs repeat, and one thread a worker leaves the other cores to others.
_ENVIRONMENT = {"PYTHONHASHSEED": "0"} | dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


@dataclass(frozen=True)
class Limits:
    """What one claim may use."""

    seconds: float
    megabytes: int

    @property
    def time_is_up(self) -> str:
        return f"the time limit of {self.seconds:g} s was reached"


class Worker:
    """A fresh interpreter, which starts to load the engine at once."""

    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._child = Child(serve, self._log, _ENVIRONMENT)
        self._process = self._child.process
        self._messages: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        self._ready = False
        #: When the engine was given its latest claim.
        self.began = time.monotonic()
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def judge(
        self, claim: Claim, limits: Limits, cancelled: threading.Event, seconds: float
    ) -> Result | InputError:
        """The verdict on ``claim``, which gets ``seconds`` of the time limit.

        At a limit or a crash the worker ends, with its best so far.
        """
        request = pickle.dumps((claim, seconds))
        best = Result(claim, Verdict.UNDECIDED)
        deadline = time.monotonic() + _START_UP_SECONDS
        if self._ready:
            deadline = self._begin(request, seconds)
        while True:
            match self._next(deadline, limits, cancelled):
                case Ready():
                    self._ready = True
                    deadline = self._begin(request, seconds)
                case Partial(result):
                    best = result
                case Failure(reason):
                    self.stop()
                    reason = "; ".join(filter(None, (reason, best.reason)))
                    return replace(best, claim=claim, reason=reason)
                case Result() as result:
                    if self._megabytes() > max(_LEAN_MEGABYTES, limits.megabytes / 4):
                        self.stop()  # What it keeps would count against the next claim.
                    return result
                case InputError() as error:
                    return error

    def stop(self) -> None:
        self._child.stop()
        self._log.close()

    def _begin(self, request: bytes, seconds: float) -> float:
        self._child.send(request)
        self.began = time.monotonic()
        return self.began + seconds

    def _next(self, deadline: float, limits: Limits, cancelled: threading.Event) -> Message:
        """The worker's next message, or why there will be none."""
        while not cancelled.is_set():
            remaining = deadline - time.monotonic()
            if remaining <= 0 and self._messages.empty():
                return Failure(limits.time_is_up if self._ready else "the engine did not start")
            if self._ready and self._megabytes() > limits.megabytes:
                return Failure(f"the memory limit of {limits.megabytes} MB was reached")
            with contextlib.suppress(queue.Empty):
                message = self._messages.get(timeout=max(0, min(remaining, _POLL_SECONDS)))
                return Failure(self._last_words()) if message is None else message
        return Failure("the run was interrupted")

    def _megabytes(self) -> float:
        try:
            process = psutil.Process(self._process.pid)
            # In a virtual environment on Windows, the process started only launches the worker.
            launched = process.children(recursive=True) if sys.platform == "win32" else []
            return float(sum(each.memory_info().rss for each in (process, *launched)) / _MEGABYTE)
        except psutil.Error:
            return 0

    def _last_words(self) -> str:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(timeout=2)
        status = self._process.returncode
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 1000))
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        cause = f": {lines[-1][:200]}" if lines else ""
        return f"the engine crashed with status {status}{cause}"

    def _listen(self) -> None:
        with self._child.replies as replies:
            try:
                while True:
                    self._messages.put(pickle.load(replies))
            except (EOFError, OSError, pickle.UnpicklingError):
                self._messages.put(None)
