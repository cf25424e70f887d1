"""What a log says happened."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import msgspec

from flatsat.errors import InputError
from flatsat.scenario import parse_toml
from flatsat.scenario.parsing import Parser
from flatsat.scoring.requirements import Requirement
from flatsat.scoring.scorecard import Digest, Scorecard
from flatsat.tables.joining import Consumer
from flatsat.tables.logs import scan
from hil_bridge.log.reader import LogReader
from hil_bridge.log.records import Ending, Event, FlightRecord, Record

MAX_EVENTS = 500


class _Ending(msgspec.Struct):
    """The part of a logged summary that the records cannot give."""

    outcome: str = "cut"
    error: str | None = "the log ends before the run did"
    seed: int | None = None
    real_time: bool | None = None
    loop_s: float | None = None
    ticks: int | None = None
    link: dict[str, int] = {}
    shadow: dict[str, float | None] | None = None
    warnings: list[str] = []


@dataclass
class Account:
    summary: dict[str, Any] = field(default_factory=dict)
    events: list[Event] = field(default_factory=list)  # the first MAX_EVENTS


def read_account(log: LogReader, *consumers: Consumer, each: Callable[[Record], None] = lambda record: None) -> Account:
    """Scores the records again, so that a log with no ending gets a summary too."""
    origin, header = str(log.path), log.header
    listed = parse_toml(header.scenario, origin).get("requirements", []) if header.has_truth else []
    scorecard = Scorecard(Parser(origin).parse(listed, tuple[Requirement, ...], ("requirements",)))
    account, digest, ending = Account(), Digest(), _Ending()

    def note(record: Record) -> None:
        nonlocal ending
        each(record)
        if type(record) is FlightRecord:
            digest.add(record.command)
        elif type(record) is Event and len(account.events) < MAX_EVENTS:
            account.events.append(record)
        elif type(record) is Ending:
            try:
                ending = msgspec.json.decode(record.summary, type=_Ending)
            except msgspec.DecodeError as error:
                raise InputError(f"{origin}: the summary is not what flatsat writes: {error}") from None

    scan(log, scorecard.add, *consumers, each=note)
    scores = scorecard.summary()
    account.summary = {"name": header.name, "ticks": digest.commands, "digest": str(digest), **scores}
    account.summary |= {key: value for key, value in msgspec.structs.asdict(ending).items() if value is not None}
    account.summary["passed"] = scores["passed"] and ending.outcome == "done"
    if ending.outcome == "done":
        del account.summary["error"]
    return account
