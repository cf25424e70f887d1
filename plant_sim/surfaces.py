"""Flat plates, and the torques of air and sunlight on them. No plate shades another."""

from collections.abc import Iterator

import numpy as np

from gnc_math.compiled import helper
from gnc_math.parameters import Config, Direction, Fraction, NonNegative, Positive, Spread, as_vector
from gnc_math.vectors import ZERO, Matrix, Vec3, add, cross, dot, row, scale, vec3

_CENTRE, _AREA, _DRAG, _SPECULAR, _DIFFUSE = 3, 6, 7, 8, 9  # columns; the normal comes first


class Surface(Config, kw_only=True):
    centre_m: Vec3 = ZERO  # from the centre of mass, in body axes
    drag_coefficient: NonNegative = 2.2  # on the area that faces the flow
    specular: Fraction = 0.2  # the share of light that is mirrored
    diffuse: Fraction = 0.2  # the share that is scattered; the rest is absorbed

    def __post_init__(self) -> None:
        if self.specular + self.diffuse > 1:
            raise ValueError("specular and diffuse add up to more than 1")


class Plate(Surface):
    """One side of a flat surface."""

    area_m2: Positive  # of that side
    normal: Direction  # outward, in body axes

    def rows(self) -> Iterator[tuple[float, ...]]:
        yield (*self.normal, *self.centre_m, self.area_m2, self.drag_coefficient, self.specular, self.diffuse)


class Box(Surface):
    """Six plates, square to the body axes."""

    size_m: Spread  # along each axis

    def rows(self) -> Iterator[tuple[float, ...]]:
        size = as_vector(self.size_m)
        for axis, normal in enumerate([*np.eye(3), *-np.eye(3)]):
            centre, area = self.centre_m + normal * size / 2, np.delete(size, axis % 3).prod()
            yield (*normal, *centre, area, self.drag_coefficient, self.specular, self.diffuse)


@helper
def surface_torque(plates: Matrix, density: float, velocity_b: Vec3, pressure: float, sun_b: Vec3) -> Vec3:
    """`velocity_b` is through the air. `pressure` is that of the sunlight on a black surface that faces it."""
    torque = ZERO
    for i in range(len(plates)):
        normal, area, specular = row(plates, i), plates[i, _AREA], plates[i, _SPECULAR]
        swept, lit = area * max(dot(normal, velocity_b), 0.0), max(dot(normal, sun_b), 0.0)
        drag = scale(-0.5 * density * plates[i, _DRAG] * swept, velocity_b)
        push = add(scale(1 - specular, sun_b), scale(2 * (specular * lit + plates[i, _DIFFUSE] / 3), normal))
        torque = add(torque, cross(vec3(plates[i], _CENTRE), add(drag, scale(-pressure * area * lit, push))))
    return torque
