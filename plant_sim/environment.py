"""The Sun, the field and the air at the spacecraft. What is slow to compute is sampled coarsely."""

from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

from gnc_math.compiled import kernel
from gnc_math.geomagnetism import FULL_DEGREE, coefficients, field
from gnc_math.parameters import Config, NonNegative
from gnc_math.rotations import IDENTITY, Quat, as_quat, from_frame, to_frame, turned
from gnc_math.sky import AU, DAY_S, EARTH_RATE, sunlight
from gnc_math.vectors import ZERO, Matrix, Vec3, add, cross, dot, scale, sub, unit, vec3
from hil_bridge.messages import Truth
from plant_sim.surfaces import surface_torque

_SOLAR_PRESSURE = 1361 / 299792458  # at 1 AU
_EPHEMERIS_HOLDS_S = 600
_DENSITY_HOLDS_S = 5


class EnvironmentConfig(Config):
    """Effects of the orbit. Each is off unless switched on."""

    gravity_gradient: bool = False  # the torque from the slope of Earth's gravity
    j2: bool = False  # Earth's equatorial bulge acts on the orbit
    drag: bool = False  # the torque of the air on the box and plates
    solar_pressure: bool = False  # the torque of sunlight on them
    density_kg_m3: NonNegative | None = None  # of the air; from NRLMSIS 2.1 if left out
    solar_flux_f107: Annotated[float, Meta(ge=50, le=400)] = 150.0  # for NRLMSIS, both daily and mean
    geomagnetic_ap: Annotated[float, Meta(ge=0, le=400)] = 15.0  # for NRLMSIS

    def __post_init__(self) -> None:
        if self.density_kg_m3 is not None and not self.drag:
            raise ValueError("density_kg_m3 can have no effect without drag = true")


class Sky(Struct, gc=False):
    """The surroundings at one tick, in body axes."""

    sun_b: Vec3 = ZERO  # a unit vector
    sunlight: float = 1.0  # the share of the Sun's disc that is in sight
    field_b: Vec3 = ZERO
    torque_b: Vec3 = ZERO  # of air and sunlight
    dipole_b: Vec3 = ZERO  # that the magnetorquers are making


class Environment:
    def __init__(self, config: EnvironmentConfig, start_days: float, plates: Matrix, magnetic: bool) -> None:
        from plant_sim import ephemeris  # ERFA is slow to import

        self._config, self._start_days, self._plates, self._ephemeris = config, start_days, plates, ephemeris
        self._coefficients = coefficients(start_days, FULL_DEGREE) if magnetic else None
        self._sampled_at = self._density_at = -np.inf
        self._q_en, self._sun = IDENTITY, (ZERO, ZERO)
        self._density = config.density_kg_m3 or 0.0

    def sky(self, time_s: float, truth: Truth) -> Sky:
        config, q_bn, r = self._config, as_quat(truth.q_bn), vec3(truth.position_m)
        if time_s - self._sampled_at >= _EPHEMERIS_HOLDS_S:
            days, self._sampled_at = self._start_days + time_s / DAY_S, time_s
            self._q_en, self._sun = self._ephemeris.earth_attitude(days), self._ephemeris.sun_state(days)
        q_en, sun_n = _carried(self._q_en, *self._sun, time_s - self._sampled_at)
        if config.drag and config.density_kg_m3 is None and time_s - self._density_at >= _DENSITY_HOLDS_S:
            self._density_at, self._density = time_s, self._air_density(time_s, to_frame(q_en, r))
        field_n = ZERO if self._coefficients is None else field(self._coefficients, q_en, r)
        pressure = _SOLAR_PRESSURE * config.solar_pressure
        return Sky(
            *_in_body(self._plates, q_bn, q_en, r, vec3(truth.velocity_m_s), sun_n, field_n, self._density, pressure)
        )

    def _air_density(self, time_s: float, r_e: Vec3) -> float:
        import pymsis

        longitude, latitude, height = self._ephemeris.geodetic(r_e)
        date = np.datetime64("2000-01-01T12:00:00") + np.timedelta64(round(self._start_days * DAY_S + time_s), "s")
        flux, ap = self._config.solar_flux_f107, self._config.geomagnetic_ap  # given, so that nothing is downloaded
        air = pymsis.calculate(date, np.degrees(longitude), np.degrees(latitude), height / 1e3, flux, flux, [[ap] * 7])
        return float(air.flat[0])


@kernel
def _carried(q_en: Quat, sun: Vec3, sun_velocity: Vec3, since: float) -> tuple[Quat, Vec3]:
    return turned(q_en, (0.0, 0.0, EARTH_RATE * since)), add(sun, scale(since, sun_velocity))


@kernel
def _in_body(
    plates: Matrix,
    q_bn: Quat,
    q_en: Quat,
    r: Vec3,
    v: Vec3,
    sun_n: Vec3,
    field_n: Vec3,
    density: float,
    pressure: float,
) -> tuple[Vec3, float, Vec3, Vec3]:
    to_sun = sub(sun_n, r)
    sun_b, light = to_frame(q_bn, unit(to_sun)), sunlight(to_sun, r)
    through_air = to_frame(q_bn, sub(v, cross(from_frame(q_en, (0.0, 0.0, EARTH_RATE)), r)))
    torque = surface_torque(plates, density, through_air, pressure * light * AU**2 / dot(to_sun, to_sun), sun_b)
    return sun_b, light, to_frame(q_bn, field_n), torque
