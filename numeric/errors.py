"""What a solver raises."""

from symbolic.errors import InputError

__all__ = ["InputError"]
