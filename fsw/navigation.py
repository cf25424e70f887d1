"""Where the spacecraft is, and what its own coarse models say of the Sun and the field there."""

from typing import Annotated

from msgspec import Meta

from fsw.contracts import Navigation
from fsw.vehicle import Vehicle
from gnc_math.compiled import kernel
from gnc_math.geomagnetism import FULL_DEGREE, coefficients, field
from gnc_math.orbits import gravity
from gnc_math.parameters import Config
from gnc_math.rotations import Quat
from gnc_math.sky import DAY_S, earth_attitude, sun_motion, sunlight
from gnc_math.vectors import Vec3, add, scale
from hil_bridge.messages import SensorFrame


class NavigationConfig(Config):
    """The flight software's own models."""

    field_degree: Annotated[int, Meta(ge=1, le=FULL_DEGREE)] = 6  # of the IGRF; the plant's is 13


class Navigator:
    """Carries the last fix forward, through its latency and through the ticks that have none."""

    def __init__(self, config: NavigationConfig, vehicle: Vehicle, wants_sky: bool) -> None:
        self._vehicle, self._position = vehicle, vehicle.position
        self._coefficients = coefficients(vehicle.start_days, config.field_degree) if vehicle.magnetometer else None
        self._wants_sky = wants_sky or bool(vehicle.magnetometer or vehicle.sun)
        self.last: Navigation | None = None

    def step(self, frame: SensorFrame) -> Navigation | None:
        """None until the first fix."""
        vehicle, time_s = self._vehicle, frame.tick * self._vehicle.period_s
        if self._position is None:
            return Navigation(time_s)
        if frame.orbit_m_m_s:
            x, y, z, vx, vy, vz = frame.orbit_m_m_s
            r, v, age = (x, y, z), (vx, vy, vz), self._position.latency_s
        elif self.last:
            r, v, age = self.last.position_n, self.last.velocity_n, vehicle.period_s
        else:
            return None
        self.last = here = Navigation(time_s, *leapfrog(r, v, vehicle.j2, age)) if age else Navigation(time_s, r, v)
        if self._wants_sky:
            here.sun_n, here.sunlit, q_en = _sky(vehicle.start_days + time_s / DAY_S, here.position_n)
            if self._coefficients is not None:
                here.field_n = field(self._coefficients, q_en, here.position_n)
        return here


@kernel
def leapfrog(r: Vec3, v: Vec3, j2: float, dt: float) -> tuple[Vec3, Vec3]:
    halfway = add(v, scale(dt / 2, gravity(r, j2)))
    r = add(r, scale(dt, halfway))
    return r, add(halfway, scale(dt / 2, gravity(r, j2)))


@kernel
def _sky(days: float, r: Vec3) -> tuple[Vec3, bool, Quat]:
    sun = sun_motion(days)[0]
    return sun, sunlight(sun, r) > 0.5, earth_attitude(days)
