"""The parameters that each table runs through."""

from fractions import Fraction
from typing import NamedTuple

from numeric.newsvendor.parameters import Inventory


class Design(NamedTuple):
    inventory: Inventory
    weibull_shape: int
    penalties: tuple[int, ...]
    horizons: tuple[int, ...]
    prior_shapes: tuple[int, ...] = (2, 4, 8)
    discounts: tuple[Fraction, ...] = (Fraction(4, 5), Fraction(9, 10), Fraction(1))
    cost: Fraction = Fraction(4)
    leftover_rate: Fraction = Fraction(2)
    """The salvage value or the holding cost."""


_HORIZONS = (3, 5, 10, 25, 50, 100, 200, 400)
DESIGNS = {
    1: Design("perishable", 2, (8, 40), (*_HORIZONS, 800)),
    2: Design("perishable", 4, (8, 40), (*_HORIZONS, 800)),
    3: Design("storable", 1, (8, 40), _HORIZONS),
    4: Design("storable", 1, (80,), _HORIZONS),
}
