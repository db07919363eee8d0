"""A verdict is about what the writer meant. The truth of each claim is model-labelled."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
import sympy as sp

from proofs_check import assert_proved, check
from proofs_check.claims.claim import Result
from proofs_check.claims.verdict import Verdict
from proofs_check.engine.decide import decide
from proofs_check.language.meanings.agreement import settle
from proofs_check.language.user_claim import readings
from proofs_check.papers.bisi_dada_tokdar.theories.models import THEORIES
from symbolic.errors import InputError
from symbolic.notation.printers.plain import plain
from tests.support.command_line import newsvendor
from tests.support.spellings import rows

#: The verdict, the claim and its assumptions.
SETTLED = r"""
    proved ::: diff(C, q) = h/2 - K/q^2 ::: C = K/q + h*q/2 ::: K, h, q > 0
    refuted ::: diff(C, q) = 0 ::: K/q + h*q/2 = C ::: K, h, q > 0
    refuted ::: \int_0^1 y \, dx = y ::: y = x^2
    refuted ::: limit(y, x, oo) = y ::: y = 1/x
    proved ::: diff(diff(z, x), x) = 6*x ::: z = x*y ::: y = x^2
    proved ::: diff(F, x) = x^2 ::: F = integral(y, t, 0, x) ::: y = t^2
    proved ::: sum(sum(t, j, 1, k), k, 1, 2) = 7 ::: t = j*k
    proved ::: \sum_{k=1}^3 a_k = 6 ::: a_k = k
    proved ::: diff(v[1], x) = 1 ::: v[1] = x ::: v[2] = 2*x
    proved ::: 2*q = a ::: R = q*(a - q) ::: diff(R, q) = 0
    proved ::: diff(x^2 - 2*a*x, x) = 0 ::: x = a
    proved ::: diff(x^2*y, x = x0) = 2*x0*y ::: x0^2 + y^2 = 1
    proved ::: diff(log(x - a), x) = 1/(x - a) ::: x > a
    proved ::: limit(a/x, x, oo) = 0 ::: x > a
    proved ::: diff(y, x) = 0 ::: y real
    proved ::: diff(pi, q) = p ::: pi = p*q ::: pi real
    proved ::: limit(exp(-1/x), x, 0) = 0 ::: x > 0
    proved ::: limit(1/(1 - x), x, 1) = oo ::: 0 < x < 1
    proved ::: limit(x - floor(x), x, oo) = 0 ::: x integer
    proved ::: \lim_{x \to +0} 1/x = \infty
    proved ::: limit(1/x, x, -0) = -oo
    proved ::: limit(1/(1 - x), x -> 1 - 0) = oo
    proved ::: limit(1/(1 + x), x, -1^+) = oo
    proved ::: a[n+1] >= a[n] ::: a[n+1] = 2*a[n] ::: a[n] >= 0
    proved ::: n*a[n] > 0 ::: a[n] > 0 for all n >= 1
    refuted ::: c_u > c_o ::: c_u > 0 ::: c_o > 0
    refuted ::: x_i > x_j ::: x_i > 0 ::: x_j > 0
    refuted ::: x^2 > x ::: for all x > 0
    refuted ::: y > x ::: y = x^2 for x > 0
    proved ::: 0.(3) + 1.(142857) = 31/21
    proved ::: 0.1\overline{6} + 0.\bar9 = \frac76
    proved ::: 2e-1 = 1/5
    proved ::: a_{ij}^2 \ge 0 ::: a_{ij} > 0 \text{ for all } i, j
    proved ::: 3(2.5) = 7.5
    proved ::: x^2 >= 0 (2.1)
    refuted ::: x^2 >= 1 (2.1)
    proved ::: a(b + c) = ab + ac
    proved ::: N(x + y) = N(y + x)
    proved ::: N(x - y) = -N(y - x) ::: N > 0
    proved ::: f(x + y) = f(y + x) + f(0) ::: f real
    proved ::: log(E) == 1
    refuted ::: log(E) == 1 ::: E > 0
    refuted ::: E = m*c^2
    proved ::: cos(Pi) == -1
    proved ::: Gamma[5] == 24
    proved ::: \varphi^2 = \varphi + 1
    refuted ::: sin(phi/2) >= 0
    proved ::: 0.57 < \gamma < 0.58
    refuted ::: \gamma > 0.6
    proved ::: H_3 + F_{10} + C_3 + L_2 + T_4 = 11/6 + 55 + 5 + 3 + 10
    proved ::: H_{n+1} - H_n = 1/(n + 1)
    refuted ::: C_1 + C_2 >= 0
    proved ::: (1 + i)^2 = 1 + 2i + i^2
    refuted ::: i^2 = -1 ::: i real
    refuted ::: I + Q - D >= 0
    proved ::: EulerGamma > 0
    refuted ::: \sin(n\pi) = 0 ::: n real
    refuted ::: \sin(k\pi) = 0 ::: 0 < k < 1
    refuted ::: \cos(n\pi) = 1
    proved ::: \forall x, y, x < y \Rightarrow 2x < 2y
    proved ::: \forall x, \sigma_x > 0, x\sigma_x > 0
    proved ::: \pi(R^2 - r^2) = \pi(R - r)(R + r)
    proved ::: F_{n+2} = F_{n+1} + F_n ::: n = 5
    refuted ::: C_1 = 3 C_2
    proved ::: \pi(R - r)(R + r) = \pi R^2 - \pi r^2
    proved ::: \cos(\pi(x + 1)) = \cos(\pi(x - 1))
    proved ::: \pi(1 + \sqrt2) > 7
    proved ::: xy > 0 ::: \forall x, y > 0
    proved ::: x_i^3 > 0 ::: \forall i, x_i > 0
    proved ::: diff(p*q - c*q^2, q) = 0 ::: q = p/(2*c) ::: c > 0
    proved ::: \int_0^1 \sigma_x \, dx = \sigma_x
    refuted ::: \bar c > c
