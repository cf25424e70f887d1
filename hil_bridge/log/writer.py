"""Writes records to an MCAP file."""

from typing import IO

import msgspec
from mcap.writer import Writer

from hil_bridge.log import transforms
from hil_bridge.log.records import TOPICS, FlightRecord, Header, PlantRecord, Record, tick_of
from hil_bridge.log.schemas import json_schema
from hil_bridge.log.transforms import FrameTransforms
from hil_bridge.messages import SensorFrame

_CHUNK_BYTES = 64 * 1024  # what a cut can cost: about 40 ticks
_POSE_HZ = 2  # a viewer interpolates between poses


class LogWriter:
    """The first record must be the header."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._mcap = Writer(file, chunk_size=_CHUNK_BYTES, enable_data_crcs=True)
        self._encode = msgspec.json.Encoder().encode
        self._channels: dict[type, int] = {}
        self._tick_ns, self._ticks_per_pose = 0.0, 1
        self._posed: type | None = None  # the kind of record that the 3D view follows

    def write(self, record: Record) -> None:
        if type(record) is Header:
            self._tick_ns = 1e9 / record.rate_hz
            self._posed = PlantRecord if record.has_truth else FlightRecord
            self._ticks_per_pose = max(round(record.rate_hz / _POSE_HZ), 1)
            self._mcap.start()
            self._mcap.add_metadata("flatsat", {"format": str(record.format), "version": record.version})
        tick = tick_of(record)
        time_ns = min(max(round(tick * self._tick_ns), 0), 2**63)
        self._add(record, time_ns)
        if type(record) is self._posed and tick % self._ticks_per_pose == 0:
            self._add(_pose(record, time_ns), time_ns)
        if type(record) is Header:
            self.flush()

    def flush(self) -> None:
        """Hands everything so far to the system, where it outlives this process."""
        self._mcap.flush()  # type: ignore[no-untyped-call]

    def finish(self) -> None:
        """Adds the index."""
        self._mcap.finish()  # type: ignore[no-untyped-call]
        self._file.flush()

    def _add(self, message: Record | FrameTransforms, time_ns: int) -> None:
        channel = self._channels.get(type(message)) or self._open_channel(message)
        self._mcap.add_message(channel, time_ns, self._encode(message), time_ns)

    def _open_channel(self, message: Record | FrameTransforms) -> int:
        kind = type(message)
        if isinstance(message, FrameTransforms):
            topic, name = transforms.TOPIC, transforms.SCHEMA
        else:
            topic, name = TOPICS[type(message)], f"flatsat.{kind.__name__}"
        schema = json_schema(kind, message.signals or () if isinstance(message, FlightRecord) else ())
        schema_id = self._mcap.register_schema(name, "jsonschema", self._encode(schema))
        self._channels[kind] = self._mcap.register_channel(topic, "json", schema_id)
        return self._channels[kind]


def _pose(record: Record, time_ns: int) -> FrameTransforms:
    if isinstance(record, PlantRecord):
        attitudes = {"body": record.truth.q_bn, "reference": record.reference_q_rn}
        return transforms.transforms(time_ns, record.truth.position_m, attitudes)
    assert isinstance(record, FlightRecord)
    sensors = record.sensors or SensorFrame(0)
    return transforms.transforms(time_ns, sensors.orbit_m_m_s, {"body": record.command.q_bn or sensors.star_q_bn})
