"""What a solver raises."""

from symbolic.errors import InputError

__all__ = ["InputError", "PrecisionError"]


class PrecisionError(ArithmeticError):
    """The input is valid, but the engine cannot stand behind an answer. The message says why."""
