"""Writes records to an MCAP file."""

from typing import IO

import msgspec
from mcap.writer import Writer

from hil_bridge.log.records import TOPICS, FlightRecord, Header, Record, tick_of
from hil_bridge.log.schemas import json_schema

_CHUNK_BYTES = 64 * 1024  # what a cut can cost: about 50 ticks


class LogWriter:
    """The first record must be the header."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._mcap = Writer(file, chunk_size=_CHUNK_BYTES, enable_data_crcs=True)
        self._encode = msgspec.json.Encoder().encode
        self._channels: dict[type[Record], int] = {}
        self._tick_ns = 0.0

    def write(self, record: Record) -> None:
        if type(record) is Header:
            self._tick_ns = 1e9 / record.rate_hz
            self._mcap.start()
            self._mcap.add_metadata("flatsat", {"format": str(record.format), "version": record.version})
        channel = self._channels.get(type(record)) or self._open_channel(record)
        time_ns = round(tick_of(record) * self._tick_ns)
        self._mcap.add_message(channel, time_ns, self._encode(record), time_ns)
        if type(record) is Header:
            self.flush()

    def flush(self) -> None:
        """Hands everything so far to the system, where it outlives this process."""
        self._mcap.flush()  # type: ignore[no-untyped-call]

    def finish(self) -> None:
        """Adds the index."""
        self._mcap.finish()  # type: ignore[no-untyped-call]
        self._file.flush()

    def _open_channel(self, record: Record) -> int:
        kind = type(record)
        schema = json_schema(kind, record.signals or () if isinstance(record, FlightRecord) else ())
        schema_id = self._mcap.register_schema(f"flatsat.{kind.__name__}", "jsonschema", self._encode(schema))
        self._channels[kind] = self._mcap.register_channel(TOPICS[kind], "json", schema_id)
        return self._channels[kind]
