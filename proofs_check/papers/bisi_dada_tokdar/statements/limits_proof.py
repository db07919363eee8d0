"""The Addendum's proofs of Theorems 4 and 5, line by line."""

from proofs_check.claims.claim import by
from proofs_check.papers.bisi_dada_tokdar.experiments.infinite_horizon import on_limits
from proofs_check.papers.bisi_dada_tokdar.statements.exponential import exponential_claim
from proofs_check.papers.bisi_dada_tokdar.statements.limits import DOMAIN
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, doubted, step
from proofs_check.papers.bisi_dada_tokdar.vocabulary import PERISHABLE_COSTS, RATIO

_FROM_COROLLARY = "It is taken from Corollary 1(a)."
_UNDISCOUNTED = ("beta = 1",)

_LOW, _HIGH = "(a1 + N - 2)", "(a1 + N - 1)"
_EQ31_END = (
    f"beta*({_HIGH}*{RATIO}^(1/{_HIGH})*({RATIO}^(1/({_HIGH}*{_LOW})) - 1))"
    f" - beta*({RATIO}^(1/{_LOW}) - 1)"
)
_POWERS = ("a >= b >= 1", "p >= 1")

_TWO_PERIODS = ("n1 integer", "n2 integer", "n < n1 <= n2 <= N - 1")
_HATS = "The paper's two hatted periods are written n1 and n2."
_GAP = "alpha[n1, k]^(a1 + k) - alpha[n2, k]^(a1 + k)"
_NEXT_GAP = "(a1 + k)*(alpha[n1+1, k] - alpha[n2+1, k])"
_NEXT_GAPS = f"{_NEXT_GAP} - (a1 + k + 1)*(alpha[n1+1, k+1] - alpha[n2+1, k+1])"
_POWER_GAP = "alpha[n1+1, k+1]^(a1 + k + 1) - alpha[n2+1, k+1]^(a1 + k + 1)"

_LEFT = "alpha[n, k]^(a1 + k) - beta*(a1 + k)*alpha[n+1, k]"
_LEFT_SUM = (
    "sum(alpha[n+i, k+i]^(a1 + k + i) - beta*(a1 + k + i)*alpha[n+i+1, k+i], i, 0, N - n - 1)"
)
_DOTS = "A sum that the paper writes with dots is written with a summation sign."
_TAIL = f"{RATIO} - beta*(a1 + k)*{RATIO}^(1/(a1 + k + M)) + M*beta*(1 - {RATIO}^(1/(a1 + k + M)))"
_LEFT_OVER = "The number of periods left, N - n, is written M."
_F = "x^(a1 + k) - beta*(a1 + k)*x"


def _last_gap(shape: str) -> str:
    return f"{shape}*{RATIO}^(1/{shape}) - ({shape} + 1)*{RATIO}^(1/({shape} + 1)) + 1"


