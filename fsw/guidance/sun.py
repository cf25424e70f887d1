"""Sun pointing."""

from fsw.contracts import Guidance, Navigation, Reference
from fsw.guidance.aiming import aimed, z_onto
from fsw.guidance.frames import compose
from fsw.vehicle import Vehicle
from gnc_math.compiled import kernel
from gnc_math.parameters import Config, Direction
from gnc_math.rotations import Quat
from gnc_math.sky import DAY_S, ECLIPTIC_POLE, sun_motion
from gnc_math.vectors import ZERO, Vec3


class SunConfig(Config, tag="sun"):
    """Points a body axis at the Sun, in eclipse too. The turn about it is fixed by the ecliptic's pole."""

    axis: Direction = (0.0, 0.0, -1.0)  # in body axes


class Sun(Guidance):
    def __init__(self, config: SunConfig, vehicle: Vehicle) -> None:
        if not vehicle.orbiting:
            raise ValueError("pointing at the Sun needs an [orbit] table, for its date")
        self._start_days, self._offset = vehicle.start_days, z_onto(config.axis)

    def step(self, navigation: Navigation) -> Reference:
        return compose(Reference(*_at_the_sun(self._start_days + navigation.time_s / DAY_S)), self._offset)


@kernel
def _at_the_sun(days: float) -> tuple[Quat, Vec3, Vec3]:
    return aimed(sun_motion(days), (ECLIPTIC_POLE, ZERO, ZERO))
