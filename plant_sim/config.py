"""The scenario keys that describe the spacecraft and its surroundings."""

import itertools
from collections.abc import Iterator
from typing import Annotated, Literal

from msgspec import Meta

from gnc_math.parameters import (
    Attitude,
    Config,
    Inertia,
    Kinds,
    NonNegative,
    Positive,
    as_matrix,
    impossible_inertia,
    smallest_eigenvalue,
)
from gnc_math.vectors import ZERO, Vec3
from hil_bridge.messages import MAX_WHEELS
from plant_sim.disturbances import DISTURBANCES, Disturbance
from plant_sim.inertia import InertiaChange
from plant_sim.orbit import OrbitConfig
from plant_sim.sensors import SensorsConfig
from plant_sim.wheels import WheelConfig, spin_inertia

MAX_DELAY_S = 60


class InitialAttitude(Attitude):
    """The attitude at t = 0, in one of three forms."""

    frame: Literal["inertial", "lvlh"] = "inertial"  # what the attitude is relative to


class SpacecraftConfig(Config):
    """The rigid body."""

    inertia_kg_m2: Inertia  # about the centre of mass, with the wheels locked
    attitude: InitialAttitude = InitialAttitude()  # at t = 0
    rate_rad_s: Vec3 = ZERO  # at t = 0, in body axes
    rate_frame: Literal["inertial", "lvlh"] = "inertial"  # what that rate is relative to


class EnvironmentConfig(Config):
    """Effects of the orbit. Each is off unless switched on."""

    gravity_gradient: bool = False  # the torque from the slope of Earth's gravity
    j2: bool = False  # Earth's equatorial bulge acts on the orbit


class IntegrationConfig(Config):
    """The plant's RK4 integrator. It adds steps by itself when the body turns or nutates fast."""

    substeps: Annotated[int, Meta(ge=1, le=1000)] = 1  # the fewest steps in a tick
    max_rate_rad_s: Annotated[float, Meta(gt=0, le=1000)] = 50.0  # a faster body has diverged


class PlantConfig(Config, kw_only=True):
    """Everything that the plant needs."""

    rate_hz: Annotated[float, Meta(ge=0.01, le=10_000)] = 10.0  # ticks in a second, on both sides
    seed: Annotated[int, Meta(ge=0, lt=2**32)] = 0  # of every random stream
    # from a sensor frame to its command taking effect; "measured" takes each real round trip
    command_delay_s: Annotated[NonNegative, Meta(le=MAX_DELAY_S)] | Literal["measured"] = 0.0
    spacecraft: SpacecraftConfig
    orbit: OrbitConfig | None = None
    environment: EnvironmentConfig = EnvironmentConfig()
    wheels: Annotated[tuple[WheelConfig, ...], Meta(max_length=MAX_WHEELS)] = ()
    disturbances: tuple[Annotated[Disturbance, Kinds(DISTURBANCES)], ...] = ()
    inertia_changes: Annotated[tuple[InertiaChange, ...], Meta(max_length=100)] = ()
    sensors: SensorsConfig | None = None
    integration: IntegrationConfig = IntegrationConfig()

    def __post_init__(self) -> None:
        if self.orbit is None and (key := next(self._keys_that_need_an_orbit(), None)):
            raise ValueError(f"{key}: needs an [orbit] table")
        for key, inertia in self._inertias():
            if smallest_eigenvalue(as_matrix(inertia) - spin_inertia(self.wheels)) <= 0:
                raise ValueError(f"{key}: smaller than that of the wheels, which it must include")
        for index, (earlier, later) in enumerate(itertools.pairwise(self.inertia_changes)):
            if later.at_s < earlier.at_s + earlier.ramp_s:
                raise ValueError(f"inertia_changes[{index + 1}]: begins before the one above it ends")
        if self.sensors is not None:
            self.sensors.check_rates(self.rate_hz)
            if self.sensors.tachometer is not None and not self.wheels:
                raise ValueError("sensors.tachometer: needs [[wheels]]")

    @property
    def period_s(self) -> Positive:
        return 1 / self.rate_hz

    def concerns(self) -> Iterator[str]:
        """What is allowed, but probably not meant."""
        for key, inertia in self._inertias():
            yield from (f"{key}: {concern}" for concern in impossible_inertia(inertia))

    def _inertias(self) -> Iterator[tuple[str, Inertia]]:
        yield "spacecraft.inertia_kg_m2", self.spacecraft.inertia_kg_m2
        for index, change in enumerate(self.inertia_changes):
            yield f"inertia_changes[{index}].inertia_kg_m2", change.inertia_kg_m2

    def _keys_that_need_an_orbit(self) -> Iterator[str]:
        for effect in self.environment.__struct_fields__:
            if getattr(self.environment, effect):
                yield f"environment.{effect}"
        if self.spacecraft.attitude.frame == "lvlh":
            yield "spacecraft.attitude.frame"
        if self.spacecraft.rate_frame == "lvlh":
            yield "spacecraft.rate_frame"
        if self.sensors is not None and self.sensors.position is not None:
            yield "sensors.position"
