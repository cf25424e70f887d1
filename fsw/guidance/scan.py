"""A sweep to and fro."""

from fsw.contracts import Guidance, Navigation, Reference
from fsw.guidance.frames import BaseFrame, FrameName, compose
from fsw.guidance.profiles import about_axis, swelling_sine
from fsw.vehicle import Vehicle
from gnc_math.parameters import Attitude, Config, Direction, NonNegative, Positive
from gnc_math.units import DEG
from gnc_math.vectors import ZERO, Vec3, scale


class ScanConfig(Config, tag="scan"):
    """Sweeps sinusoidally about an axis, around a centre that may drift to cover an area."""

    axis: Direction  # of the sweep, in the centre's axes
    amplitude_deg: Positive  # to each side
    period_s: Positive  # of a sweep there and back
    at_s: NonNegative = 0.0  # when the sweep begins; it fades in over half a period
    centre: Attitude = Attitude()  # at t = 0
    drift_rad_s: Vec3 = ZERO  # of the centre, in its own axes
    frame: FrameName = "inertial"  # what the centre is relative to


class Scan(Guidance):
    def __init__(self, config: ScanConfig, vehicle: Vehicle) -> None:
        self._config, self._frame = config, BaseFrame(config.frame, vehicle)
        self._centre, self._sweep = Reference(config.centre.quaternion), scale(DEG * config.amplitude_deg, config.axis)

    def step(self, navigation: Navigation) -> Reference:
        config, t = self._config, navigation.time_s
        centre = compose(self._centre, about_axis(config.drift_rad_s, (t, 1.0, 0.0)))
        sweep = about_axis(self._sweep, swelling_sine(t - config.at_s, config.period_s / 2, config.period_s))
        return self._frame.carry(compose(centre, sweep), navigation)
