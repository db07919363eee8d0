"""The inside of a worker: judge one claim after another, and send back what is found."""

import faulthandler
import gc
import pickle
import sys
from collections.abc import Callable
from dataclasses import dataclass

from proofs_check.claims.claim import Result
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


def serve(receive: Callable[[], bytes], send: Callable[[Message], None]) -> None:
    """Answer each request, for as long as the caller lives."""
    sys.setrecursionlimit(_RECURSION_LIMIT)
    gc.set_threshold(_OBJECTS_PER_COLLECTION)

    from proofs_check.engine.arguments import judge

    send(Ready())
    while True:
        request = receive()
        try:
            claim, seconds = pickle.loads(request)
            faulthandler.dump_traceback_later(seconds + _GRACE_SECONDS, exit=True)
            send(judge(claim, lambda result: send(Partial(result))))
        except InputError as error:
            send(InputError(str(error)))
        except MemoryError:
            send(Failure("the engine ran out of memory"))
        except Exception as error:
            send(Failure(f"the engine failed with {type(error).__name__}: {error}"[:300]))
        faulthandler.cancel_dump_traceback_later()
