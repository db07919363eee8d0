"""Theorems 4 and 5: perishable exponential demand as the horizon grows."""

from proofs_check.claims.claim import by
from proofs_check.papers.bisi_dada_tokdar.experiments import impact
from proofs_check.papers.bisi_dada_tokdar.experiments.infinite_horizon import on_limits
from proofs_check.papers.bisi_dada_tokdar.statements.exponential import BRACES, NEXT_POWER
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, doubted, inheriting, step
from proofs_check.papers.bisi_dada_tokdar.vocabulary import PERISHABLE_COSTS, RATIO

DOMAIN = (*PERISHABLE_COSTS, "0 < beta <= 1", "a1 > 1", "k integer", "k >= 0")
_AS_LIMITS = "l[k] and m[k] are the limits of alpha[n, k] and gamma[n, k] as N grows."
_DISCOUNTED = "Read with beta < 1, which the formula and its proof need."

_CEILING = step(
    "The orders are bounded, whatever the horizon",
    f"alpha[n, k]^(a1 + k) - (a1 + k)*(alpha[n, k] - 1) < {RATIO} - log({RATIO})",
    model="exponential",
)
_FLOOR = step(
    "Every order is at least the myopic one",
    f"alpha[n, k]^(a1 + k) >= {RATIO}",
    model="exponential",
)
_RECURSION = step(
    "Corollary 1(a), corrected",
    f"alpha[n, k]^(a1 + k) = beta*({BRACES} + {NEXT_POWER}) + (1 - beta)*{RATIO}",
    "n <= N - 1",
    model="exponential",
)
_RISES = step(
    "The left side of that bound rises with the order",
    "diff(x^a - a*(x - 1), x) >= 0",
    "x >= 1",
    "a > 1",
)
_CONTINUITY = "limits of continuous functions"

EQ19 = claim(
    "eq19",
    "The cost over an infinite horizon",
    "m[k] = 1/(a1 + k - 1)*(c/(1 - beta)"
    " + (c - h)*sum(beta^(j - k)*(a1 + j)*(l[j] - 1), j, k, oo))",
    *DOMAIN,
    "beta < 1",
    uses=("thm4", "addendum.thm5.sum", "addendum.thm5.series"),
    needs=("thm4", "addendum.thm5.sum"),
    readings=(f"{_AS_LIMITS} The roots of (18) are not those limits.", _DISCOUNTED),
    experiment=on_limits,
    argument=(
        step(
            "The constant term has a limit",
            "limit(c*(1 - beta^(M + 1))/(1 - beta), M, oo) = c/(1 - beta)",
            "0 < beta < 1",
        ),
        by(
            "dominated convergence",
            "The sum's limit is the sum of its terms' limits.",
            step(
                "Along the sum, each order is at most the first",
                "1 < alpha[n+i, k+i] <= alpha[n, k]",
                "i integer",
                "0 <= i <= N - n",
                model="exponential",
            ),
            _CEILING,
            step(
                "The dominating series converges",
                "sum(beta^i*(a + i), i, 0, oo) = a/(1 - beta) + beta/(1 - beta)^2",
                "0 < beta < 1",
            ),
        ),
    ),
)
EQ18 = doubted(
    claim(
        "eq18",
        "The equation of the limiting order",
        "l[k]^(a1 + k) - beta*(a1 + k)*l[k] = (p - h)/(c - h) - beta*(a1 + k)",
        *DOMAIN,
        uses=("thm4", "eq33", "addendum.thm5.limit"),
        readings=(_AS_LIMITS,),
        experiment=on_limits,
    ),
    "error",
    "The proof starts from Corollary 1(a), which is wrong for beta < 1. It then takes the limit "
    "of (N - n)(1 - R^(1/(a1 + k + N - n))) to be 0. That limit is -log R, with "
    "R = (p - h)/(c - h), so (18) fails for beta = 1 too. It holds nowhere: see eq18.never.",
    claim(
        "",
        "",
        "l[k]^(a1 + k) - beta*(a1 + k)*l[k] = (1 - beta)*(p - h)/(c - h)"
        " + beta*(l[k+1]^(a1 + k + 1) - (a1 + k + 1)*l[k+1] + 1)",
        *DOMAIN,
        needs=("thm4", "eq18.tail"),
        readings=(
            "It gives l[k] from l[k+1], and other sequences satisfy it too. The limits also have "
            "l[k]^(a1 + k) tending to (p - h)/(c - h) as k grows: see eq18.tail.",
        ),
        experiment=on_limits,
        argument=(by(_CONTINUITY, "The limits satisfy the recursion.", _RECURSION),),
    ),
    impact=impact.OfLimit(EQ19),
)

