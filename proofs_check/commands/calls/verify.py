"""The Python side of ``newsvendor verify``."""

from collections.abc import Callable

from proofs_check.engine.audit import audit
from proofs_check.engine.isolation import pool
from proofs_check.render.shown import Audit, shown_audit
from symbolic.errors import InputError


def verify(*ids: str, progress: Callable[[int, int], None] | None = None) -> Audit:
    """The standing of the paper's statements with these IDs and of their parts, by default all.

    ``progress`` is called with the claims done and their total. An unknown ID is an InputError.

    >>> (result,) = verify("eq26").claims
    >>> print(result.verdict)
    proved
    """
    if not all(isinstance(id, str) for id in ids):
        raise InputError("each ID must be a string, as in verify('eq11', 'eq15')")
    pool.warm_up(2)
    # Imported here so that the statements are read while the workers start.
    from proofs_check.papers.bisi_dada_tokdar.document import Paper

    return shown_audit(audit(Paper(), ids, progress=progress))
