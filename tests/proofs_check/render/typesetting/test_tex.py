"""Words stay words in TeX, and the maths in a sentence is typeset."""

import pytest

from proofs_check.render.typesetting import tex


@pytest.mark.parametrize(
    ("words", "source"),
    [
        ("50% & a_b", r"50\% \& a\_b"),
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("--assume", "-{}-assume"),
        ("é β", r"\'{e} $\beta$"),
        ("需", "{[}U+9700{]}"),
    ],
)
def test_text_stays_text(words, source):
    assert tex.text(words) == source


@pytest.mark.parametrize(
    ("sentence", "source"),
    [
        ("The shape is a1 + k.", "The shape is $a_1 + k$."),
        ("It needs beta^(j - k), not beta.", r"It needs $\beta^{j - k}$, not $\beta$."),
        ("So alpha[n, k] >= 1 (see (15)).", r"So $\alpha_{n,k} \ge 1$ (see (15))."),
        ("At node (n, k) with a > 1", "At node $(n, k)$ with $a > 1$"),
        ("Below R - a (R^(1/a) - 1).", r"Below $R - a (R^{1/a} - 1)$."),
        ("Here G'(q | a, 1) = -log R", r"Here $G'(q \mid a, 1) = -\log R$"),
        ("Take a/b*c, a G_(n+1) or y*.", r"Take $a/b \cdot c$, a $G_{n+1}$ or $y^*$."),
        ("It is -c z + S (q - 1)", r"It is $-c z + S (q - 1)$"),
        ("By Lemma 1 G falls", "By Lemma 1 $G$ falls"),
        ("So sum(j, j, 1, n)*x", r"So $\bigl(\sum_{j=1}^n j\bigr) x$"),
        ("Then rate*x > 1e-30", r"Then rate*x \textgreater{} 1e-30"),
    ],
)
def test_maths_in_a_sentence_is_typeset(sentence, source):
    assert tex.prose(sentence) == source


@pytest.mark.parametrize(
    "sentence",
    [
        "What is that? A beta integral, i.e. a gamma density.",
        "Corollary 1(a), Theorem 6(b) and part (c) of (21) are in a 6-period table.",
        "Polynomial arithmetic (Z3) settles it.",
        "The paper's own 2.5 (+2.2%), in eq9.line1.",
        "(" * 900 + "x" + ")" * 900,
    ],
    ids=lambda sentence: sentence[:20],
)
def test_words_are_not_taken_for_maths(sentence):
    assert "$" not in tex.prose(sentence)
