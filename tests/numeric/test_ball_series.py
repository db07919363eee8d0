"""2F1 in balls, against mpmath."""

import pytest
from flint import arb
from mpmath import mp

from numeric.ball_series import BallSeries
from numeric.systems import midpoint, working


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
