"""The inside of a worker: judge one claim after another, and send back what is found."""

import faulthandler
import gc
import os
import pickle
import queue
import signal
import sys
import threading
from dataclasses import dataclass
from typing import IO, Any

from proofs_check.engine.verdict import Result
from symbolic.errors import InputError

#: How long past its time limit a worker lives if its caller is no longer there to stop it.
_GRACE_SECONDS = 10
#: The trees are shallow, but SymPy spends many frames on each level.
_RECURSION_LIMIT = 4000
#: Expressions are many and seldom cyclic, so frequent collections only cost time.
_OBJECTS_PER_COLLECTION = 50_000


@dataclass(frozen=True)
class Ready:
    """The engine is loaded."""


@dataclass(frozen=True)
class Partial:
    """The best verdict so far."""

    result: Result


@dataclass(frozen=True)
class Failure:
    """The engine stopped without a verdict."""

    reason: str


Message = Ready | Partial | Failure | Result | InputError


def send(stream: IO[bytes], message: object) -> None:
    stream.write(pickle.dumps(message))
    stream.flush()


def serve(lifeline: int) -> None:
    """Answer the requests on standard input until it closes."""
    _end_with(lifeline)
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    # Whatever a library prints must stay out of the replies.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    sys.setrecursionlimit(_RECURSION_LIMIT)
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()

    from proofs_check.engine.arguments import judge

    send(replies, Ready())
    while True:
        request: Any = requests.get()
        try:
            claim, seconds = pickle.loads(request)
            faulthandler.dump_traceback_later(seconds + _GRACE_SECONDS, exit=True)
            send(replies, judge(claim, lambda result: send(replies, Partial(result))))
        except InputError as error:
            send(replies, InputError(str(error)))
        except MemoryError:
            send(replies, Failure("the engine ran out of memory"))
        except Exception as error:
            send(replies, Failure(f"the engine failed with {type(error).__name__}: {error}"[:300]))
        faulthandler.cancel_dump_traceback_later()


def _end_with(lifeline: int) -> None:
    """Have the kernel end this process, even inside C code, when the caller's pipe closes."""
    if sys.platform == "linux":
        import fcntl

        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _listen(requests: queue.SimpleQueue[bytes]) -> None:
    """Pass on each request, and end the process as soon as the caller has gone."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)
