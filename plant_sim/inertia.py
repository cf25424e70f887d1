"""An inertia that changes in flight, as when a panel opens."""

from collections.abc import Sequence

from gnc_math.parameters import Config, Inertia, NonNegative, as_matrix
from gnc_math.vectors import Matrix


class InertiaChange(Config):
    """A change that the flight software is not told about. Angular momentum is conserved through it."""

    at_s: NonNegative  # when it begins
    inertia_kg_m2: Inertia  # afterwards, with the wheels locked
    ramp_s: NonNegative = 0.0  # it is spread evenly over the ticks in this time


def inertia_at(time_s: float, first: Inertia, changes: Sequence[InertiaChange]) -> Matrix:
    inertia = as_matrix(first)
    for change in changes:
        if time_s >= change.at_s - 1e-9:
            share = min((time_s - change.at_s) / change.ramp_s, 1.0) if change.ramp_s else 1.0
            inertia = (1 - share) * inertia + share * as_matrix(change.inertia_kg_m2)
    return inertia
