"""Plain maths means what it means fully bracketed, or is refused."""

import json
import re
from fractions import Fraction

import pytest

from proofs_check.language.reader import read_claim, read_term
from symbolic.errors import InputError
from symbolic.notation.tree import Add, Call, Constant, Div, Mul, Name, Neg, Number, Pow, number
from tests.support.spellings import meaning, read_user_claim, rows

TERMS = r"""
    -x^2 + 2^-x^2 + 2**3**2 ::: (-(x^2)) + (2^(-(x^2))) + (2^(3^2))
    a/b/c + a/b*c + a/-b ::: ((a/b)/c) + ((a/b)*c) + (a/(-b))
    2x + 3(x+1) + (x+1)(x-1) + x y + x^2y ::: 2*x + 3*(x+1) + (x+1)*(x-1) + x*y + (x^2)*y
    a(b+c) - ab - ac + p(1-p) ::: a*(b+c) - a*b - a*c + p*(1-p)
    beta(c-h) + beta(a,b) + β(c−h) ::: beta*(c-h) + beta(a, b) + beta*(c-h)
    2πr + αβ × γ ÷ 2 + x² + x⁻¹ ::: 2*pi*r + alpha*beta*gamma/2 + x^2 + x^(-1)
    a₁ + a_1 + x_1x_2 + a_nb_n + x_1y + c_max ::: a1 + a1 + x1*x2 + a_n*b_n + x1*y + c_max
    n!^2 + (n+1)!/n! + 2^n n! ::: factorial(n)^2 + factorial(n+1)/factorial(n) + 2^n*factorial(n)
    √x + √(x+1)y + 2√2 + √x√y ::: sqrt(x) + sqrt(x+1)*y + 2*sqrt(2) + sqrt(x)*sqrt(y)
    |x||y| + ||x|-1| + ⌊x⌋ + ⌈x⌉ ::: abs(x)*abs(y) + abs(abs(x)-1) + floor(x) + ceil(x)
    sin x + sin²x + sin^2(x) + sin^n(x) + sin 2x ::: sin(x)+sin(x)^2+sin(x)^2+sin(x)^n+sin(2*x)
    sin^-1(x) + tan^(-1)(x) + arccos(x) ::: asin(x) + atan(x) + acos(x)
    ln(x) + log(x, 3) + log_2(x) + log10(x) ::: log(x)+log(x)/log(3)+log(x)/log(2)+log(x)/log(10)
    Γ(a) + B(a,b) + choose(n,k) + Max(a,b) ::: gamma(a) + beta(a,b) + binomial(n,k) + max(a,b)
    (q-x)^+ h + (x-q)⁺ + 10^+3 ::: max(q-x, 0)*h + max(x-q, 0) + 10^3
    .5 + 5. + 1e3 + 1E-3 + 2e + 2e^x ::: 0.5 + 5 + 1000 + 0.001 + 2*e + 2*exp(x)
    [x+1]*{x-1} + s[n+1] + s_(n-1) ::: (x+1)*(x-1) + s[n+1] + s[n-1]
    Sum(j, (j,1,n)) + integrate(x, (x,0,∞)) ::: sum(j,j,1,n) + integral(x,x,0,oo)
    sum_{j=1}^n j + Σ_{j=1}^n j + ∫₀¹ x dx ::: sum(j,j,1,n) + sum(j,j,1,n) + integral(x,x,0,1)
    diff(x*y, x, y) + diff(x^3, (x, 2)) ::: diff(diff(x*y, x), y) + diff(x^3, x, 2)
    limit(x, x, 0^+) + limit(x, x -> 0⁺) ::: limit(x, x, 0, +) + limit(x, x, 0, +)
    limit(x, x, 0^-) + limit(x, x, 0, '-') ::: limit(x, x, 0, -) + limit(x, x, 0, -)
    lim_{x->0+} x ::: limit(x, x, 0, +)
    2^beta(a,b) + x/-B(a,b) + x^n(n+1) ::: 2^(beta(a,b)) + x/(-(beta(a,b))) + (x^n)*(n+1)
"""

