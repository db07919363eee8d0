"""The solver a user would write: mpmath's ``findroot`` and ``betainc`` at each node.

It types in equations (11) and (13) and shares nothing with the product.
"""

from mpmath import mp, mpf


def baseline(horizon: int, c: str, h: str, p: str, beta: str, a1: str, l: str) -> tuple[mpf, mpf]:
    """The first order and the total cost at unit prior scale, at mpmath's current precision."""
    c, h, p, beta, a1, l = map(mpf, (c, h, p, beta, a1, l))
    costs = [mpf(0)] * (horizon + 1)
    for n in range(horizon, 0, -1):
        nodes = [_node(c, h, p, beta, a1 + k, l, costs[k], costs[k + 1]) for k in range(n)]
        costs = [cost for _, cost in nodes]
    return nodes[0]


def _node(
    c: mpf, h: mpf, p: mpf, beta: mpf, a: mpf, l: mpf, censored: mpf, exact: mpf
) -> tuple[mpf, mpf]:
    learning = beta * (a * exact - (a - 1 / l) * censored)

    def condition(q: mpf) -> mpf:
        scale = 1 + q**l
        now = (c - h) * scale ** (a - 1 / l + 1) - (p - h) * scale ** (1 - 1 / l)
        return now + l * q ** (l - 1) * learning

    myopic = (((p - h) / (c - h)) ** (1 / a) - 1) ** (1 / l)
    q = mp.findroot(condition, (myopic, myopic * mpf("1.01")))
    mean = a * mp.beta(a - 1 / l, 1 + 1 / l)
    sales = mean * (1 - mp.betainc(a - 1 / l, 1 / l, 0, 1 / (1 + q**l), regularized=True))
    r = (1 + q**l) ** (1 / l - a)
    later = censored * r + a / (a - 1 / l) * exact * (1 - r)
    return q, p * mean + (c - h) * q - (p - h) * sales + beta * later
