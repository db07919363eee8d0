"""The users' time limit, for work done in this process."""

import signal

from proofs_check.checking import DEFAULT_SECONDS


class _Expired(BaseException):
    """Not an ``Exception``, which the engine would take for a fault of its own and carry on."""


def in_time(work, seconds=DEFAULT_SECONDS):
    """The result of ``work()``, or None after that much CPU time. Windows has no such timer."""
    if not hasattr(signal, "setitimer"):
        return work()
    running, expired = True, False

    def stop(*_):
        nonlocal expired
        if running:
            expired = True
            raise _Expired

    before = signal.signal(signal.SIGVTALRM, stop)
    try:
        # It repeats, since a callback from C can swallow the exception or turn it into another.
        signal.setitimer(signal.ITIMER_VIRTUAL, seconds, 0.5)
        found = work()
    except (_Expired, Exception):
        if not expired:
            raise
    finally:
        running = False
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    return None if expired else found
