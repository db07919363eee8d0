"""The one exception that all three packages raise for bad input."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Input that is malformed, outside a model's domain or past a stated limit.

    The message names the parameter and the rule it breaks. The command line prints it and exits 2.
    """


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the known word nearest to a mistyped one."""
    nearest = difflib.get_close_matches(word[:80].lower(), list(known), n=1, cutoff=0)
    return f"Did you mean {nearest[0]}?" if nearest else ""
