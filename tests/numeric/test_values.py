"""Printed digits, against exact arithmetic."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest
from flint import arb

from numeric import Value
from numeric.values import right_digits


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
