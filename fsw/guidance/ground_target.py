"""Tracking a place on the ground."""

from typing import Annotated

from msgspec import Meta

from fsw.contracts import Guidance, Navigation, Reference
from fsw.guidance.aiming import aimed, cross_jets, z_onto
from fsw.guidance.frames import compose
from fsw.vehicle import Vehicle
from gnc_math.compiled import kernel
from gnc_math.orbits import gravity
from gnc_math.parameters import Config, Direction
from gnc_math.rotations import Quat, from_frame
from gnc_math.sky import DAY_S, EARTH_RATE, earth_attitude, ground_point
from gnc_math.units import DEG
from gnc_math.vectors import Vec3, add, cross, scale, sub


class GroundTargetConfig(Config, tag="ground_target"):
    """Points a body axis at a place, below the horizon too. The turn about it is fixed by the orbit's normal."""

    latitude_deg: Annotated[float, Meta(ge=-90, le=90)]  # geodetic, on WGS 84
    longitude_deg: float  # east
    height_m: float = 0.0  # above the ellipsoid
    axis: Direction = (0.0, 0.0, 1.0)  # in body axes


class GroundTarget(Guidance):
    def __init__(self, config: GroundTargetConfig, vehicle: Vehicle) -> None:
        if not vehicle.orbiting:
            raise ValueError("pointing at the ground needs an [orbit] table")
        self._place = ground_point(DEG * config.latitude_deg, DEG * config.longitude_deg, config.height_m)
        self._vehicle, self._offset = vehicle, z_onto(config.axis)

    def step(self, navigation: Navigation) -> Reference:
        days = self._vehicle.start_days + navigation.time_s / DAY_S
        frame = _at_the_place(self._place, days, navigation.position_n, navigation.velocity_n, self._vehicle.j2)
        return compose(Reference(*frame), self._offset)


@kernel
def _at_the_place(place_e: Vec3, days: float, r: Vec3, v: Vec3, j2: float) -> tuple[Quat, Vec3, Vec3]:
    q_en, a = earth_attitude(days), gravity(r, j2)
    place, spin = from_frame(q_en, place_e), from_frame(q_en, (0.0, 0.0, EARTH_RATE))
    sight = (sub(place, r), sub(cross(spin, place), v), sub(cross(spin, cross(spin, place)), a))
    jerk = scale(0.5, sub(gravity(add(r, v), j2), gravity(sub(r, v), j2)))
    return aimed(sight, cross_jets((v, a, jerk), (r, v, a)))
