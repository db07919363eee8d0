"""Find the plausible readings of a claim. Each step may refine a reading, split it or doubt it."""

from collections.abc import Callable, Iterable

from proofs_check.language.meanings import (
    applications,
    bound_variables,
    constants,
    counters,
    dependence,
    quantifiers,
    rereading,
    unsupported_notations,
)
from proofs_check.language.meanings.reading import MAX_READINGS, Doubt, Reading

_STEPS: tuple[Callable[[Reading], list[Reading]], ...] = (
    unsupported_notations.readings,
    applications.readings,
    dependence.readings,
    bound_variables.readings,
    quantifiers.readings,
    constants.readings,
    counters.readings,
)


def plausible(parts: rereading.Parts, read: rereading.Read) -> list[Reading]:
    """The readings of a statement and its assumptions, the most literal first.

    Raises:
        InputError: If ``read`` refuses the text as it stands.
    """
    found = _limited(rereading.readings(parts, read))
    for step in _STEPS:
        found = _limited(refined for reading in found for refined in step(reading))
    return found


def _limited(readings: Iterable[Reading]) -> list[Reading]:
    found = list(readings)
    if len(found) <= MAX_READINGS:
        return found
    meaning = f"there are more than {MAX_READINGS} ways to read this"
    advice = dict.fromkeys(advice for reading in found for advice in reading.advice)
    return [found[0].doubting(Doubt(meaning, "; ".join(advice)))]
