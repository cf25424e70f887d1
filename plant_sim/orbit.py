"""Where the spacecraft starts."""

from datetime import UTC, datetime
from typing import Annotated

from msgspec import Meta

from gnc_math.orbits import EARTH_RADIUS, state_from_elements
from gnc_math.parameters import Config, Positive
from gnc_math.units import DEG
from gnc_math.vectors import Vec3


class OrbitConfig(Config):
    """Osculating elements at the epoch. Without this table the spacecraft is in free space."""

    one_of = ("altitude_km", "semi_major_axis_km")

    epoch: datetime = datetime(2026, 1, 1, tzinfo=UTC)  # the date at t = 0; UTC unless it says otherwise
    altitude_km: Positive | None = None  # the semi-major axis less Earth's equatorial radius
    semi_major_axis_km: Positive | None = None  # in place of the altitude
    eccentricity: Annotated[float, Meta(ge=0, lt=1)] = 0.0  # zero is a circle
    inclination_deg: Annotated[float, Meta(ge=0, le=180)] = 0.0  # to the equator
    raan_deg: float = 0.0  # right ascension of the ascending node
    argument_of_perigee_deg: float = 0.0  # from the node
    true_anomaly_deg: float = 0.0  # from perigee

    def __post_init__(self) -> None:
        if self.altitude_km is None and self.semi_major_axis_km is None:
            raise ValueError("give altitude_km or semi_major_axis_km")
        perigee = self._axis_m * (1 - self.eccentricity) - EARTH_RADIUS
        if perigee <= 0:
            raise ValueError(f"the perigee is {-perigee / 1e3:.0f} km below Earth's surface")

    @property
    def _axis_m(self) -> float:
        if self.altitude_km is not None:
            return EARTH_RADIUS + 1e3 * self.altitude_km
        return 1e3 * (self.semi_major_axis_km or 0)

    def initial_state(self) -> tuple[Vec3, Vec3]:
        angles = (self.inclination_deg, self.raan_deg, self.argument_of_perigee_deg, self.true_anomaly_deg)
        return state_from_elements(self._axis_m, self.eccentricity, *(DEG * each for each in angles))
