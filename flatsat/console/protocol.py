"""What passes between a run and its console's process, as lines of JSON."""

from msgspec import Struct

from hil_bridge.messages import Floats

MAX_ORDER_BYTES = 4096
NOT_YET = "the flight has not started"


class Setup(Struct, tag=True):
    """The first line to the console."""

    port: int
    name: str
    recorded: bool  # it shows a log, and not a flight
    has_truth: bool
    devices: dict[str, tuple[str, ...]]  # each one's kinds of fault
    laws: dict[str, str]  # each one's starting gains, as the inside of a TOML inline table; the scenario's comes first
    has_modes: bool


class Sample(Struct, tag=True, omit_defaults=True):
    """One tick. The directions are inertial."""

    time_s: float
    true_q: Floats = ()
    estimated_q: Floats = ()
    target_q: Floats = ()
    nadir: Floats = ()
    sun: Floats = ()
    error_deg: float | None = None
    rate_deg_s: Floats = ()
    wheel_rpm: Floats = ()
    mode: str = ""
    isolated: tuple[str, ...] = ()
    undetected: bool = False
    margin_ms: float | None = None  # from the answer to its deadline; in real time only
    missed: int = 0  # deadlines, so far
    answered: bool = True
    troubles: dict[str, int] = {}  # the link's counters that should be zero, and are not


class Note(Struct, tag=True):
    time_s: float
    level: str
    text: str


class Reply(Struct, tag=True):
    """To the order with this number."""

    number: int
    refusal: str
    time_s: float = 0.0


class End(Struct, tag=True):
    verdict: str


ToConsole = Setup | Sample | Note | Reply | End


class Serving(Struct):
    """The first line from the console."""

    url: str = ""
    error: str = ""


class Request(Struct, forbid_unknown_fields=True):
    """An order, as KEY=VALUE words. A client gives no number."""

    words: list[str]
    number: int = 0
