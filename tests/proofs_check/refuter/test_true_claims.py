"""True claims that tempt a careless evaluator. Each must be seen to hold, and none refuted."""

import pytest

from proofs_check.engine.decide import refute, search
from tests.support.claim_rows import claim

HARD_TO_EVALUATE = """
product(1 - 1/j, j, 2, oo) = 0
product(1 + (-1)^j/j, j, 2, oo) = 1
limit(b^n, n, oo) = 0; -1 < b < 1
limit(x*sin(1/x), x, 0) = 0
limit(x*log(x), x, 0) = 0
limit(sin(x + 1/x) - sin(x), x, oo) = 0
limit(sin(x)/(x - pi), x, pi) = -1
limit(floor(x)*(x - 1), x, 1) = 0
limit(gamma(x)*x, x, 0) = 1
limit(sum(j, j, -n, n), n, oo) = 0
integral((x^2 - 1)/(x - 1), x, 0, 2) = 4
integral((x^2 - 2)*(1/(x^2 - 2)), x, 0, 2) = 2
integral(tan(x)*cos(x), x, 0, pi) = 2
integral(log(sin(x)), x, 0, pi) = -pi*log(2)
integral(1/sqrt(2 - x^2), x, 0, sqrt(2)) = pi/2
integral(sqrt(x^2 - 2*x + 1), x, 0, 3) = 5/2
integral(1/x - 1/(x + 1), x, 1, oo) = log(2)
integral(sin(x)^2/x^2, x, 0, oo) = pi/2
integral(a/x, x, 0, 1) = 0; a = 0
integral(abs(x)/x, x, -1, 2) = 1
integral(exp(x), x, 0, -oo) = -1
integral(integral(exp(-x^2 - y^2), y, -oo, oo), x, -oo, oo) = pi
sum(sin(j*x), j, 0, oo) = 0; x = 0
sum((-1)^j*binomial(n, j), j, 0, oo) = 0; n integer; n >= 1
sum(x^j/j, j, 1, oo) = -log(1 - x); -1 <= x < 1
sum((-1)^j*log(j)/j, j, 1, oo) > 0.159
sum(1/j, j, 1, oo) = oo
diff(x*abs(x), x) = 2*abs(x)
diff(sqrt(x^4), x) = 2*x
diff(max(x, a) + min(x, a), x) = 1
diff(diff(x^n, x), x) = n*(n - 1)*x^(n - 2); n integer; n >= 2
diff(integral(sign(x - q), x, 0, 1), q) = -2; 0 < q < 1
diff(diff(integral(max(x - q, 0)*exp(-x), x, 0, oo), q), q) = exp(-q); q > 0
exp(x) = 1/x; x*exp(x) = 1
y >= 0; sqrt(x) = y
s[i] = s[j]; i = j
s[n + 1] > 0; s[j] > 0; n integer
sum(s[j], j, 1, n) <= n*s[n]; s[j] <= s[j + 1]; n integer; n >= 1
"""

TIGHT = """
x + 2/x >= 2*sqrt(2); x > 0
sin(x) + cos(x) <= sqrt(2)
x^2 > 2; x > sqrt(2)
sin(x) > 0; 0 < x < pi
sqrt(2 - x^2) >= 0; 0 <= x <= sqrt(2)
tan(x)*cos(x) = sin(x); cos(x) != 0
floor(log(1000)/log(10)) = 3
erf(x) < 1
((p - h)/(c - h))^(1/a) > 1; h < c < p; a > 1
"""


@pytest.mark.parametrize("row", HARD_TO_EVALUATE.strip().splitlines())
def test_the_quick_search_sees_them_hold(row):
    result = search(claim(row))
    assert result.verdict == "supported", result.counterexample or result.reason


@pytest.mark.parametrize("row", TIGHT.strip().splitlines())
def test_the_thorough_search_is_not_misled_by_ties_and_edges(row):
    result = refute(claim(row))
    assert result.verdict == "supported", result.counterexample or result.reason
