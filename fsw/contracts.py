"""The contracts of estimators, guidance and controllers, and the values that pass between them.

Names carry their frames: N inertial, B body, R reference. `omega_br_b` is the rate of B relative to R, in B axes.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from types import MappingProxyType

from msgspec import Struct

from gnc_math.rotations import Quat
from gnc_math.vectors import ZERO, Vec3, Vector
from hil_bridge.messages import Floats, SensorFrame

ROLES = ("estimator", "guidance", "controller")

Signals = Mapping[str, float | Floats | Vector]


class FlightSoftwareError(Exception):
    """A module failed. Its result has not been sent to the actuators."""


class Actuation(Struct, gc=False):
    """What the actuators have been doing."""

    torque_b: Vector  # the command of the last tick, as far as the limits let it through
    saturated: bool  # that was less than the controller asked for
    wheel_momentum_b: Vector  # now, relative to the body


class Navigation(Struct, gc=False):
    """When and where. Position and velocity are zero in free space.

    The Sun and the field are from the flight software's own models, and are zero if it has no use for them.
    """

    time_s: float
    position_n: Vec3 = ZERO
    velocity_n: Vec3 = ZERO
    sun_n: Vec3 = ZERO  # a unit vector
    sunlit: bool = True
    field_n: Vec3 = ZERO


class Estimate(Struct, gc=False):
    q_bn: Quat
    omega_bn_b: Vec3
    sigma_rad: Floats = ()  # one standard deviation of the attitude about each body axis, if known


class Reference(Struct, gc=False):
    q_rn: Quat
    omega_rn_r: Vec3 = ZERO
    alpha_rn_r: Vec3 = ZERO


class State(Struct, gc=False):
    """All that a controller may know of the spacecraft."""

    q_bn: Quat
    omega_bn_b: Vector
    actuation: Actuation
    navigation: Navigation


class TrackingError(Struct, gc=False):
    """The body relative to the reference, always the short way round."""

    q_br: Quat
    sigma_br: Vector
    omega_br_b: Vector
    omega_rn_b: Vector
    alpha_b: Vector  # the body's acceleration that keeps omega_br_b as it is


class Module:
    """Built as `Module(config, vehicle)`. The annotation of `config` declares its scenario keys.

    The constructor raises ValueError to refuse a scenario. A module keeps no clock, file or global state.
    """

    def concerns(self) -> Iterator[str]:
        """Warnings for the user on loading, such as a gain outside the law's conditions."""
        yield from ()

    def signals(self) -> Signals:
        """Inner values of the last step, for the log and the report. Each name ends in its unit."""
        return {}


class Estimator(Module, ABC):
    finds_attitude = True  # False if the sensors that it has cannot give one
    surprises: Mapping[str, float] = MappingProxyType({})  # each sensor's last innovation; above 1 it was an outlier

    def trust_gyro(self, trusted: bool) -> None:
        """Fault detection has isolated the gyro, or it has been restored."""

    @abstractmethod
    def step(self, frame: SensorFrame, actuation: Actuation, navigation: Navigation | None) -> Estimate | None:
        """Called in every tick, with an empty frame if none came. None means no attitude yet."""


class Guidance(Module, ABC):
    @abstractmethod
    def step(self, navigation: Navigation) -> Reference:
        """Where to point now. Time never runs backward, but ticks may be skipped."""


class Controller(Module, ABC):
    needs_attitude = True  # False for a law that uses rates alone

    @abstractmethod
    def step(self, state: State, error: TrackingError) -> Vector:
        """The torque wanted on the body, in N m and body axes."""
