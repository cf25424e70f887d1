"""Conditions on gains that several laws share. Each yields a warning that names the condition."""

from collections.abc import Iterator

import numpy as np

from fsw.vehicle import Vehicle
from gnc_math.parameters import smallest_eigenvalue
from gnc_math.vectors import Matrix


def positive_definite(**gains: Matrix) -> Iterator[str]:
    for name, gain in gains.items():
        if smallest_eigenvalue(gain) <= 0:
            yield f"the law is proved stable only for {name} > 0 (positive definite)"


def slow_enough(name: str, damping: Matrix, vehicle: Vehicle) -> Iterator[str]:
    """A rate gain that is held for a tick overcorrects, and diverges, once gain x period / inertia passes 2."""
    ratio = vehicle.period_s * np.abs(np.linalg.eigvals(vehicle.inverse_inertia @ damping)).max()
    if ratio >= 2:
        yield f"the sampled loop needs {name} x period / inertia < 2, and it is {ratio:.3g}"
