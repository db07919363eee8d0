"""Roots, series and printed digits, each against mpmath or exact arithmetic."""

import random
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
from flint import arb
from mpmath import mp

from numeric import PrecisionError, Value
from numeric.ball_series import BallSeries
from numeric.float_series import hyp2f1
from numeric.roots import brackets_around, enclose_root, find_root, find_roots
from numeric.systems import midpoint, working
from numeric.values import right_digits


def test_a_small_residual_is_not_taken_for_a_root():
    def never_zero(x):
        return -((1 + x * x) ** -40), 80 * x * (1 + x * x) ** -41

    with working("mpmath", 53), pytest.raises(PrecisionError, match="no sign change"):
        find_root(never_zero, mp.mpf(5), 1e-8)


@pytest.mark.parametrize("start", [1e-200, 1.0, 1e100])
def test_roots_are_found_where_newtons_method_alone_diverges(start):
    def function(x):
        return numpy.arctan(x - 30), 1 / (1 + (x - 30) ** 2)

    assert find_root(function, start, 1e-8) == pytest.approx(30, rel=1e-14)
    bracket = numpy.array([1e-3]), numpy.array([1e6])
    assert find_roots(function, numpy.array([start]), 1e-8, bracket) == pytest.approx([30])


def test_an_enclosure_needs_a_certain_change_of_sign():
    with working("arb", 100):
        root = enclose_root(lambda x: x * x - 2, brackets_around(arb(1.4142), arb(1e-12)))
        assert root.contains(arb(2).sqrt())
        with pytest.raises(PrecisionError):
            enclose_root(lambda x: (x - 1) * (x - 1), brackets_around(arb(1), arb(1e-12)))


@pytest.mark.parametrize("parameters", [(1, 2.5, 1.5), (1, 5000, 1.05), (1, 7, 3), (0.25, 0.5, 9)])
@pytest.mark.parametrize("bits", [10, 150])
def test_the_ball_series_encloses_2f1(parameters, bits):
    """With 10 bits the tail that is cut off is far above the rounding errors."""
    series = BallSeries(tuple(map(arb, parameters)), bits)
    for step in range(1, 20):
        z = step / 40 / max(1, parameters[1] / 50)
        with working("arb", 150), mp.workprec(300):
            value = series(arb(z))
            assert abs(midpoint(value) - mp.hyp2f1(*parameters, z)) <= midpoint(value.rad())
            assert value.rad() < value * 2.0 ** (12 - bits)


@pytest.mark.parametrize("size", [3, 300])
def test_the_float_series_keeps_its_digits(size):
    generator = numpy.random.default_rng(size)
    b = 10 ** generator.uniform(-1, 4, size)
    z = generator.uniform(0, 0.5, size) / numpy.maximum(1, b / 20)
    with mp.workdps(30):
        expected = [float(mp.hyp2f1(1, each, 1.5, at)) for each, at in zip(b, z, strict=True)]
    assert hyp2f1(1.0, b, 1.5, z) == pytest.approx(expected, rel=1e-14)


def test_printed_digits_are_right_for_every_number_in_the_ball():
    generator = random.Random(0)
    for _ in range(500):
        centre = generator.choice([1, 9.99999, 9.5, generator.uniform(1, 10)])
        centre *= generator.choice([1, -1]) * 10.0 ** generator.randint(-30, 30)
        enclosure = arb(centre, abs(centre) * 10 ** -generator.uniform(1.4, 14))
        value = Value.of(enclosure, right_digits(enclosure), certified=True)
        printed = Decimal(str(value))
        unit = Fraction(10) ** printed.as_tuple().exponent
        assert all(abs(Fraction(printed) - bound) <= unit for bound in value.bounds)
        low, high = map(Fraction, value.decimal_bounds())
        assert low <= value.bounds[0] <= value.bounds[1] <= high


@pytest.mark.parametrize("enclosure", [arb.nan(), arb(0, 1), arb(1, 2), arb(1, "inf")], ids=str)
def test_a_useless_ball_has_no_digits(enclosure):
    assert right_digits(enclosure) == 0
