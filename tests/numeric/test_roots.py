"""Guessed and certified roots of functions whose roots are known."""

import numpy
import pytest
from flint import arb, fmpq
from mpmath import mp

from numeric import PrecisionError
from numeric.roots import brackets_around, enclose_root, find_root, find_roots
from numeric.systems import midpoint, working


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


def test_an_enclosure_without_a_slope_needs_the_function_to_rise():
    with pytest.raises(PrecisionError, match="no sign change"):
        enclose_root(lambda x: 2 - x * x, [(1, 2)])


@pytest.mark.parametrize("sign", [1, -1])
def test_a_slope_narrows_the_enclosure_to_the_working_precision(sign):
    brackets = [(fmpq(-1, 2), fmpq(0)), (fmpq(-3, 2), fmpq(-1))]
    with working("arb", 300), mp.workprec(400):
        root = enclose_root(lambda x: sign * (x * x - 2), brackets, lambda x: sign * 2 * x)
        assert abs(midpoint(root) + mp.sqrt(2)) <= midpoint(root.rad()) < 2.0**-295


def test_one_of_three_roots_is_not_passed_off_as_the_only_one():
    with pytest.raises(PrecisionError, match="told from others"):
        enclose_root(lambda x: x * x * x - x, [(-2, 3)], lambda x: 3 * x * x - 1)