CLAIMS = (
    doubted(
        exponential_claim(
            "addendum.thm4.expansion",
            "The recursion written out: its first line",
            "alpha[1, 0] = (beta*(a1*alpha[2, 0] - (a1 + 1)*alpha[2, 1] + 1)"
            " + alpha[2, 1]^(a1 + 1))^(1/a1)",
            "N >= 2",
            uses=("cor1a",),
        ),
        "error",
        _FROM_COROLLARY,
        "alpha[1, 0] = (beta*(a1*alpha[2, 0] - (a1 + 1)*alpha[2, 1] + 1 + alpha[2, 1]^(a1 + 1))"
        " + (1 - beta)*(p - h)/(c - h))^(1/a1)",
        holds_when=("beta = 1", "N = 2"),
    ),
    exponential_claim(
        "eq31",
        "The gap between the last two periods: the chain's three equations",
        f"alpha[N-1, N-2]^{_LOW} - alpha[N, N-2]^{_LOW}"
        f" = beta*({_LOW}*alpha[N, N-2] - {_HIGH}*alpha[N, N-1] + 1)"
        f" + alpha[N, N-1]^{_HIGH} - alpha[N, N-2]^{_LOW}"
        f" = beta*({_LOW}*{RATIO}^(1/{_LOW}) - {_HIGH}*{RATIO}^(1/{_HIGH}) + 1)"
        f" + (p - h)/(c - h) - (p - h)/(c - h) = {_EQ31_END}",
        "N >= 2",
        uses=("cor1a", "cor1a.terminal"),
    ),
    claim(
        "eq31.limit",
        "The gap in (31) is below any epsilon for large N",
        f"limit({_EQ31_END}, N, oo) = 0",
        *PERISHABLE_COSTS,
        "0 < beta <= 1",
        "a1 > 1",
        uses=("eq31",),
    ),
    claim(
        "eq31.next",
        "The gap for k = N - 3 is below any epsilon for large N too",
        f"limit(beta*({_last_gap('(a1 + N - 3)')}), N, oo) = 0",
        *PERISHABLE_COSTS,
        "0 < beta <= 1",
        "a1 > 1",
        needs=("addendum.thm4.base",),
        verbatim=False,
    ),
    claim(
        "eq32",
        "A difference is at most that of the powers, over floor(p)",
        "a - b <= (a^p - b^p)/floor(p)",
        *_POWERS,
        uses=("eq32.monotone", "eq32.factor"),
        readings=("Conversion damage: |p| is read as the floor of p, here and in the line above.",),
    ),
    claim(
        "eq32.monotone",
        "A difference of powers does not fall as the exponent grows",
        "diff(a^p - b^p, p) >= 0",
        *_POWERS,
        readings=('"Increasing" is read weakly: the difference is 0 when a = b.',),
    ),
    claim(
        "eq32.factor",
        "The difference of whole powers, factored and bounded",
        "a^m - b^m = (a - b)*sum(a^(m - 1 - j)*b^j, j, 0, m - 1) >= m*(a - b)",
        "a >= b >= 1",
        "m integer",
        "m >= 1",
        readings=("The floor of p is written m.", _DOTS),
    ),
    doubted(
        exponential_claim(
            "addendum.thm4.difference",
            "The gap between two periods, from that between the next two",
            f"{_GAP} = beta*({_NEXT_GAPS}) + {_POWER_GAP}",
            *_TWO_PERIODS,
            uses=("cor1a",),
            readings=(_HATS,),
        ),
        "error",
        _FROM_COROLLARY,
        f"{_GAP} = beta*({_NEXT_GAPS} + {_POWER_GAP})",
        holds_when=_UNDISCOUNTED,
    ),
    doubted(
        exponential_claim(
            "addendum.thm4.bound",
            "A bound on the gap between two periods",
            f"beta*({_NEXT_GAPS}) + {_POWER_GAP} < {_NEXT_GAP} + {_POWER_GAP}",
            *_TWO_PERIODS,
            readings=(_HATS,),
        ),
        "misprint",
        "The paper allows n1 = n2, where both sides are 0.",
        f"beta*({_NEXT_GAPS}) + {_POWER_GAP} <= {_NEXT_GAP} + {_POWER_GAP}",
        holds_when=("n1 < n2",),
    ),
    exponential_claim(
        "addendum.thm4.base",
        "For a fixed k the last gap does not shrink with N, so the induction has no base",
        f"alpha[N-1, k]^(a1 + k) - alpha[N, k]^(a1 + k) = beta*({_last_gap('(a1 + k)')}) > 0",
        "k <= N - 2",
        verbatim=False,
    ),
    claim(
        "addendum.thm4.epsilon",
        "The bound that closes the induction",
        "((a1 + k)*epsilon/4 + epsilon/2)/floor(a1 + k) < epsilon",
        "a1 > 1",
        "k integer",
        "k >= 0",
        "epsilon > 0",
        uses=("eq32",),
    ),
    doubted(
        exponential_claim(
            "addendum.thm5.system",
            "The recursion rearranged for summing",
            f"{_LEFT} = alpha[n+1, k+1]^(a1 + k + 1) - beta*(a1 + k + 1)*alpha[n+1, k+1] + beta",
            "n <= N - 1",
            uses=("cor1a",),
        ),
        "error",
        _FROM_COROLLARY,
        f"{_LEFT} = beta*alpha[n+1, k+1]^(a1 + k + 1) - beta*(a1 + k + 1)*alpha[n+1, k+1] + beta"
        " + (1 - beta)*(p - h)/(c - h)",
        holds_when=("beta = 1", "n = N - 1"),
    ),
    doubted(
        exponential_claim(
            "eq33",
            "The recursion summed along a diagonal",
            f"{_LEFT_SUM} = sum(alpha[n+i, k+i]^(a1 + k + i)"
            " - beta*(a1 + k + i)*alpha[n+i, k+i], i, 1, N - n) + (N - n)*beta",
            "n <= N - 1",
            uses=("addendum.thm5.system",),
            readings=(_DOTS,),
        ),
        "error",
        _FROM_COROLLARY,
        f"{_LEFT_SUM} = sum(beta*alpha[n+i, k+i]^(a1 + k + i)"
        " - beta*(a1 + k + i)*alpha[n+i, k+i], i, 1, N - n)"
        " + (N - n)*(beta + (1 - beta)*(p - h)/(c - h))",
        holds_when=_UNDISCOUNTED,
    ),
    claim(
        "addendum.thm5.tail",
        "The last three terms of (33)",
        f"{RATIO} - beta*(a1 + k + M)*{RATIO}^(1/(a1 + k + M)) + M*beta = {_TAIL}",
        *DOMAIN,
        "M >= 0",
        uses=("cor1a.terminal",),
        readings=(_LEFT_OVER,),
    ),
    doubted(
        claim(
            "addendum.thm5.limit",
            "The limit of the last three terms of (33)",
            f"limit({_TAIL}, M, oo) = {RATIO} - beta*(a1 + k)",
            *DOMAIN,
            uses=("addendum.thm5.tail",),
            readings=(_LEFT_OVER,),
            verbatim=False,
        ),
        "error",
        "The last term is a factor that grows times one that vanishes. Its limit is not 0.",
        f"limit({_TAIL}, M, oo) = {RATIO} - beta*(a1 + k) - beta*log({RATIO})",
    ),
    claim(
        "addendum.thm5.slope",
        "The slope of the left side of (18), with x for l[k]",
        f"diff({_F}, x) = (a1 + k)*(x^(a1 + k - 1) - beta) >= 0",
        *DOMAIN,
        "x >= 1",
    ),
    claim(
        "addendum.thm5.convex",
        "The left side of (18) is strictly convex",
        f"diff({_F}, x, 2) > 0",
        *DOMAIN,
        "x >= 1",
    ),
    claim(
        "addendum.thm5.start",
        "At 1 the left side of (18) is below the right",
        "1 - beta*(a1 + k) < (p - h)/(c - h) - beta*(a1 + k)",
        *DOMAIN,
    ),
    claim(
        "addendum.thm5.steeper",
        "The slope of the left side of (18) grows with k",
        "(a1 + k + 1)*(x^(a1 + k) - beta) >= (a1 + k)*(x^(a1 + k - 1) - beta)",
        *DOMAIN,
        "x >= 1",
        readings=('"Increasing" is read weakly: both sides are 0 when x = beta = 1.',),
    ),
    exponential_claim(
        "addendum.thm5.costs",
        "Corollary 1(b), discounted by i periods",
        "beta^i*(a1 + k + i - 1)*gamma[n+i, k+i]"
        " = beta^i*(c + (c - h)*(a1 + k + i)*(alpha[n+i, k+i] - 1))"
        " + beta^(i + 1)*(a1 + k + i)*gamma[n+i+1, k+i+1]",
        "i integer",
        "0 <= i <= N - n",
        uses=("cor1b",),
        readings=("Conversion damage: a garbled copy of the second line's last term is left out.",),
    ),
    exponential_claim(
        "addendum.thm5.sum",
        "Corollary 1(b), summed along a diagonal",
        "(a1 + k - 1)*gamma[n, k] = c*(1 - beta^(N - n + 1))/(1 - beta)"
        " + (c - h)*sum(beta^i*(a1 + k + i)*(alpha[n+i, k+i] - 1), i, 0, N - n)",
        "beta < 1",
        uses=("addendum.thm5.costs",),
        readings=(_DOTS,),
    ),
    claim(
        "addendum.thm5.series",
        "The series of (19) is dominated",
        "sum(beta^(j - k)*(a1 + j)*(l[j] - 1), j, k, oo)"
        " <= (l[k] - 1)*sum(beta^(j - k)*(a1 + j), j, k, oo)",
        *DOMAIN,
        "beta < 1",
        uses=("thm5a.decreasing", "addendum.thm5.ratio"),
        needs=("thm5a.decreasing", "addendum.thm5.ratio"),
        experiment=on_limits,
        argument=(
            by(
                "comparison test",
                "The left series converges, to no more than the right.",
                step(
                    "Term by term, with x for l[j] and y for l[k]",
                    "0 <= beta^i*(a + i)*(x - 1) <= (y - 1)*beta^i*(a + i)",
                    "1 <= x <= y",
                    "0 < beta < 1",
                    "a > 1",
                    "i >= 0",
                ),
            ),
        ),
    ),
    claim(
        "addendum.thm5.ratio",
        "The ratio test on the dominating series",
        "limit(beta^(q + 1 - k)*(a1 + q + 1)/(beta^(q - k)*(a1 + q)), q, oo)"
        " = limit((1 + 1/(a1 + q))*beta, q, oo) = beta < 1",
        "0 < beta < 1",
        "a1 > 1",
    ),
)
