"""LaTeX means what the same formula means in fully bracketed plain maths, or is refused."""

import pytest

from proofs_check.language.reader import read_claim
from symbolic.errors import InputError
from symbolic.notation.printers.plain import plain
from tests.support.latex_samples import ASSUMPTIONS, DISPLAYS, REFUSED, TERMS
from tests.support.spellings import meaning, read_user_claim, rows


@pytest.mark.parametrize(("latex", "usual"), rows(TERMS))
def test_expressions(latex, usual):
    assert meaning(f"${latex} = 0$") == meaning(f"{usual} = 0")


@pytest.mark.parametrize(("latex", "usual"), rows(DISPLAYS))
def test_displays(latex, usual):
    assert meaning(latex) == meaning(usual)


@pytest.mark.parametrize(("latex", "usual"), rows(ASSUMPTIONS))
def test_assumptions(latex, usual):
    assert meaning("0 = 0", latex) == meaning("0 = 0", usual)


@pytest.mark.parametrize(("latex", "cause"), rows(REFUSED))
def test_refusals_give_position_and_cause(latex, cause):
    with pytest.raises(InputError, match=r"at column \d+") as refusal:
        read_user_claim(latex, (), model=None, id="claim")
    assert cause in str(refusal.value)


def test_comments_and_the_lines_after_them():
    text = "% eq1, as derived\n\\begin{equation}\na = b % why\n + c\n\\end{equation}\nfor $c < 1$."
    assert meaning(text) == meaning("a = b + c", "c < 1")


@pytest.mark.parametrize(
    ("latex", "is_sequence"),
    [
        (r"\int_0^1 x\sigma_x\,dx = \sigma_x/2", False),
        (r"\frac{d}{dp}(c_p p) = c_p", False),
        (r"\int_0^1 r_t\,dt = r_0", True),
        (r"\sum_{i=1}^n s_i \ge s_i", True),
        (r"\lim_{n\to\infty} a_n \ge a_n", True),
    ],
)
def test_a_subscript_named_like_a_bound_variable(latex, is_sequence):
    assert ("[" in plain(read_claim(latex).statement)) == is_sequence


def test_a_convention_is_stated():
    assert "without 0" in read_claim("n > 0", [r"n \in \mathbb{N}"]).readings[0]


@pytest.mark.parametrize("text", ["\beta > 0", "\frac{1}{2} > 0", "2\times3 = 6", "\alpha > 0"])
def test_a_backslash_lost_in_a_python_string(text):
    with pytest.raises(InputError, match="write r'"):
        read_claim(text)


def test_the_caret_points_at_the_fault():
    with pytest.raises(InputError) as refusal:
        read_claim("a = b\n + \\foo")
    first, excerpt, caret = str(refusal.value).splitlines()
    assert "line 2, column 4" in first
    assert excerpt[caret.index("^") :] == r"\foo"