"""

#: Words of the reason, the claim and its assumptions. Read literally, each gets a verdict.
UNCLEAR = r"""
    tie y to x ::: diff(y, x) = -x/y ::: x^2 + y^2 = 1
    tie y to x ::: diff(x*y, x) = y ::: x^2 + y^2 = 1
    tie w to x ::: diff(x*w, x) = w ::: x = t^2 ::: w = t^3
    tie y to x ::: limit(y, x, oo) = 0 ::: 0 <= y <= 1/x
    tie y to x ::: integral(x*y, x, 0, 1) >= 1/3 ::: y >= x
    naming the point ::: diff(p*q, p) = q ::: q = a - b*p
    u may be a function of x ::: diff(u*v, x) = diff(u, x)*diff(v, x)
    y may be a function of x ::: y = 0 ::: diff(y, x) = y
    derivative of y ::: y' = 2x ::: y = x^2
    its bar ::: \left. y \right|_{x=2} = y ::: y = x^2
    'pi real' ::: diff(pi, q) = 0 ::: pi = p*q
    every index ::: a[n] = 2^n ::: a[0] = 1 ::: a[n+1] = 2*a[n] ::: n nonnegative integer
    every index ::: a[n] >= a[0] ::: a[k+1] >= a[k] ::: n, k nonnegative integers
    every index ::: x_1 + x_2 > 0 ::: x_i > 0 \text{ for all } i
    every index ::: x_T > 0 ::: x_t > 0
    every index ::: a_{12} > 0 ::: a_{ij} > 0
    every index ::: x[1] > 0 ::: x > 0
    every index ::: a = b ::: a*x = b*x for every x
    every index ::: x \le 0 ::: \forall \epsilon > 0, x < \epsilon
    every index ::: If x < t for all t > 0, then x <= 0
    is to be met ::: n >= 2 ::: a[k] > 0 for k = 1, ..., n - 1 ::: n positive integer
    is to be met ::: y > 0 ::: y > 0 if x > 0
    is to be met ::: a[n] > 0 ::: a[n] = n for all n >= 1 ::: n nonnegative integer
    is to be met ::: 2^n > 1 ::: a[n] > 0 for all n >= 1
    may restrict how x ::: limit(1/(1 - x), x, 1) = oo ::: abs(x) < 1
    may restrict how n ::: limit((-1)^n, n, oo) = 1 ::: n even
    leave values of k out ::: sum(k, k, 1, 3) = 4 ::: k odd
    leave values of x out ::: integral(x, x, -1, 1) = 0 ::: x > 0
    a letter of its own ::: limit(sign(x), x, 0) = x/abs(x) ::: x > 0
    2*e - 1 ::: integral((x + 2)*e^x, x, 0, 1) = 2e-1
    as a fraction ::: 0.1(6) = 1/6
    put + or * ::: 2 (1/2) = 2.5
    for times ::: 1.5x10^3 = 1500
    put brackets in sqrt2 ::: sqrt2 > 1
    put * in ax ::: ax^2 >= 0
    put * in xy ::: xy = yx
    base 10 ::: log(100) = 2
    degrees ::: sin(30) = 1/2
    binomial coefficient ::: C_5^2 = 10
    Var may stand for ::: \mathrm{Var}(X-Y) = \mathrm{Var}\,X - \mathrm{Var}\,Y
    Var may be the function ::: Var X \ge 0
    E may stand for ::: \mathrm{E}\,X^2 \geq (\mathrm{E}\,X)^2
    E may stand for ::: E X^2 >= (E X)^2
    E[...] may be ::: E[X^2] >= E[X]^2
    'N real' ::: N(x-y) = -N(y-x)
    sigma may stand for ::: \sigma(1-x) + \sigma(x-1) = 1
    V may stand for ::: diff(V(x+1), x, 2) = 0
    N may stand for ::: N{(x-y)} = -N{(y-x)}
    T may stand for ::: T[2](x) = 2x^2 - 1
    C may stand for ::: C(q+1) - C(q-1) = 4q ::: C = q^2
    Delta may stand for ::: \Delta(xy) = x\Delta y
    an order ::: y^{(2)} \ge 0
    write Gamma(...) ::: gamma(a + b) = gamma*a + gamma*b
    imaginary unit ::: e^{i\pi} + 1 = 0
    imaginary unit ::: I^2 >= 0
    imaginary unit ::: abs(j)^2 = j^2
    Bernoulli ::: B_2 = 1/6
    Kronecker ::: \delta_{ii} = 1
    remove (2.1) ::: x^2 + 2 <= x^2 + 1 (2.1)
    remove (3a) ::: x^2 + 1 >= 2x (3a)
    remove [3] ::: x^2 + 1 >= 2x [3]
    remove (2.1) ::: x^2 + 1 >= 2x(2.1)
    remove (AM-GM) ::: x^2 + 1 >= 2x (AM-GM)
    remove (\text{Young}) ::: x^2 + 1 \ge 2x \ (\text{Young})
    remove (a) ::: (a) x <= x^2 + 1/4
    remove (2.1) ::: x > 2 ::: x > y (2.1) ::: y = 1
    put 'for' ::: x^2 >= x   x >= 1
    write EulerGamma ::: gamma > 0
    'gamma real' ::: \frac{1}{1-\gamma} > 1
    'phi real' ::: \phi x \ge x ::: x > 0
    'Pi real' ::: \Pi q \ge q ::: q \ge 0
    'E real' ::: |E| = E
    'tau real' ::: \max(\tau, 0) = \tau
    rename it ::: F_5 > F_4
    rename it ::: T_2 = 3 T_1
    the mean of x ::: \sum_{i=1}^2 (x_i - \bar x) = 0
    1 - F ::: \bar F = 1 - F
    pi may stand for ::: \pi(q-r) = -\pi(r-q)
    'n positive integer' ::: \sin(n\pi) = 0
    'k positive integer' ::: (-1)^{2k} = 1 ::: k \ge 1
    'n positive integer' ::: n! >= 1
    tie y to x ::: diff(x*y, x) = y ::: p*x + q*y = m
    every index ::: t*c_t > 0 ::: for all t, c_t > 0
    every index ::: i x_i > 0 ::: \forall i, x_i > 0
    every index ::: j > 0 ::: for all i, j, a[i, j] > 0
    every index ::: x <= 0 ::: x < 1/n, n = 1, 2, ...
    tie p to n ::: \lim_{n\to\infty} (1-p)^n = e^{-\lambda} ::: \lambda = np ::: 0 < p < 1
    tie p to q ::: diff(p*q, q) = p ::: q = a - b*p
    tie p to q ::: \frac{d}{dq}(pq) = p ::: q = a - bp
    may restrict how x ::: limit(1/(m - x), x, m) = oo ::: r = x/m ::: 0 < r < 1 ::: m > 0
    x_t may be a function of t ::: \int_0^T x_t \, dt = T x_t
    k may be a function of t ::: diff(k, t) = 0
    base of its power ::: \log(10^x) = x
    base 2 ::: log(8) = 3
    may hold a condition ::: x^2 \ge x \tag{$x \ge 1$}
    may hold a condition ::: x^2 \ge x \text{ by the assumption $x \ge 1$}
