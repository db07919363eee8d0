"""The Appendix's proof of Theorem 6, line by line, in its own short notation.

G is the next period's cost for shape a + 1. It is least at qtilde, where it is vtilde.
"""

from proofs_check.claims.claim import by
from proofs_check.papers.bisi_dada_tokdar.transcription import claim, define, step
from proofs_check.papers.bisi_dada_tokdar.vocabulary import (
    EXPECTATION,
    EXPONENTIAL_DENSITY,
    period_cost,
)

_RIGHT = ("a > 1", "q > qtilde >= 0")
_LEAST = "G(qtilde) = vtilde"
_ANY_G = (define("G(x)", "vtilde + (x - qtilde)*(1 + x^2)"),)
_CONVEX_G = (define("G(x)", "vtilde + (x - qtilde)^2"),)

_KINK = "(q - qtilde)/(1 + qtilde)"
_STOCK = "(q - xi)/(1 + xi)"
_WEIGHT = "a/(1 + xi)^a"
_CARRIED = f"integral(G({_STOCK})*{_WEIGHT}, xi, 0, {_KINK})"
_AREA = "integral(G(xi)*(1 + xi)^(a - 2), xi, qtilde, q)"
_SLOPE_AREA = "integral(diff(G(xi), xi)*(1 + xi)^(a - 1), xi, qtilde, q)"
_BRACKET = f"((a - 1)*{_AREA} + vtilde*(1 + qtilde)^(a - 1))"
SHORT_T = f"{_BRACKET}/(1 + q)^(a - 1)"
_T = (define("T(q)", SHORT_T),)
_SLOPE = "diff(G(q), q)"
_LOWER_BOUND = (
    f"(a - 1)*(1/(1 + q)*{_SLOPE} - {_SLOPE}/(1 + q)^(a + 1)*((1 + q)^a - (1 + qtilde)^a))"
)
_NOW = period_cost("q", "a", "+ h")

