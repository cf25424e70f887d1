"""The messages that cross a link. An empty tuple means that there is no such reading in this tick."""

from typing import Literal

from msgspec import Struct

PROTOCOL_VERSION = 1
MAX_WHEELS = 64
HEARD_BITS = 32

Floats = tuple[float, ...]


class Hello(Struct, frozen=True):
    """Says who is at this end. The flight software sends it until the plant answers with its own."""

    version: int
    role: Literal["plant", "fsw"]
    run_id: int  # chosen by the plant; the flight software repeats it to join, and sends 0 before that
    rate_hz: float
    wheels: int
    float_bits: Literal[32, 64] = 64
    lockstep: bool = False  # this and the next two are for the plant to say, unless it is a board
    ticks: int = 0
    seed: int = 0
    name: str = ""
    sections: dict[str, int] = {}  # a checksum for each part of the scenario on which both must agree
    features: tuple[str, ...] = ()  # from a board, what it can do; to a board, what it must do
    parameters: dict[str, Floats] = {}  # to a board
    max_bytes: int = 0  # from a board: the longest message that it can receive
    max_wheels: int = 0  # from a board


class Goodbye(Struct, frozen=True):
    """Ends a run, or refuses a greeting."""

    cause: Literal["done", "stopped", "failed", "refused", "busy"]
    reason: str = ""
    counters: dict[str, int] = {}  # of the sender's end of the link


class SensorFrame(Struct, omit_defaults=True, gc=False):
    """Everything that the flight software learns in one tick."""

    tick: int
    gyro_rad_s: Floats = ()
    star_q_bn: Floats = ()
    wheel_rad_s: Floats = ()
    orbit_m_m_s: Floats = ()  # inertial position, then velocity
    magnetic_t: Floats = ()  # in body axes
    sun_b: Floats = ()  # a unit vector
    telecommand_id: int = 0  # counts from 1; the telecommand is repeated until it is acknowledged
    telecommand: str = ""  # as JSON


SENSOR_FIELDS = {  # each sensor's name in a scenario, and its field above
    "gyro": "gyro_rad_s",
    "star_tracker": "star_q_bn",
    "tachometer": "wheel_rad_s",
    "position": "orbit_m_m_s",
    "magnetometer": "magnetic_t",
    "sun": "sun_b",
}


class ActuatorFrame(Struct, omit_defaults=True, gc=False):
    """The flight software's answer to one tick, and what it believed."""

    tick: int
    torque_nm: Floats  # one motor torque for each wheel; with no wheels, the torque on the body
    coasted: bool = False  # no sensor frame came in time
    q_bn: Floats = ()
    rate_rad_s: Floats = ()
    sigma_rad: Floats = ()  # one standard deviation of the attitude estimate, about the body axes
    heard: int = 0  # bit i is set if the frame of i ticks ago was used
    dipole_a_m2: Floats = ()  # for the magnetorquers, in body axes
    mode: str = ""
    isolated: tuple[str, ...] = ()  # the devices that are no longer trusted; a wheel among them has its power cut
    acknowledged: int = 0  # the id of the last telecommand that was dealt with
    refusal: str = ""  # why the one in this tick's frame was not carried out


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
    missed: bool = False  # from a board: the period that ends here had no timely answer


Message = Hello | Goodbye | SensorFrame | ActuatorFrame | Truth
