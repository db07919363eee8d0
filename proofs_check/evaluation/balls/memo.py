"""A cache for functions of a tree. Hashing a tree walks all of it, so identity is the key."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])
_CAPACITY = 8192


def by_identity(function: Function) -> Function:
    """Remember results by the first argument's identity and the other arguments' values."""
    cache: dict[Hashable, tuple[object, object]] = {}

    @wraps(function)
    def remembering(node: object, *others: Hashable) -> object:
        key = (id(node), others)
        entry = cache.get(key)
        if entry is None:
            # The entry holds the node, so that no other object can be given its id.
            entry = (node, function(node, *others))
            if len(cache) >= _CAPACITY:
                cache.clear()
            cache[key] = entry
        return entry[1]

    return cast(Function, remembering)
