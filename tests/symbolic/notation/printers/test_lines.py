"""Long formulas are broken where a person would break them, and fit the page."""

import random

import pytest

from proofs_check.language.reader import read_chain, read_term
from proofs_check.render.typesetting.tex import equation
from symbolic.notation.printers.difference import compare
from symbolic.notation.printers.latex import aligned, display
from symbolic.notation.printers.lines import fit
from symbolic.notation.tree import relation
from tests.support.random_formulas import random_term
from tests.support.tex import article, compile_cleanly, needs_tex

LONG = " + ".join(f"{number}*x^{number}" for number in range(2, 30))
AWKWARD = [
    f"y = ({LONG})^(1/a)",
    f"y = ({LONG})/z",
    f"y = 1/({LONG})",
    f"y = ({LONG})/({LONG} + 1)",
    f"y = sqrt({LONG})",
    f"y = exp({LONG})",
    f"y = z^({LONG})",
    f"y = s[{LONG}]",
    f"y = binomial({LONG}, 2)",
    f"y = sum(j, j, 1, {LONG})",
    f"y = limit(t, t, {LONG})",
    f"y = diff(t^2, t = {LONG})",
    f"{LONG} = {LONG} <= {LONG}",
    "y = " + "*".join(f"(x + {number})" for number in range(30)),
    "y = " + "1/(1 + " * 20 + "x" + ")" * 20,
    "y = " + "7" * 300,
    "y = " + "W" * 40,
]


def test_a_short_formula_stays_on_one_line():
    assert display(fit(read_chain("a = b + c"), 31)) == "a = b + c"


def test_breaks_come_between_terms_and_align_on_the_relation():
    lines = fit(read_chain("y = (a + b)*(c + u) + (r + s)*(t + w)"), 14)
    assert aligned(lines) == ["y & = (a + b)(c + u)", r"&\quad + (r + s)(t + w)"]


def test_each_link_of_a_long_chain_starts_a_line():
    lines = fit(read_chain("y = a + b + c + u = r <= s + t"), 12)
    assert aligned(lines) == ["y & = a + b + c + u", "& = r", r"& \le s + t"]


def test_a_broken_product_shows_its_sign():
    lines = fit(read_chain("y = (a + b + c)*(r + s + t)"), 10)
    assert aligned(lines) == ["y & = (a + b + c)", r"&\quad \times (r + s + t)"]


def test_a_lone_factor_stays_with_its_bracket():
    lines = fit(read_chain("y = r + s + b*(t + u + w + x + z + c + h)"), 14)
    assert not any(line.endswith(" b") for line in aligned(lines))


def test_shared_brackets_keep_their_shape():
    old = read_term("u*(a*(b + c) + s + t + w)")
    new = read_term("u*(a*(b + c) + (r + (x + y)^2)^2 + s + t + w)")
    assert [display(lines)[-1] for lines in compare(old, new, 40)] == ["]", "]"]


def test_a_short_right_side_is_not_left_alone_on_a_line():
    lines = fit(read_chain("(a + b)*(c + u) + (r + s)*(t + w) = 0"), 14)
    assert aligned(lines) == ["& (a + b)(c + u)", r"&\quad + (r + s)(t + w) = 0"]


@needs_tex
def test_no_line_is_overfull(tmp_path):
    rng = random.Random(0)
    formulas = list(map(read_chain, AWKWARD))
    formulas += [relation(random_term(rng, 2), "=", random_term(rng, 4)) for _ in range(60)]
    displays = [equation(fit(formula, 31), f"n{n}") for n, formula in enumerate(formulas)]
    for old, new in zip(formulas[-30:], formulas[-31:], strict=False):
        displays += map(equation, compare(old, new, 31))
    compile_cleanly(article(tmp_path, "\n".join(displays)))


@pytest.mark.parametrize(
    ("old", "new", "marked"),
    [
        ("a + b*x + c", "a + b*x + c", ("a + b x + c", "a + b x + c")),
        ("u*(a + b) + c*x", "u*(a + b) - c*x", (r"\changed{{}+{}}c x", r"\changed{{}-{}}c x")),
        ("s[n, k] + x + y", "s[n, j] + x + y", (r"s_{n,\changed{k}}", r"s_{n,\changed{j}}")),
        ("a + x^n + y + z", "a + x*n + y + z", (r"x^{\changed{n}}", r"x \changed{n}")),
        ("a + b + c = r + s", "a + b + c >= r + s", (r"\changed{{}={}}", r"\changed{{}\ge{}}")),
        (
            "b*(x + y) + z",
            "b*(x + y + z)",
            (r"\changed{(}x + y\changed{)}", r"\changed{(}x + y + z\changed{)}"),
        ),
        ("sum(j, j, 1, n)", "product(j, j, 1, n)", (r"\changed{\sum}", r"\changed{\prod}")),
    ],
)
def test_only_the_difference_is_marked(old, new, marked):
    read = read_chain if "=" in old else read_term
    for lines, expected in zip(compare(read(old), read(new), 40), marked, strict=True):
        assert expected in display(lines)
        assert display(lines).count(r"\changed") == expected.count(r"\changed")
