"""Every function goes through every consumer, and all that its record states meets the refuter.

The reference values are mpmath's, asked for by name here and not through a record.
"""

import itertools
from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest
import sympy
from flint import acb, arb, ctx, fmpq
from mpmath import mp, mpf
from sympy.codegen import cfunctions

from numeric.codegen import lambdify
from numeric.systems import ball, midpoint, working
from proofs_check.engine.decide import refute, search
from proofs_check.evaluation.balls.analytic import holomorphic
from proofs_check.evaluation.balls.failures import Undefined, Unsupported
from proofs_check.evaluation.balls.functions import check_domain
from proofs_check.evaluation.balls.scope import Effort
from proofs_check.evaluation.estimates.records import confirm_records
from proofs_check.evaluation.evaluate import enclose
from proofs_check.evaluation.germs.functions import expand
from proofs_check.evaluation.germs.germ import Tail
from proofs_check.evaluation.germs.monomials import X
from proofs_check.language.reader import read_term
from proofs_check.prover.proof import closed_form, prove
from symbolic.functions import FUNCTIONS, READABLE
from symbolic.functions.record import Trait
from symbolic.notation import tree
from symbolic.notation.arrange import arrange
from symbolic.notation.printers.latex import latex
from symbolic.notation.printers.layout import layout
from symbolic.notation.printers.mathml import inline_mathml
from symbolic.notation.printers.plain import plain
from symbolic.notation.records import applied, written_out
from tests.support.record_claims import call, claim, domain, properties

#: Where mpmath has another name, another order or another convention.
REFERENCES = {
    "abs": abs,
    "min": min,
    "max": max,
    "log2": lambda x: mp.log(x, 2),
    "binomial": lambda n, k: mp.binomial(n, k) if k >= 0 or k % 1 else mpf(0),
    "beta": lambda a, b: mp.gamma(a) * mp.gamma(b) * mp.rgamma(a + b),
    "betacdf": lambda x, a, b: (
        mp.betainc(a, b, 0, min(max(x, 0), 1), regularized=True) if a > 0 < b else mp.nan
    ),
    "lowergamma": lambda x, s: mp.gammainc(s, 0, x),
    "lowerbeta": lambda x, a, b: x**a / a * mp.hyp2f1(a, 1 - b, a + 1, x),
}
GRID = [Fraction(x) for x in ("2/5", "7/5", "2", "1", "0", "-1", "-2/5", "-2", "-7/5")]
every_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)


@pytest.fixture(autouse=True)
def precision():
    with mp.workdps(40), ctx.workprec(140):
        yield


def by_mpmath(function):
    return REFERENCES.get(function.name) or getattr(mp, function.name)


def expected(function, point):
    """None where there is no real, finite value."""
    try:
        value = by_mpmath(function)(*(mpf(x.numerator) / x.denominator for x in point))
    except (ValueError, ZeroDivisionError):
        return None
    return value if isinstance(value, mpf) and mp.isfinite(value) else None


def at(function, point):
    return tree.Call(function.name, tuple(map(tree.number, point)))


def points(function):
    count = len(function.parameters)
    return list(itertools.product(GRID if count < 3 else GRID[: {3: 6, 4: 3}[count]], repeat=count))


@cache
def inside(function):
    values = ((point, enclose(at(function, point))) for point in points(function))
    return [point for point, value in values if not isinstance(value, Undefined)]


def agrees(value, reference, digits=25):
    return abs(midpoint(arb(value)) - reference) <= (1 + abs(reference)) / 10**digits


@pytest.mark.parametrize("spelling", READABLE)
def test_the_parser_reads_each_spelling_and_the_printers_write_it_back(spelling):
    function = READABLE[spelling]
    names = "uvwz"[: len(function.parameters)]
    term = applied(function, tuple(map(tree.Name, names)))
    for text in (spelling, rf"\operatorname{{{spelling}}}"):
        assert read_term(f"{text}({', '.join(names)})") == term
    assert read_term(plain(term)) == term
    assert read_term(rf"\,{latex(term)}") == (read_term("e^u") if spelling == "exp" else term)
    assert all(f">{name}<" in inline_mathml(layout(term)) for name in names)


@every_function
def test_values_and_domain_in_ball_arithmetic(function):
    assert inside(function)
    for point in points(function):
        value = enclose(at(function, point))
        if not isinstance(value, Undefined):
            assert agrees(value, expected(function, point)), point
            continue
        # An internal function may have a narrower domain than its continuation.
        assert expected(function, point) is None or not function.spellings, point
        if function.definition:
            assert isinstance(enclose(written_out(at(function, point))), Undefined), point


@every_function
def test_the_stated_domain_is_where_it_has_a_value(function):
    """A function that is evaluated by its definition never consults its domain."""
    for point in points(function) if function.domain and not function.libraries.arb else ():
        stated = replace(function, libraries=function.libraries._replace(arb=lambda *_: arb(0)))
        assert (expected(function, point) is None) == _is_refused(stated, point), point


