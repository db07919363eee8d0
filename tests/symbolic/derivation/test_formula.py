"""Lines of a derivation are picked by name, so that a line added for the reader changes nothing."""

import pytest
import sympy as sp

from symbolic.derivation.algebra import DerivationError
from symbolic.derivation.formula import joined, renamed, start, then, up_to

f, u, w = sp.symbols("f u w")
SQUARE = start("A square.", f, (u + 1) ** 2)


def expanded(earlier):
    return then(earlier, "Expand.", u**2 + 2 * u + 1, name="expanded")


def aside(earlier):
    return then(earlier, "Write it as a product.", u * (u + 1) + u + 1)


@pytest.mark.parametrize(
    "earlier",
    [expanded(SQUARE), expanded(aside(SQUARE)), aside(expanded(SQUARE))],
    ids=["as it was", "a line before", "a line after"],
)
def test_inserting_a_line_leaves_a_picked_line_as_it_is(earlier):
    picked = up_to(then(earlier, "Nest.", u * (u + 2) + 1), "expanded")
    assert (picked.lhs, picked.rhs) == (f, u**2 + 2 * u + 1)


def test_a_name_survives_joining_and_a_change_of_notation():
    whole = renamed(joined(expanded(SQUARE), aside(SQUARE)), {u: w})
    assert up_to(whole, "expanded").rhs == w**2 + 2 * w + 1


@pytest.mark.parametrize("name", ["expand", ""])
def test_an_unknown_name_is_refused_with_the_known_ones(name):
    with pytest.raises(DerivationError, match=f"no line is named '{name}'.*'expanded'"):
        up_to(expanded(SQUARE), name)


def test_a_repeated_name_is_refused():
    with pytest.raises(DerivationError, match="more than one line is named 'expanded'"):
        expanded(expanded(SQUARE))
    with pytest.raises(DerivationError, match="more than one line is named 'expanded'"):
        joined(expanded(SQUARE), then(SQUARE, "Nest.", u * (u + 2) + 1, name="expanded"))
