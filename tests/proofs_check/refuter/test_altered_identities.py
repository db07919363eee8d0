"""Identities are built by rewriting random terms, and then altered. No verdict may be wrong.

The text is both a claim and a Python expression, so mpmath can judge each alteration.
"""

import re
from random import Random

import mpmath
import pytest

from proofs_check.engine.decide import decide
from tests.support.claim_rows import claim

DOMAIN = "; x > 0; y > 0"
#: Each is positive if its parts are.
SHAPES = ("({u} + {v})", "({u}*{v})", "({u}/{v})", "sqrt({u})", "log(1 + {u})", "({u}**2)")
#: Each holds for positive u and v.
LAWS = (
    ("({u} + {v})**2", "{u}**2 + 2*{u}*{v} + {v}**2"),
    ("1/{u} - 1/({u} + {v})", "{v}/({u}*({u} + {v}))"),
    ("log({u}*{v}**2)", "log({u}) + 2*log({v})"),
    ("exp({u} - {v})", "exp({u})/exp({v})"),
    ("sqrt({u}**2*{v})", "{u}*sqrt({v})"),
    ("sin({u} + {v})", "sin({u})*cos({v}) + cos({u})*sin({v})"),
    ("gamma({u} + 2)", "({u} + 1)*{u}*gamma({u})"),
    ("max({u}, {v})", "({u} + {v} + abs({u} - {v}))/2"),
    ("integral(t*exp(-{u}*t), t, 0, oo)", "1/{u}**2"),
    ("integral(1/({u} + t)**2, t, 0, {v})", "1/{u} - 1/({u} + {v})"),
    ("sum(1/(1 + {u})**j, j, 0, oo)", "1 + 1/{u}"),
    ("limit((1 + {u}/t)**t, t, oo)", "exp({u})"),
)
#: The first match of the pattern is replaced.
ALTERATIONS = (
    (r"\+", "-"),
    (r"\*\*2", "**3"),
    (r"\bx\b", "y"),
    (r"$", " + 10**(-40)"),
    (r"^(.*)$", r"(\1)*(1 - 10**(-60))"),
)


def positive(random, depth):
    if depth == 0:
        return random.choice(("x", "y", "x", "y", "2", "3"))
    u, v = (positive(random, random.randrange(depth)) for _ in range(2))
    return random.choice(SHAPES).format(u=u, v=v)


def value(text, point):
    """None where the text has no real value."""

    def exact(formula):
        return re.sub(r"\d+", r"mpf(\g<0>)", formula)

    names = dict(vars(mpmath))
    try:
        names |= {
            name: eval(exact(given.replace("^", "**")), names) for name, given in point.items()
        }
        found = eval(exact(text), names)
    except (ZeroDivisionError, ValueError):
        return None
    return found if isinstance(found, mpmath.mpf) and mpmath.isfinite(found) else None


def differ(first, second, point):
    with mpmath.workdps(300):
        values = value(first, point), value(second, point)
        return None in values or not mpmath.almosteq(*values, 1e-200, 1e-250)


@pytest.mark.parametrize("seed", range(2 * len(LAWS)))
def test_no_verdict_is_wrong(seed):
    random = Random(seed)
    parts = {"u": positive(random, 2), "v": positive(random, 1)}
    left, right = (side.format(**parts) for side in LAWS[seed % len(LAWS)])
    assert decide(claim(f"{left} = {right}{DOMAIN}")).verdict in ("proved", "supported")

    for pattern, replacement in random.sample(ALTERATIONS, 3):
        altered = re.sub(pattern, replacement, right, count=1)
        if altered == right:
            continue
        result = decide(claim(f"{left} = {altered}{DOMAIN}"))
        if result.verdict == "refuted":
            assert differ(right, altered, result.counterexample.point), altered
        else:
            points = ({"x": "3/7", "y": "11/5"}, {"x": "13/3", "y": "2/9"})
            assert not any(differ(right, altered, point) for point in points), altered
