"""The Addendum's proof of Corollary 1, line by line. None of its lines has a beta."""

from proofs_check.papers.bisi_dada_tokdar.statements.exponential import (
    BRACES,
    COST_TERM,
    LATER,
    NEXT_POWER,
    ORDER_TERM,
    THIS_PERIOD,
    exponential_claim,
)
from proofs_check.papers.bisi_dada_tokdar.transcription import doubted

_BEFORE_LAST = "n <= N - 1"
_NO_BETA = "The proof is written for beta = 1."
_POWERS = "Both sides are raised to the power a1 + k."

_FIRST = "(a1 + k)*alpha[n+1, k] - (a1 + k + 1)*alpha[n+1, k+1]"
_REST = "j, k + 1, N - (n + 1) + k"
_ORDER_1 = f"(p - h)/(c - h) + {_FIRST} + sum({ORDER_TERM}, {_REST}) + N - (n + 1) + 1"
_ORDER_2 = (
    f"{_FIRST} + 1/(c - h)*(p - h + (c - h)*(sum((a1 + j)*alpha[n+2+j-(k+1), j]"
    " - (a1 + j + 1)*alpha[n+2+j-(k+1), j+1], j, k + 1, N - (n + 2) + (k + 1))"
    " + N - (n + 1))) + 1"
)
_COST_1 = (
    "1/(a1 + k - 1)*(h + (N - n)*h + (c - h)*((a1 + k)*alpha[n, k] - (a1 + k - 1))"
    f" + (c - h)*sum({COST_TERM}, {LATER}))"
)
_COST_2 = (
    f"1/(a1 + k - 1)*({THIS_PERIOD} + (N - n)*h + (c - h)*sum((a1 + j + 1)"
    "*alpha[n+2+j-(k+1), j+1] - (a1 + j), j, k, N - (n + 2) + (k + 1)))"
)

CLAIMS = (
    doubted(
        exponential_claim(
            "addendum.cor1a.line1",
            "(15) with the first term of its sum set apart",
            f"alpha[n, k] = ({_ORDER_1})^(1/(a1 + k))",
            _BEFORE_LAST,
            uses=("eq15",),
        ),
        "error",
        _NO_BETA,
        f"alpha[n, k] = ((p - h)/(c - h) + beta*({BRACES})"
        f" + sum(beta^(j - k + 1)*({ORDER_TERM} + 1), {_REST}))^(1/(a1 + k))",
        holds_when=("beta = 1",),
    ),
    exponential_claim(
        "addendum.cor1a.line2",
        "The first line equals the second, which is written for node (n + 1, k + 1)",
        f"{_ORDER_1} = {_ORDER_2}",
        _BEFORE_LAST,
        readings=(_POWERS,),
    ),
    doubted(
        exponential_claim(
            "addendum.cor1a.line3",
            "The proof's conclusion",
            f"alpha[n, k] = ({_FIRST} + {NEXT_POWER} + 1)^(1/(a1 + k))",
            _BEFORE_LAST,
            uses=("addendum.cor1a.line1", "addendum.cor1a.line2"),
        ),
        "error",
        _NO_BETA,
        f"alpha[n, k] = (beta*({_FIRST} + {NEXT_POWER} + 1)"
        " + (1 - beta)*(p - h)/(c - h))^(1/(a1 + k))",
        holds_when=("beta = 1",),
    ),
    doubted(
        exponential_claim(
            "addendum.cor1b.line1",
            "(17) rearranged",
            f"gamma[n, k] = {_COST_1}",
            uses=("eq17",),
        ),
        "error",
        _NO_BETA,
        "gamma[n, k] = 1/(a1 + k - 1)*(h + (c - h)*((a1 + k)*alpha[n, k] - (a1 + k - 1))"
        f" + sum(beta^(j - k + 1)*(h + (c - h)*({COST_TERM})), {LATER}))",
        holds_when=("beta = 1", "n = N"),
    ),
    exponential_claim(
        "addendum.cor1b.line2",
        "The first line equals the second, which is written for node (n + 1, k + 1)",
        f"{_COST_1} = {_COST_2}",
    ),
    doubted(
        exponential_claim(
            "addendum.cor1b.line3",
            "The proof's conclusion",
            f"gamma[n, k] = 1/(a1 + k - 1)*({THIS_PERIOD} + (a1 + k)*gamma[n+1, k+1])",
            uses=("addendum.cor1b.line1", "addendum.cor1b.line2"),
        ),
        "error",
        f"{_NO_BETA} Corollary 1(b) itself has beta in the right place.",
        f"gamma[n, k] = 1/(a1 + k - 1)*({THIS_PERIOD} + beta*(a1 + k)*gamma[n+1, k+1])",
        holds_when=("beta = 1", "n = N"),
    ),
)
