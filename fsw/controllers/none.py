"""No control."""

import numpy as np

from fsw.contracts import Controller, State, TrackingError
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config
from gnc_math.vectors import Vector


class NoControlConfig(Config, tag="none"):
    """Commands no torque, and leaves the wheels to run free."""


class NoControl(Controller):
    needs_attitude = False

    def __init__(self, config: NoControlConfig, vehicle: Vehicle) -> None:
        pass

    def step(self, state: State, error: TrackingError) -> Vector:
        return np.zeros(3)