CLAIMS = (
    claim(
        "appendix.thm6.expansion",
        "G with the scale taken out of the costs to come",
        f"{_NOW} + beta*integral(V[n+1](0; a, 1 + q)*psi(xi; a, 1), xi, q, oo)"
        " + beta*integral(V[n+1](q - xi; a + 1, 1 + xi)*psi(xi; a, 1), xi, 0, q)"
        f" = {_NOW} + beta*integral((1 + q)*V[n+1](0; a, 1)*psi(xi; a, 1), xi, q, oo)"
        f" + beta*integral((1 + xi)*V[n+1]({_STOCK}; a + 1, 1)*psi(xi; a, 1), xi, 0, q)"
        " = (c + h)*q + 1/(a - 1)*((p + h)/(1 + q)^(a - 1) - h)"
        " + beta*V[n+1](0; a, 1)/(1 + q)^(a - 1)"
        f" + beta*integral((1 + xi)*V[n+1]({_STOCK}; a + 1, 1)*a/(1 + xi)^(a + 1), xi, 0, q)",
        "a > 1",
        "q > 0",
        uses=("eq21.line1",),
        definitions=(define("V[n](z; a, S)", "S*(W[n](z/S; a, 1) - c*z/S)"), EXPONENTIAL_DENSITY),
        samples=(define("W[n](z; a, S)", "(n + 3)/a + z^2"),),
        readings=(EXPECTATION,),
    ),
    claim(
        "appendix.thm6.indicator",
        "The next stock is below its level just when demand exceeds the kink",
        f"{_STOCK} - qtilde = (1 + qtilde)/(1 + xi)*({_KINK} - xi)",
        "xi >= 0",
        "qtilde >= 0",
        verbatim=False,
    ),
    claim(
        "appendix.thm6.last_integral",
        "The last integral, with the value of leftover stock taken out",
        f"integral((-c*{_STOCK} + vtilde)*{_WEIGHT}, xi, {_KINK}, q)"
        f" + integral((-c*{_STOCK} + G({_STOCK}))*{_WEIGHT}, xi, 0, {_KINK})"
        f" = vtilde*integral({_WEIGHT}, xi, {_KINK}, q) + {_CARRIED}"
        " + c/(a - 1)*(1 - 1/(1 + q)^(a - 1)) - c*q",
        *_RIGHT,
        uses=("appendix.thm6.indicator",),
        samples=_ANY_G,
        readings=("Q is read as G, and the last y as q. The indicators set the limits.",),
    ),
    claim(
        "appendix.thm6.left",
        "The cost of carried stock, left of the next level",
        f"vtilde*integral({_WEIGHT}, xi, 0, q) = a*vtilde/(a - 1)*(1 - 1/(1 + q)^(a - 1))",
        "a > 1",
        "q >= 0",
        uses=("appendix.thm6.last_integral",),
    ),
    claim(
        "appendix.thm6.right",
        "The cost of carried stock, right of the next level",
        f"vtilde*integral({_WEIGHT}, xi, {_KINK}, q) + {_CARRIED}"
        f" = a*vtilde/(a - 1)*1/(1 + q)^(a - 1)*((1 + qtilde)^(a - 1) - 1) + {_CARRIED}"
        f" = a/(1 + q)^(a - 1)*(vtilde/(a - 1)*((1 + qtilde)^(a - 1) - 1) + {_AREA})",
        *_RIGHT,
        uses=("appendix.thm6.last_integral",),
        samples=_ANY_G,
    ),
    claim(
        "appendix.thm6.slope",
        "T', right of the level",
        f"diff(T(q), q) = (a - 1)*G(q)/(1 + q) - (a - 1)/(1 + q)^a*{_BRACKET}",
        *_RIGHT,
        uses=("thm6b.above",),
        definitions=_T,
        samples=_ANY_G,
    ),
    claim(
        "appendix.thm6.smooth",
        "T' and T'' vanish at the level, as they do left of it",
        "diff(T(q), q = qtilde) = diff(T(q), q = qtilde, 2) = 0",
        "a > 1",
        "qtilde >= 0",
        _LEAST,
        "diff(G(q), q = qtilde) = 0",
        uses=("appendix.thm6.slope", "appendix.thm6.curvature"),
        definitions=_T,
        samples=_CONVEX_G,
    ),
    claim(
        "appendix.thm6.curvature",
        "T'', right of the level",
        f"diff(T(q), q, 2) = (a - 1)/(1 + q)*{_SLOPE} - (a - 1)/(1 + q)^2*G(q)"
        f" + a*(a - 1)/(1 + q)^(a + 1)*{_BRACKET} - (a - 1)^2/(1 + q)^2*G(q)",
        *_RIGHT,
        uses=("appendix.thm6.slope",),
        definitions=_T,
        samples=_ANY_G,
    ),
    claim(
        "appendix.thm6.by_parts",
        "The integral in T, by parts",
        f"(a - 1)*{_AREA} = G(q)*(1 + q)^(a - 1) - vtilde*(1 + qtilde)^(a - 1) - {_SLOPE_AREA}",
        *_RIGHT,
        _LEAST,
        samples=_ANY_G,
        readings=("G(y) is read as G(q).",),
    ),
    claim(
        "appendix.thm6.simplified",
        "T'' in terms of G' alone",
        f"diff(T(q), q, 2) = (a - 1)*(1/(1 + q)*{_SLOPE} - a/(1 + q)^(a + 1)*{_SLOPE_AREA})",
        *_RIGHT,
        _LEAST,
        uses=("appendix.thm6.curvature", "appendix.thm6.by_parts"),
        definitions=_T,
        samples=_ANY_G,
    ),
    claim(
        "appendix.thm6.bound",
        "The lower bound on T'', for a strictly convex G",
        f"diff(T(q), q, 2) >= {_LOWER_BOUND} = (a - 1)*{_SLOPE}*(1 + qtilde)^a/(1 + q)^(a + 1) > 0",
        *_RIGHT,
        _LEAST,
        f"{_SLOPE} > 0",
        uses=("appendix.thm6.simplified",),
        needs=("appendix.thm6.simplified",),
        readings=("G is taken to be convex, so that G'(xi) <= G'(q) for xi <= q.",),
        definitions=_T,
        samples=_CONVEX_G,
        argument=(
            by(
                "monotonicity of the integral",
                "Putting G'(q) for G'(xi) in the integral can only lower T''.",
                step(
                    "G' is greatest at q",
                    f"diff(G(xi), xi)*(1 + xi)^(a - 1) <= {_SLOPE}*(1 + xi)^(a - 1)",
                    "xi >= 0",
                    f"diff(G(xi), xi) <= {_SLOPE}",
                    samples=_CONVEX_G,
                ),
            ),
            step(
                "What results is positive",
                f"(a - 1)*(1/(1 + q)*{_SLOPE} - a/(1 + q)^(a + 1)"
                f"*integral({_SLOPE}*(1 + xi)^(a - 1), xi, qtilde, q)) = {_LOWER_BOUND}"
                f" = (a - 1)*{_SLOPE}*(1 + qtilde)^a/(1 + q)^(a + 1) > 0",
                *_RIGHT,
                f"{_SLOPE} > 0",
                samples=_CONVEX_G,
            ),
        ),
    ),
)
