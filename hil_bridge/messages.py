"""The messages that cross a link. An empty tuple means that there is no such reading in this tick."""

from typing import Literal

from msgspec import Struct

PROTOCOL_VERSION = 1
MAX_WHEELS = 64

Floats = tuple[float, ...]


class Hello(Struct, frozen=True):
    """Says who is at this end. The flight software sends it until the plant answers with its own."""

    version: int
    role: Literal["plant", "fsw"]
    run_id: int  # chosen by the plant; the flight software repeats it to join, and sends 0 before that
    rate_hz: float
    wheels: int
    float_bits: Literal[32, 64] = 64
    lockstep: bool = False  # this and the next two are the plant's to say
    ticks: int = 0
    seed: int = 0
    name: str = ""
    sections: dict[str, int] = {}  # a checksum for each part of the scenario on which both must agree


class Goodbye(Struct, frozen=True):
    """Ends a run, or refuses a greeting."""

    cause: Literal["done", "stopped", "failed", "refused", "busy"]
    reason: str = ""


class SensorFrame(Struct, omit_defaults=True, gc=False):
    """Everything that the flight software learns in one tick."""

    tick: int
    gyro_rad_s: Floats = ()
    star_q_bn: Floats = ()
    wheel_rad_s: Floats = ()
    orbit_m_m_s: Floats = ()  # inertial position, then velocity


class ActuatorFrame(Struct, omit_defaults=True, gc=False):
    """The flight software's answer to one tick, and what it believed."""

    tick: int
    torque_nm: Floats  # one motor torque for each wheel; with no wheels, the torque on the body
    coasted: bool = False  # no sensor frame came in time
    q_bn: Floats = ()
    rate_rad_s: Floats = ()
    sigma_rad: Floats = ()  # one standard deviation of the attitude estimate, about the body axes


class Truth(Struct, omit_defaults=True, gc=False):
    """The real state at a tick. It is for scoring, and never reaches the flight software."""

    tick: int
    q_bn: Floats
    rate_rad_s: Floats
    wheel_rad_s: Floats = ()
    position_m: Floats = ()
    velocity_m_s: Floats = ()
    torque_nm: Floats = ()  # from the actuators on the body, over the period that ends here
    disturbance_nm: Floats = ()  # every other torque except gravity gradient


Message = Hello | Goodbye | SensorFrame | ActuatorFrame | Truth