DISPLAYS = r"""
    a ≤ b == c ≠ d ≥ 0; ::: a <= b = c != d >= 0
    x^2+1!=0 ::: x^2 + 1 != 0
    x^2 > 0, x != 0 ::: x^2 > 0 for x != 0
    x^2 > 0 provided that x > 0 ::: x^2 > 0 for x > 0
    x^2 > 0 for all x such that x > 0 ::: x^2 > 0 for x > 0
    For all x > 0, x^2 > 0 ::: x^2 > 0 for x > 0
    If x > 0 and y > 0, then x y > 0 ::: x*y > 0 for x > 0, y > 0
    x > 0 => x y > 0 for y > 0 ::: x*y > 0 for y > 0, x > 0
    n^2 >= n for all positive integers n ::: n^2 >= n for n integer, n > 0
    n^2 >= n for integer n >= 2 ::: n^2 >= n for n integer, n >= 2
"""

ASSUMPTIONS = r"""
    n is an integer ::: n integer
    n, k integer and x, y > 0 ::: n integer, k integer, x > 0, y > 0
    a positive && n a positive integer ::: a > 0, n integer, n > 0
    k ∈ ℤ⁺ ::: k integer, k > 0
    n odd ::: n integer, (n+1)/2 integer
    x!=1 ::: x != 1
    x in (0,1] ::: 0 < x, x <= 1
    k in {1,2,3} ::: k integer, 1 <= k <= 3
    j = k, k+1, ..., N ::: j - k integer, k <= j <= N
    n = N-1, N-2, ..., 1 ::: n - (N-1) integer, 1 <= n <= N - 1
"""

REFUSED = r"""
    1/2x = 1 ::: a/bc could be
    e^2x = 1 ::: belong to the exponent
    e^+x = 1 ::: for a power
    √2x = 1 ::: under the root or beside it
    √(1-x)² = 1 ::: under the root or on it
    (e-1)^2 = e^2-2e+1 ::: Euler's number
    sinx <= 1 ::: write sin(x)
    x1x2 = 1 ::: write x1*x2
    a*b = ab ::: write a*b
    Sin(x) <= 1 ::: Did you mean sin?
    Sqrt[x] >= 0 ::: round brackets
    h[q-x] = h*(q-x) ::: write h*[...]
    f(x) = f(y) ::: not a known function
    2^f(x) > 0 ::: not a known function
    x*-g(y) > 0 ::: not a known function
    d/dx x^2 = 2x ::: write a derivative as
    diff(x^n, x, n) = n! ::: order must be a number
    n!=n*(n-1)! ::: for a factorial
    n!! > 0 ::: double factorial
    max(1,000, x) > 0 ::: no comma
    0,5 = 1/2 ::: no comma
    x 2 = 1 ::: operator is missing
    x mod 2 = 0 ::: operator is missing
    x % 2 = 0 ::: no remainder
    x => 0 ::: 'at least' is >=
    x > 0 => y > 0 => z > 0 ::: one implication
    x > 0 and y > 0 ::: second formula
    x > 0 for integers n, k > 1 ::: after its symbols
    x > 0 for 0 < x, y < 1 ::: one side or on both
    x > 0 for n = 1, 3, ..., N ::: count in ones
    x + 1 ::: needs a relation
    x = 1 + ::: something is missing
    (x = 1 ::: never closed
    sum(j, j, 1) = 1 ::: sum(expression, variable, lower, upper)
    sqrt(x, y) = 1 ::: takes 1 argument
    x = 1e999999999 ::: at most 3000
"""

NOTES = r"""
    (a+b)^2 = a^2 + 2ab + b^2 ::: ab is read as a*b.
    xy >= 0 ::: xy is read as one symbol.
    betah = beta*h ::: betah is read as one symbol.
    x[1] = x1 ::: x1 is a symbol of its own, and no entry of x.
    gamma(a) = gamma*a ::: gamma(...) is the gamma function; write gamma*(...) for a product.
    x > 0 for y > 0 ::: The assumption y > 0 has no symbol in common with the claim.
    e^2 > 1 for e > 1 ::: e is a variable here.
"""


def user_claim(text, *assume, model=None):
    return read_user_claim(text, assume, model=model, id="claim")


def test_the_tree_is_what_was_written():
    x, a = Name("x"), Name("a")
    quotient = Mul((Div(x, x), Pow(Call("sqrt", (a,)), Pow(number(2), Neg(a)))))
    assert read_term("-x/x*sqrt(a)^2^-a - 1.1") == Add(
        (Neg(quotient), Neg(Number(Fraction(11, 10))))
    )


