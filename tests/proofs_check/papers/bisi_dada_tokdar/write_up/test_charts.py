"""The paper's charts show the right numbers."""

import pytest

from proofs_check.papers.bisi_dada_tokdar.write_up import charts


def curves(picture):
    return {line.get_label().split(":")[0]: line for line in picture.figure.axes[0].get_lines()}


def test_orders_against_the_discount():
    # With a1 = 2 and (p - h)/(c - h) = 3, (26) gives these by hand for two and three periods.
    def last(shape):
        return 3 ** (1 / shape)

    def braces(shape, order):
        return shape * order(shape) - (shape + 1) * order(shape + 1) + 1

    def last_but_one(shape):
        return (3 + braces(shape, last) / 2) ** (1 / shape)

    true = (3 + braces(2, last_but_one) / 2 + braces(3, last) / 4) ** 0.5 - 1
    printed = (braces(2, last_but_one) / 2 + last_but_one(3) ** 3) ** 0.5 - 1
    lines = curves(charts.order_against_discount(horizon=3))
    assert dict(lines["Optimal"].get_xydata())[0.5] == pytest.approx(true)
    assert dict(lines["Corollary 1(a) as printed"].get_xydata())[0.5] == pytest.approx(printed)


def test_orders_converge_to_the_corrected_limit():
    lines = {name: line.get_ydata() for name, line in curves(charts.convergence()).items()}
    assert lines["Optimal order"][0] == pytest.approx(3**0.5 - 1)
    assert lines["Optimal order"][-1] == pytest.approx(lines["Corrected limit"][0], abs=1e-3)
    # Printed, (18) is the quadratic l^2 - 1.8 l = 1.2.
    assert lines["Limit by (18) as printed"][0] == pytest.approx(0.9 + 2.01**0.5 - 1)


def test_the_storable_minimum_lies_at_the_bottom_of_its_curve():
    cost, minimum = charts.storable_cost().figure.axes[0].get_lines()
    (lowest,) = minimum.get_ydata()
    assert 0 <= min(cost.get_ydata()) - lowest < 0.01
