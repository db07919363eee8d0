"""A fresh interpreter that answers its caller over pipes, and does not outlive it."""

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import IO, Any

Serve = Callable[[Callable[[], Any], Callable[[object], None]], None]
"""The child's work, given a function that waits for a request and one that sends a reply."""

_BOOTSTRAP = (
    "import sys; sys.path[:] = sys.argv[2:]; from numeric.processes import answer_caller; "
    "from {module} import {name}; answer_caller({name}, int(sys.argv[1]))"
)


def cores() -> int:
    """How many this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


class Child:
    """Runs ``serve``. It inherits no lock, and never imports the caller's main module."""

    def __init__(
        self, serve: Serve, log: IO[bytes] | None = None, settings: Mapping[str, str] | None = None
    ) -> None:
        self._resources = contextlib.ExitStack()
        lifeline, held = os.pipe()
        for end in (lifeline, held):
            self._resources.callback(os.close, end)
        bootstrap = _BOOTSTRAP.format(module=serve.__module__, name=serve.__name__)
        self.process = subprocess.Popen(
            [sys.executable, "-c", bootstrap, str(lifeline), *_search_path()],
            pass_fds=[lifeline] if sys.platform == "linux" else [],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            env={**os.environ, **(settings or {})},
            # Ctrl-C goes to the caller alone, which then stops its children.
            start_new_session=True,
        )
        assert self.process.stdin is not None
        assert self.process.stdout is not None
        self._requests, self.replies = self.process.stdin, self.process.stdout

    def send(self, request: object) -> None:
        """If the child has died, it is the end of ``replies`` that says so."""
        with contextlib.suppress(OSError):
            _send(self._requests, request)

    def stop(self) -> None:
        """End the process. Whoever reads ``replies`` closes it."""
        self.process.kill()
        self.process.wait()
        with contextlib.suppress(OSError):
            self._requests.close()
        self._resources.close()


def answer_caller(serve: Serve, lifeline: int) -> None:
    """The inside of a ``Child``."""
    _end_with(lifeline)
    incoming, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # On Windows, loading NumPy hangs while a thread waits on descriptor 0 (NumPy's issue 24290).
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    # Whatever a library prints must stay out of the replies.
    os.dup2(2, 1)
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(incoming, requests), daemon=True).start()
    serve(requests.get, lambda reply: _send(replies, reply))


def _send(stream: IO[bytes], message: object) -> None:
    stream.write(pickle.dumps(message))
    stream.flush()


def _end_with(lifeline: int) -> None:
    """Have the kernel end this process, even inside C code, when the caller's pipe closes."""
    if sys.platform == "linux":
        import fcntl

        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _listen(incoming: IO[bytes], requests: queue.SimpleQueue[bytes]) -> None:
    """Pass on each request, and end the process as soon as the caller has gone."""
    try:
        while True:
            requests.put(pickle.load(incoming))
    finally:
        os._exit(0)


def _search_path() -> list[str]:
    """The caller's import path without the current directory, whose files could shadow ours."""
    root = str(Path(__file__).resolve().parents[1])
    entries = [entry for entry in map(str, sys.path) if Path(entry).is_absolute()]
    return entries if root in entries else [*entries, root]
