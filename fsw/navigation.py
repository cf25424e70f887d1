"""Position and velocity: the last fix, carried forward through the ticks that have none."""

from fsw.contracts import Navigation
from fsw.vehicle import Vehicle
from gnc_math.compiled import kernel
from gnc_math.orbits import gravity
from gnc_math.vectors import Vec3, add, scale, vec3
from hil_bridge.messages import SensorFrame


class Navigator:
    def __init__(self, vehicle: Vehicle) -> None:
        self._vehicle = vehicle
        self._last: Navigation | None = None

    def step(self, frame: SensorFrame) -> Navigation | None:
        """None until the first fix."""
        vehicle, time_s = self._vehicle, frame.tick * self._vehicle.period_s
        if not vehicle.orbiting:
            return Navigation(time_s)
        if frame.orbit_m_m_s:
            self._last = Navigation(time_s, vec3(frame.orbit_m_m_s), vec3(frame.orbit_m_m_s, 3))
        elif last := self._last:
            self._last = Navigation(time_s, *_leapfrog(last.position_n, last.velocity_n, vehicle.j2, vehicle.period_s))
        return self._last


@kernel
def _leapfrog(r: Vec3, v: Vec3, j2: float, dt: float) -> tuple[Vec3, Vec3]:
    halfway = add(v, scale(dt / 2, gravity(r, j2)))
    r = add(r, scale(dt, halfway))
    return r, add(halfway, scale(dt / 2, gravity(r, j2)))
