"""Monk's rule and the transition recurrence, as a method for a product in types A to D."""

from __future__ import annotations

from math import sqrt
from typing import NamedTuple

from .._subspaces import classical_group, is_classical
from ..transitions._products import multiply_by_transitions
from ._method import Method, Product, power_of_two

_ENTRIES_PER_STEP = 2000  # that are copied in the time of one small step


class Growth(NamedTuple):
    """The constants of an estimate, which are fitted to the timings of random products."""

    least_seconds: float
    bits_per_letter: float  # of the shorter factor, in the mean with the bits of the classes
    power_of_spare: float  # of the number of degrees in the product
    power_of_pairs: float  # of the number of pairs of terms of the factors
    power_of_descent: float  # of the position of the last descent

    def seconds(self, product: Product) -> float:
        """Return the estimate for one product."""
        descent = product.variety.last_marked_position
        entries = product.left.entries + product.right.entries
        seconds = self.least_seconds * (1 + descent * entries / _ENTRIES_PER_STEP)
        seconds *= (descent + 1) ** self.power_of_descent * product.pairs**self.power_of_pairs
        if product.spare:
            seconds *= (product.likely_spare + 1) ** self.power_of_spare
        bits = self.bits_per_letter * sqrt(product.smaller * product.class_bits)
        return seconds * power_of_two(bits)


# By whether the type has signs, and whether there is a torus.
_GROWTH = {
    (False, False): Growth(2.5e-6, 0.53, 0.48, 0.7, 0),
    (False, True): Growth(3.6e-6, 0.92, 0.27, 0.79, 0),
    (True, False): Growth(2.3e-5, 0.71, 0.65, 0.36, 1.28),
    (True, True): Growth(1.1e-4, 0.99, 1, 0.36, 0.75),
}


def _cost(product: Product) -> float:
    has_signs = classical_group(product.variety).cartan.has_signs
    return _GROWTH[has_signs, product.scope.has_torus].seconds(product)


TRANSITIONS = Method(
    "transitions",
    "type A, B, C or D",
    lambda product: is_classical(product.variety),
    _cost,
    multiply_by_transitions,
)