def _is_refused(function, point):
    try:
        check_domain(function, exactly(point))
    except Undefined:
        return True
    return False


def slots(function):
    """Each argument's place, a point at which the function is smooth in it, and its series."""
    for place in range(len(function.parameters)):
        point = [*inside(function)[0]]
        if Trait.VARIADIC in function.traits:
            point[1 - place] += 1 if function.name == "min" else -1
        reals = [mpf(x.numerator) / x.denominator for x in point]

        def along(x, place=place, reals=reals):
            return by_mpmath(function)(*reals[:place], x, *reals[place + 1 :])

        is_smooth = bool(function.definition or function.derivative(place))
        yield place, point, mp.taylor(along, reals[place], 3) if is_smooth else None


def exactly(point):
    return [fmpq(x.numerator, x.denominator) for x in point]


@every_function
def test_derivatives(function):
    for place, point, series in slots(function):
        arguments = [*map(tree.number, point)]
        there, arguments[place] = arguments[place], tree.Name("t")
        term = tree.Call(function.name, tuple(arguments))
        for order in (1, 2):
            slope = enclose(tree.Derivative(term, "t", there, order))
            if series:
                assert agrees(slope, series[order] * order), (place, order)
            else:
                assert f"{function.name} cannot be differentiated" in str(slope)


@every_function
def test_expansions(function):
    for place, point, series in slots(function):
        tail, operands = Tail(fmpq(1000), 6, Effort(10**6)), exactly(point)
        operands[place] = expand("div", [fmpq(1), tail.x]) + operands[place]
        if series is None or function.name == "betacdf":
            with pytest.raises(Unsupported, match=f"{function.name} cannot be expanded"):
                expand(function.name, operands)
            continue
        weights = dict((tail.constant(fmpq(0)) + expand(function.name, operands)).terms)
        for order, weight in enumerate(series):
            assert agrees(weights.get(X ** fmpq(-order), 0), weight), (place, order)


@every_function
def test_complex_balls(function):
    for place, point, series in slots(function):
        operands = exactly(point)
        operands[place] = acb(arb(operands[place]))
        if series and (function.definition or function.libraries.acb):
            assert agrees(holomorphic(function.name, operands).real, series[0])
        else:
            with pytest.raises(Unsupported, match=f"{function.name} cannot be integrated"):
                holomorphic(function.name, operands)


@every_function
def test_the_prover_has_its_values_and_respects_its_domain(function):
    for point in inside(function)[:4]:
        value = closed_form(at(function, point))
        assert value is None or agrees(enclose(value), expected(function, point)), point
    f = call(function)
    stated = claim(f"{f} - {f} = 0", *domain(function))
    if not function.provided:
        assert prove(stated.statement, stated.assumptions)
    if function.domain:
        assert not prove(stated.statement)


@pytest.mark.parametrize("engine", ["arb", "mpmath", "numpy"])
@every_function
def test_each_number_system(function, engine):
    if not (function.definition or getattr(function.libraries, engine)):
        with working(engine, 120) as numbers, pytest.raises(TypeError, match="no counterpart"):
            numbers.function(function.name)
        return
    for place, point in enumerate(inside(function)):
        with working(engine, 120) as numbers:
            value = ball(numbers.function(function.name)(*map(numbers.exact, point)))
        # At an edge, a library may decline to answer.
        if value.is_finite() or place == 0:
            assert agrees(value, expected(function, point), 12 if engine == "numpy" else 25), point


@every_function
def test_sympy_in_and_code_out(function):
    if function.libraries.sympy is None:
        return
    kind = getattr(sympy, function.libraries.sympy, None) or getattr(cfunctions, function.name)
    point = inside(function)[0]
    symbols = sympy.symbols(f"u:{len(point)}")
    expression = kind(*symbols)
    with working("mpmath", 120) as numbers:
        assert agrees(
            ball(lambdify(symbols, expression, numbers)(*point)), expected(function, point)
        )
    if function.spellings:
        box = {symbol.name: x for symbol, x in zip(symbols, point, strict=True)}
        assert agrees(enclose(arrange(expression), box), expected(function, point))


@pytest.mark.parametrize(
    "stated",
    [one for f in FUNCTIONS.values() for one in properties(f)],
    ids=lambda one: one[0][:60],
)
def test_each_stated_property_survives_the_refuter(stated):
    result = search(claim(*stated))
    assert result.verdict == "supported", (result.reason, result.counterexample)


@every_function
def test_it_passes_the_check_that_every_verdict_waits_for(function):
    assert confirm_records(at(function, points(function)[0])) is None


@pytest.mark.parametrize("equation", ["sec(x) = 2", "csc(x) = 2"])
def test_the_refuter_looks_beyond_the_principal_solution(equation):
    assert refute(claim("x > 0", equation)).verdict == "refuted"
