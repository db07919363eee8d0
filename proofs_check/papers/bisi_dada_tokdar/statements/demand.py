"""Section 2: newsvendor demand, its conjugate prior, and the definitions of section 3."""

from typing import Any

from proofs_check.claims.claim import by
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, define, step
from proofs_check.papers.bisi_dada_tokdar.vocabulary import ANY_D, DENSITY, PRIOR

_FAMILY: dict[str, Any] = {"definitions": (DENSITY, PRIOR), "samples": (ANY_D,)}
_BELIEF = ("a > 0", "S > 0", "x > 0", "d(x) > 0")
_RATE = "The paper calls S a scale parameter. Its formulas use S as the rate, and so do we."

DEFINITIONS = (
    claim("eq1", "The newsvendor family", "f(x; theta) = theta*diff(d(x), x)*exp(-theta*d(x))"),
    claim(
        "period_cost",
        "The expected cost of one period",
        "M(y; a, S) = c*y - h*integral((y - x)*psi(x; a, S), x, 0, y)"
        " + p*integral((x - y)*psi(x; a, S), x, y, oo)",
        readings=(
            "Conversion damage: section 2 has p for the salvage value and for the holding cost, "
            "both read as h, and has lost the conditions on the costs.",
        ),
    ),
    claim(
        "eq3",
        "The Bellman equation: V[n](a, S) is the least value of G over y >= 0, and V[N+1] = 0",
        "G[n](y; a, S) = M(y; a, S) + beta*integral(V[n+1](a + 1, S + d(x))*psi(x; a, S), x, 0, y)"
        " + beta*V[n+1](a, S + d(y))*(1 - Psi(y; a, S))",
        readings=("A belief is written by its two gamma parameters.",),
    ),
)

CLAIMS = (
    claim(
        "eq2",
        "(1) is a density just when d is non-decreasing, tends to 0 at 0, and is unbounded",
        uses=("eq1",),
        argument=(
            by(
                "fundamental theorem of calculus",
                "The density's mass is the limit of exp(-theta d(x)) at 0, less that at infinity.",
                step(
                    "The distribution function has the density as its derivative",
                    "diff(1 - exp(-theta*d(x)), x) = f(x; theta)",
                    "theta > 0",
                    "x > 0",
                    **_FAMILY,
                ),
            ),
            step(
                "The density has the sign of d'",
                "f(x; theta)/diff(d(x), x) > 0",
                "theta > 0",
                "x > 0",
                "diff(d(x), x) != 0",
                **_FAMILY,
            ),
            step(
                "The mass is 1 when d runs from 0 to infinity",
                "limit(exp(-theta*u), u, 0) - limit(exp(-theta*u), u, oo) = 1",
                "theta > 0",
            ),
            step(
                "It is less when d starts at some u > 0",
                "exp(-theta*u) - limit(exp(-theta*w), w, oo) < 1",
                "theta > 0",
                "u > 0",
            ),
            step(
                "It is less when d ends at some finite w",
                "exp(-theta*u) - exp(-theta*w) < 1",
                "theta > 0",
                "0 <= u <= w",
            ),
        ),
    ),
    claim(
        "identifiability",
        "Dividing d by d(1) and multiplying theta by it leaves the density as it was",
        "d(1)*theta*diff(d(x)/d(1), x)*exp(-d(1)*theta*d(x)/d(1)) = f(x; theta)",
        "theta > 0",
        "x > 0",
        "d(1) > 0",
        uses=("eq1",),
        **_FAMILY,
        verbatim=False,
    ),
    claim(
        "posterior.exact",
        "An exact observation adds 1 to the shape and d(x) to S",
        "f(x; theta)*pihat(theta; a, S)/integral(f(x; t)*pihat(t; a, S), t, 0, oo)"
        " = pihat(theta; a + 1, S + d(x))",
        *_BELIEF,
        "theta > 0",
        "diff(d(x), x) > 0",
        uses=("eq1",),
        readings=(_RATE,),
        **_FAMILY,
    ),
    claim(
        "posterior.censored",
        "A stock-out keeps the shape and adds d(y) to S",
        "exp(-theta*d(y))*pihat(theta; a, S)/integral(exp(-t*d(y))*pihat(t; a, S), t, 0, oo)"
        " = pihat(theta; a, S + d(y))",
        "a > 0",
        "S > 0",
        "y > 0",
        "d(y) > 0",
        "theta > 0",
        uses=("eq2",),
        readings=("The density's integral above y is written as exp(-theta d(y)), by (2).",),
        **_FAMILY,
    ),
    claim(
        "predictive.density",
        "The predictive density",
        "psi(x; a, S) = a*S^a*diff(d(x), x)/(S + d(x))^(a + 1)",
        *_BELIEF,
        uses=("eq1",),
        definitions=(
            define("psi(x; a, S)", "integral(f(x; theta)*pihat(theta; a, S), theta, 0, oo)"),
            DENSITY,
            PRIOR,
        ),
        samples=(ANY_D,),
    ),
    claim(
        "predictive.distribution",
        "The predictive distribution function",
        "Psi(x; a, S) = 1 - (S/(S + d(x)))^a",
        *_BELIEF,
        uses=("eq2",),
        definitions=(
            define(
                "Psi(x; a, S)", "integral((1 - exp(-theta*d(x)))*pihat(theta; a, S), theta, 0, oo)"
            ),
            PRIOR,
        ),
        samples=(ANY_D,),
    ),
)