@pytest.mark.parametrize(("written", "bracketed"), rows(TERMS))
def test_expressions(written, bracketed):
    assert meaning(f"{written} = 0") == meaning(f"{bracketed} = 0")


@pytest.mark.parametrize(("written", "usual"), rows(DISPLAYS))
def test_statements(written, usual):
    assert meaning(written) == meaning(usual)


@pytest.mark.parametrize(("written", "usual"), rows(ASSUMPTIONS))
def test_assumptions(written, usual):
    assert meaning("0 = 0", written) == meaning("0 = 0", usual)


@pytest.mark.parametrize(("text", "cause"), rows(REFUSED))
def test_refusals_give_position_and_cause(text, cause):
    with pytest.raises(InputError, match=r"at column \d+: .*" + re.escape(cause)):
        read_claim(text)


@pytest.mark.parametrize(("text", "note"), rows(NOTES))
def test_a_doubtful_reading_is_stated(text, note):
    assert user_claim(text).readings == (note,)


def test_a_clear_claim_has_no_notes():
    assert user_claim("rate*K/Q + beta*a1 >= theta", "rate > 0").readings == ()


@pytest.mark.parametrize("text", ["a = b\nc = d", "a \\le b\nc \\le d"])
def test_two_lines_are_not_one_product(text):
    with pytest.raises(InputError, match=r"line 2, column 1: .*second formula"):
        read_claim(text)


@pytest.mark.parametrize("name", ["E", "I", "N", "S", "O", "Q", "beta", "gamma", "lambda", "nan"])
def test_names_that_sympy_takes_are_symbols(name):
    assert read_term(f"{name} + pi") == Add((Name(name), Constant("pi")))


def test_symbols_are_case_sensitive():
    assert read_term("n - N") == Add((Name("n"), Neg(Name("N"))))


@pytest.mark.parametrize(
    "template", ["__import__('pathlib').Path({}).touch() = 1", "open({}, 'w') = 1"]
)
def test_text_is_never_executed(template, tmp_path):
    with pytest.raises(InputError):
        user_claim(template.format(json.dumps(str(tmp_path / "made"))))
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "limit"),
    [
        (["(" * 4000 + "x" + ")" * 4000 + " = 1"], "nest at most 40"),
        ([r"\frac{1}{" * 900 + "x" + "}" * 900 + " = 1"], "nest at most 40"),
        (["x^" * 4000 + "x = 1"], "nest at most 100"),
        (["-" * 9000 + "x = 1"], "nest at most 100"),
        ([r"\sin " * 1900 + "x = 1"], "nest at most 100"),
        ([r"\sqrt[3]{" * 35 + "x" + "}" * 35 + " = 1"], "50,000 operations"),
        (["x + " * 10**6 + "x = 1"], "the limit is 10,000"),
        (["9" * 1001 + " = 1"], "1000 digits"),
        (["x = 1", *["x > 0"] * 201], "200 assumptions"),
        (["x = 1", "x > 0, " * 201 + "x > 0"], "200 assumptions"),
        (["x = 1", *["x + " * 2000 + "x > 0"] * 2], "10,000 characters"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_input_past_a_limit(arguments, limit):
    with pytest.raises(InputError, match=limit):
        user_claim(*arguments)


@pytest.mark.parametrize(
    ("text", "model", "advice"),
    [
        ("alpha[n] > 1", "exponential", "write alpha[n] as alpha[n, k]"),
        ("gamma > 0", "exponential", "write gamma as gamma[n, k]"),
        ("alpha[n,k] > 1", "storable", "belongs to the exponential model"),
        (r"\bar{H}_a(q) > 0", None, "pass --model weibull"),
        ("x > 0", "weibul", "Did you mean weibull?"),
    ],
)
def test_misplaced_names_of_a_model(text, model, advice):
    with pytest.raises(InputError, match=re.escape(advice)):
        user_claim(text, model=model)


@pytest.mark.parametrize("model", ["exponential", "weibull", "storable"])
def test_one_subscript_makes_no_entry_of_the_lattice(model):
    left, _ = user_claim("q_n >= q[n,k]", model=model).statement.terms
    assert left == Name("q_n")


def test_a_symbol_that_the_model_lacks_is_pointed_out():
    (note,) = user_claim("alpha[n,k] > a", model="exponential").readings
    assert note.startswith("a is not one of the model's names")
