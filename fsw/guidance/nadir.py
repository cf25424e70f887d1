"""Earth pointing."""

from fsw.contracts import Guidance, Navigation, Reference
from fsw.guidance.frames import BaseFrame
from fsw.vehicle import Vehicle
from gnc_math.parameters import Attitude, Config


class NadirConfig(Config, tag="nadir"):
    """Follows the orbit frame: z to nadir, y against the orbit normal."""

    offset: Attitude = Attitude()  # relative to the orbit frame


class Nadir(Guidance):
    def __init__(self, config: NadirConfig, vehicle: Vehicle) -> None:
        self._frame, self._offset = BaseFrame("lvlh", vehicle), Reference(config.offset.quaternion)

    def step(self, navigation: Navigation) -> Reference:
        return self._frame.carry(self._offset, navigation)