"""

REFUSED = r"""
    sinc(x) <= 1 ::: the function sinc is not supported. Write
    cost(x) > 0 ::: cost is not a known function. Write
    sqr(x) >= 0 ::: Did you mean sqrt?
    lgo(x) < x ::: Did you mean log?
    1/3 = 0.333... ::: write 0.(3)
    x^2 + 1 >= 2x (A.1) ::: the number of the equation
    x^2 + 1 \ge 2x \quad (\ast) ::: the number of the equation
    x^2 >= x (x >= 1) ::: put 'for' in front
"""


def read(claim, assume=()):
    return readings(claim, assume, id="claim", theories=THEORIES.values())


def judged(claim, assume=()):
    (result,) = settle([read(claim, assume)], lambda forms: map(decide, forms))
    return result


def whatever_the_engine_says(claim, assume, verdict):
    (result,) = settle([read(claim, assume)], lambda forms: [Result(one, verdict) for one in forms])
    return result


@pytest.mark.parametrize("row", rows(SETTLED), ids=" ".join)
def test_the_verdict_is_on_what_was_meant(row):
    verdict, claim, *assume = row
    assert judged(claim, assume).verdict == verdict


@pytest.mark.parametrize("row", rows(UNCLEAR), ids=" ".join)
def test_an_unclear_claim_gets_no_verdict_and_is_told_why(row):
    cause, claim, *assume = row
    result = judged(claim, assume)
    assert (result.verdict, result.counterexample, result.steps) == ("undecided", None, ())
    assert cause in result.reason


@pytest.mark.parametrize(("claim", "cause"), rows(REFUSED))
def test_a_refusal_names_the_real_cause(claim, cause):
    with pytest.raises(InputError) as refusal:
        read(claim)
    assert cause in str(refusal.value)


def test_a_limit_in_an_undeclared_counter_is_also_taken_along_the_integers():
    def along(*assume):
        found = read("limit(sin(pi*n), n, oo) = 0", assume)
        return [one.statement.terms[0].along_integers for one in found]

    assert (along(), along("n real"), along("n integer")) == ([False, True], [False], [True])


def test_a_quantified_index_does_not_share_the_bound_that_follows():
    for found in (
        read(r"\forall i, x_i > 0 \Rightarrow i x_i > 0"),
        read("i > 0", r"\forall i, x_i > 0"),
    ):
        assert {plain(one) for each in found for one in each.claim.assumptions} == {"x_i > 0"}


def test_a_conventional_meaning_is_announced():
    result = judged("log(E) = 1")
    assert result.read_as == "log(e) = 1"
    assert "E is read as Euler's number" in result.claim.readings[0]


def test_a_conventional_meaning_that_stays_open_bars_the_refutation():
    (reading,) = read("G = 0.9")

    def engine(forms):
        refuted = Result(reading.claim, Verdict.REFUTED)
        return [
            refuted if one == reading.claim else Result(one, Verdict.UNDECIDED) for one in forms
        ]

    assert settle([[reading]], engine)[0].verdict == "undecided"


def test_one_reading_without_a_proof_leaves_the_claim_supported():
    def engine(forms):
        proved = Result(forms[0], Verdict.PROVED) if forms else None
        return [proved, replace(proved, verdict=Verdict.SUPPORTED)] if forms else []

    assert settle([read("x^2 >= 0 (2.1)")], engine)[0].verdict == "supported"


@pytest.mark.parametrize(
    ("claim", "assume"),
    [
        ("diff(y60, x) = 0", ["y0 = x", *(f"y{n + 1} = y{n}*y{n}" for n in range(60))]),
        ("x = 1" + " (2.1)" * 13, []),
        ("N(x + 1) = 2e-1*exp(x) + 0.1(6) (2.1)", []),
    ],
    ids=["definitions", "labels", "readings"],
)
def test_too_much_to_follow_is_undecided(claim, assume):
    assert whatever_the_engine_says(claim, assume, Verdict.PROVED).verdict == "undecided"


def test_a_sympy_symbol_has_no_conventional_meaning_but_may_be_defined():
    i, x, y = sp.symbols("i x y")
    assert judged(sp.Eq(i**2, -1)).verdict == "refuted"
    assert judged(sp.Eq(sp.Derivative(y, x), 2 * x), [sp.Eq(y, x**2)]).verdict == "proved"


def test_a_contradiction_is_an_error_only_in_the_assumptions_as_written():
    with pytest.raises(InputError, match="contradictory"):
        check("gamma > x (2.1)", ["x > 1", "x < 0"], timeout=100)
    result = check("x > 0", ["y = x", "diff(y, x) = 0"], timeout=100)
    assert (result.verdict, "contradictory" in result.reason) == ("undecided", True)


def test_the_assertion_shows_both_readings():
    with pytest.raises(AssertionError, match=r"(?s)undecided.*as a factor.*holds.*function.*fails"):
        assert_proved("N(x - y) = -N(y - x)", timeout=100)


def test_a_claims_file_of_the_first_format_opens_whole():
    path = Path(__file__).with_name("files") / "format1.toml"
    done = newsvendor("check", f"--file={path}", "--timeout=100", "--format=json")
    assert {one["id"]: one["verdict"] for one in json.loads(done.stdout)["results"]} == {
        "eoq": "proved",
        "claim2": "refuted",
        "3": "proved",
        "slope": "refuted",
        "β-label": "undecided",
        "euler": "undecided",
    }