CLAIMS = (
    claim(
        "thm4",
        "The orders alpha[n, k] converge to limits l[k] >= 1 as N grows",
        uses=("cor1a", "eq31", "eq32", "addendum.thm4.difference", "addendum.thm4.bound"),
        readings=(
            "The printed proof rests on Corollary 1(a), and its induction has no base: see "
            "addendum.thm4.base. This one is by monotone convergence.",
        ),
        argument=(
            by(
                "monotone convergence",
                "alpha depends on N - n and a1 + k alone. It rises with N - n and is bounded.",
                step(
                    "The order rises with the periods left, from more than 0",
                    "alpha[n, k] > alpha[n+1, k] > 1",
                    "n <= N - 1",
                    model="exponential",
                ),
                _CEILING,
                step(
                    "That bound is a bound on alpha",
                    "limit(x^a - a*(x - 1), x, oo) = oo",
                    "a > 1",
                ),
            ),
        ),
    ),
    inheriting(EQ18, "thm5a", "The limiting order is S (l[k] - 1), with l[k] from (18)", ("eq18",)),
    claim(
        "thm5a.unique",
        "The left side of (18) rises, so it has at most one root l[k] >= 1",
        "diff(x^(a1 + k) - beta*(a1 + k)*x, x) > 0",
        *DOMAIN,
        "x > 1",
        uses=("addendum.thm5.slope",),
        readings=("l[k] is written x.",),
        verbatim=False,
    ),
    claim(
        "thm5a.decreasing",
        "The limits decrease in k, and so are bounded",
        "l[k] > l[k+1] > 1",
        *DOMAIN,
        uses=("eq18", "addendum.thm5.slope"),
        needs=("thm4",),
        readings=(_AS_LIMITS,),
        experiment=on_limits,
        argument=(
            by(
                _CONTINUITY,
                "l[k]^(a1 + k) >= l[k+1]^(a1 + k + 1) >= (p - h)/(c - h) > 1.",
                step(
                    "The powers of the orders decrease in k",
                    "alpha[n, k]^(a1 + k) >= alpha[n, k+1]^(a1 + k + 1)",
                    "k <= n - 2",
                    model="exponential",
                ),
                _FLOOR,
            ),
            step("So do their roots", "x^(1/a) > y^(1/(a + 1)) > 1", "x >= y > 1", "a > 1"),
        ),
        verbatim=False,
    ),
    EQ18,
    claim(
        "eq18.tail",
        "As k grows, the limiting order becomes the myopic one",
        printed=f"limit(l[k]^(a1 + k), k, oo) = {RATIO}",
        verbatim=False,
        needs=("thm4",),
        readings=("Not in the paper.",),
        argument=(
            by(
                "squeeze theorem",
                "With R the myopic ratio, l[k]^(a1 + k) is at least R. Any x > R breaks the upper "
                "bound once a = a1 + k is large enough, and so does all that is above x.",
                _FLOOR,
                _CEILING,
                _RISES,
                step(
                    "For large a the bound is broken at x",
                    "limit(x - a*(x^(1/a) - 1), a, oo) = x - log(x) > R - log(R)",
                    "x > R > 1",
                ),
            ),
        ),
    ),
    claim(
        "eq18.undiscounted",
        "For beta = 1 the corrected (18) has l[k] alone",
        f"l[k]^(a1 + k) - (a1 + k)*l[k] = {RATIO} - (a1 + k) - log({RATIO})",
        *DOMAIN,
        "beta = 1",
        needs=("thm4",),
        readings=("Not in the paper.",),
        experiment=on_limits,
        argument=(
            by(
                "squeeze theorem",
                "With R the myopic ratio, l[k]^a - a (l[k] - 1) is the same for every a = a1 + k. "
                "It lies between R - a (R^(1/a) - 1) and R - log R, and these meet as a grows.",
                by(_CONTINUITY, "It is the same for every k.", _RECURSION),
                _FLOOR,
                _RISES,
                _CEILING,
                step("The bounds meet", "limit(a*(R^(1/a) - 1), a, oo) = log(R)", "R > 1"),
            ),
        ),
        verbatim=False,
    ),
    claim(
        "eq18.never",
        "(18) holds nowhere: its root always exceeds the limit",
        "l[k]^(a1 + k) - beta*(a1 + k)*l[k] < (p - h)/(c - h) - beta*(a1 + k)",
        *DOMAIN,
        needs=("thm4",),
        readings=("Not in the paper.",),
        experiment=on_limits,
        argument=(
            by(
                _CONTINUITY,
                "With R the myopic ratio, the limits keep the recursion and the bound.",
                _RECURSION,
                _CEILING,
            ),
            step(
                "So the left side of (18) falls short",
                "(1 - beta)*R + beta*(x - (a + 1)*y + 1) < R - beta*a",
                "x - (a + 1)*(y - 1) <= R - log(R)",
                "R > 1",
                "0 < beta <= 1",
            ),
        ),
        verbatim=False,
    ),
    claim(
        "thm5b",
        "The cost is S m[k], from the convergent series (19)",
        uses=("eq16", "eq19"),
        needs=("eq16", "eq19"),
        readings=(
            *EQ19.readings,
            "As in the paper, the infinite horizon's optimum is the limit of the finite ones.",
        ),
    ),
    EQ19,
)
