"""Any text is read or refused, and what is echoed reads back as the same claim."""

from random import Random

import pytest

from proofs_check.language.reader import read_claim
from proofs_check.language.tokens.latex_commands import IGNORED, IGNORED_WITH_ARGUMENT, MEANINGS
from symbolic.errors import InputError
from symbolic.notation.printers.latex import latex
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Chain, number
from tests.support import latex_samples, plain_samples
from tests.support.random_formulas import canonical, random_term
from tests.support.spellings import read_user_claim, rows

TABLES = ("TERMS", "DISPLAYS", "ASSUMPTIONS", "REFUSED")
SEEDS = [
    row[0] + " = 1" * (table == "TERMS")
    for module in (latex_samples, plain_samples)
    for table in TABLES
    for row in rows(getattr(module, table))
]
PIECES = [
    *sorted({*MEANINGS, *IGNORED, *IGNORED_WITH_ARGUMENT}),
    *"xyaned0129 ()[]{}|^_,;:.!'+-*/=<$%&\n\0\ud800²₁⁺√∞½٣" * 6,
    *(" for ", " and ", " integer", " in ", " then ", "...", "sum", "diff", "limit", "gamma"),
    *(r"\left", r"\right", r"\text{", r"\begin{align}", r"\mathbb{N}", r"\underbrace", r"\;\;"),
]


def mutant(random):
    text = random.choice(SEEDS)
    for _ in range(random.randint(1, 3)):
        start = random.randrange(len(text) + 1)
        end = start + random.choice([0, 0, 1, 2, 8])
        graft = random.choice(SEEDS)[random.randrange(20) :][: random.randrange(12)]
        text = text[:start] + random.choice(["", graft, random.choice(PIECES)]) + text[end:]
    return text


def noise(random):
    return "".join(random.choices(PIECES, k=random.randrange(1, 9)))


def survives(text, role, model):
    """Whether the text was read. Anything but a reading or a refusal fails the test."""
    try:
        claim = read_user_claim(*role(text), model=model, id="fuzz")
    except InputError as refusal:
        message = str(refusal)
    else:
        for node in (claim.statement, *claim.assumptions):
            assert plain(node), text
            assert latex(node), text
        return True
    assert all(line.isprintable() for line in message.split("\n")), text
    return False


@pytest.mark.parametrize("role", [lambda text: (text, []), lambda text: ("x > 0", [text])])
def test_parses_or_refuses(role):
    random = Random(4)
    texts = [make(random) for make in (mutant, mutant, noise) for _ in range(1200)]
    read = sum(survives(text, role, random.choice([None, "weibull"])) for text in texts)
    assert 100 < read < len(texts) - 100


@pytest.mark.parametrize("seed", range(3))
def test_the_echo_reads_back_as_the_same_tree(seed):
    random = Random(seed)
    for _ in range(150):
        claim = Chain((random_term(random, 4), number(1)), ("<=",))
        again = read_claim(plain(claim)).statement
        assert plain(again) == plain(claim)
        assert canonical(again) == canonical(claim)
