"""A first attitude, from two directions."""

from gnc_math.rotations import Quat, conjugate, multiply, quat_from_axes
from gnc_math.vectors import Indexed, cross, unit


def triad(first_b: Indexed, second_b: Indexed, first_n: Indexed, second_n: Indexed) -> Quat:
    """q_bn. The first direction is matched exactly, so it should be the better known."""
    return multiply(_frame(first_n, second_n), conjugate(_frame(first_b, second_b)))


def _frame(first: Indexed, second: Indexed) -> Quat:
    x, y = unit(first), unit(cross(first, second))
    return quat_from_axes(x, y, cross(x, y))
