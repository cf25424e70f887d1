"""A fixed attitude."""

from fsw.contracts import Guidance, Navigation, Reference
from fsw.vehicle import Vehicle
from gnc_math.parameters import Attitude, Config


class InertialConfig(Config, tag="inertial"):
    """Holds one attitude among the stars."""

    attitude: Attitude = Attitude()  # relative to inertial


class Inertial(Guidance):
    def __init__(self, config: InertialConfig, vehicle: Vehicle) -> None:
        self._reference = Reference(config.attitude.quaternion)

    def step(self, navigation: Navigation) -> Reference:
        return self._reference
