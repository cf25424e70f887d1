"""Three-vector arithmetic. Each helper takes tuples or arrays and returns tuples, which cost a kernel nothing."""

import math
from typing import Annotated, Any, Protocol

import numpy as np
from numpy.typing import NDArray

from gnc_math.compiled import helper

Vec3 = tuple[float, float, float]
Vector = Annotated[NDArray[np.float64], np.float64, 1]
Matrix = Annotated[NDArray[np.float64], np.float64, 2]

ZERO: Vec3 = (0.0, 0.0, 0.0)


class Indexed(Protocol):
    """A tuple or an array."""

    def __getitem__(self, index: int, /) -> Any: ...


@helper
def vec3(a: Indexed, start: int = 0) -> Vec3:
    """The three elements of `a` from `start` on."""
    return (a[start], a[start + 1], a[start + 2])


@helper
def add(a: Indexed, b: Indexed) -> Vec3:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2])


@helper
def sub(a: Indexed, b: Indexed) -> Vec3:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


@helper
def scale(k: float, a: Indexed) -> Vec3:
    return (k * a[0], k * a[1], k * a[2])


@helper
def dot(a: Indexed, b: Indexed) -> float:
    product: float = a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
    return product


@helper
def cross(a: Indexed, b: Indexed) -> Vec3:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


@helper
def norm(a: Indexed) -> float:
    return math.sqrt(dot(a, a))


@helper
def unit(a: Indexed) -> Vec3:
    return scale(1 / norm(a), a)


@helper
def clip(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


@helper
def row(m: Matrix, i: int) -> Vec3:
    return (m[i, 0], m[i, 1], m[i, 2])


@helper
def times(m: Matrix, a: Indexed) -> Vec3:
    """The product of a 3 x 3 matrix and a vector."""
    return (dot(row(m, 0), a), dot(row(m, 1), a), dot(row(m, 2), a))


@helper
def determinant(a: Indexed, b: Indexed, c: Indexed) -> float:
    return dot(a, cross(b, c))


@helper
def solve(a: Indexed, b: Indexed, c: Indexed, y: Indexed) -> Vec3:
    """The x for which x0 a + x1 b + x2 c = y, by Cramer's rule."""
    minors = (determinant(y, b, c), determinant(a, y, c), determinant(a, b, y))
    return scale(1 / determinant(a, b, c), minors)


@helper
def store(array: Vector, start: int, values: tuple[float, ...]) -> None:
    for i in range(len(values)):
        array[start + i] = values[i]
