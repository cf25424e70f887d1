"""Everything that a user's own estimator, guidance or controller needs. The names in `__all__` are public."""

from fsw.contracts import (
    Actuation,
    Controller,
    Estimate,
    Estimator,
    Guidance,
    Navigation,
    Reference,
    State,
    TrackingError,
)
from fsw.vehicle import Vehicle
from gnc_math.parameters import Attitude, Config, Direction, Gain, NonNegative, Positive, as_matrix
from gnc_math.vectors import Vec3
from hil_bridge.messages import SensorFrame

__all__ = [
    "Actuation",
    "Attitude",
    "Config",
    "Controller",
    "Direction",
    "Estimate",
    "Estimator",
    "Gain",
    "Guidance",
    "Navigation",
    "NonNegative",
    "Positive",
    "Reference",
    "SensorFrame",
    "State",
    "TrackingError",
    "Vec3",
    "Vehicle",
    "as_matrix",
]
