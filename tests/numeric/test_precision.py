"""Raising the precision, on calculations whose answers are known."""

import pytest
from flint import arb

from numeric import PrecisionError
from numeric.precision import to_digits
from numeric.systems import working


def test_every_value_gets_its_digits_through_errors_and_cancellation():
    def calculate(bits):
        if bits < 100:
            raise PrecisionError("too few bits")
        with working("arb", bits):
            return [arb(1) / 3, (1 + arb("1e-120") / 7) - 1]

    values = to_digits(calculate, 12)
    assert list(map(str, values)) == ["0.333333333333", "1.42857142857e-121"]
    assert all(value.certified for value in values)


def test_a_value_that_never_narrows_is_refused():
    tried = []

    def calculate(bits):
        tried.append(bits)
        return [arb(1, 1e-3)]

    with pytest.raises(PrecisionError) as refusal:
        to_digits(calculate, 5, attempts=3)
    assert len(tried) == 3
    assert str(refusal.value).startswith(f"cannot give 5 digits even at {tried[-1]} bits")


def test_float64_gives_the_digits_that_all_its_values_have():
    values = to_digits(lambda bits: [arb(2, 1e-12), arb(1, 1e-5)], 15, "numpy")
    assert [(str(value), value.certified) for value in values] == [
        ("2.000", False),
        ("1.000", False),
    ]
    with pytest.raises(PrecisionError, match="single reliable digit"):
        to_digits(lambda bits: [arb(1, 2)], 15, "numpy")
