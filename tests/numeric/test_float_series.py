"""2F1 in float64, against mpmath."""

import numpy
import pytest
from mpmath import mp

from numeric.float_series import hyp2f1


@pytest.mark.parametrize("size", [3, 300])
def test_the_float_series_keeps_its_digits(size):
    generator = numpy.random.default_rng(size)
    b = 10 ** generator.uniform(-1, 4, size)
    z = generator.uniform(0, 0.5, size) / numpy.maximum(1, b / 20)
    with mp.workdps(30):
        expected = [float(mp.hyp2f1(1, each, 1.5, at)) for each, at in zip(b, z, strict=True)]
    assert hyp2f1(1.0, b, 1.5, z) == pytest.approx(expected, rel=1e-14)
