"""Terms that several laws share."""

import numpy as np

from fsw.contracts import State, TrackingError
from gnc_math.vectors import Matrix, Vector, cross


def gyroscopic(inertia: Matrix, state: State) -> Vector:
    """w x (J w + h)"""
    omega = state.omega_bn_b
    return np.array(cross(omega.tolist(), (inertia @ omega + state.actuation.wheel_momentum_b).tolist()))


def feed_forward(inertia: Matrix, state: State, error: TrackingError) -> Vector:
    """J a + w x (J w + h): the torque that keeps the rate error as it is."""
    return inertia @ error.alpha_b + gyroscopic(inertia, state)


def limited(vector: Vector, length: float) -> Vector:
    """`vector`, shortened if it is longer than `length`."""
    size = float(np.linalg.norm(vector))
    return vector if size <= length else vector * (length / size)


def symmetric_outer(a: Vector, b: Vector) -> Matrix:
    """The gradient of a' J b in the six distinct entries of a symmetric J, laid out as that matrix."""
    product = np.outer(a, b)
    return product + product.T - np.diag(product.diagonal())


def projected(matrix: Matrix, least: float, most: float) -> Matrix:
    """The nearest symmetric matrix with its eigenvalues in this range."""
    values, axes = np.linalg.eigh(matrix)
    if least <= values[0] and values[2] <= most:
        return matrix
    return np.asarray((axes * values.clip(least, most)) @ axes.T)


def entries(matrix: Matrix) -> Vector:
    """Of a symmetric matrix: xx, yy, zz, xy, xz, yz."""
    return matrix[(0, 1, 2, 0, 0, 1), (0, 1, 2, 1, 2, 2)]
