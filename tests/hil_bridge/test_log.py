import json
import threading

import pytest
from mcap.reader import make_reader

from hil_bridge.log.records import Event
from hil_bridge.log.spool import Spool
from tests.support import PATIENCE_S


def assert_described(value, schema):
    """Viewers take only plain types, and show only the fields that the schema lists."""
    assert set(schema) <= {"type", "properties", "items"}
    kinds = {"object": dict, "array": list, "number": float | int, "integer": int, "boolean": bool, "string": str}
    assert isinstance(value, kinds[schema["type"]])
    if isinstance(value, dict):
        for key, item in value.items():
            assert_described(item, schema["properties"][key])
    if isinstance(value, list):
        assert schema["items"]["type"] != "array"
        for item in value:
            assert_described(item, schema["items"])


def test_the_reference_reader_opens_a_log_by_its_index_and_each_message_fits_its_schema(nadir_run):
    with (nadir_run / "run.mcap").open("rb") as file:
        reader = make_reader(file, validate_crcs=True)
        messages = list(reader.iter_messages())
        assert reader.get_summary().statistics.message_count == len(messages)
    for schema, channel, message in messages:
        assert (schema.encoding, channel.message_encoding) == ("jsonschema", "json")
        assert_described(json.loads(message.data, parse_constant=pytest.fail), json.loads(schema.data))
    times = [message.log_time for _, channel, message in messages if channel.topic == "/plant"]
    assert times == [tick * 10**8 for tick in range(601)]


class StuckSink:
    def __init__(self):
        self.free, self.records = threading.Event(), []

    def write(self, record):
        assert self.free.wait(PATIENCE_S)
        self.records.append(record)

    def flush(self):
        pass

    finish = flush


@pytest.mark.parametrize(("count", "failures"), [(5000, []), (250_000, ["it cannot keep up with the loop"])])
def test_a_stuck_disk_holds_up_no_real_time_tick_and_its_backlog_is_bounded(count, failures):
    sink, reported = StuckSink(), []
    spool = Spool(sink, reported.append, flush_s=0.5)
    for tick in range(count):
        spool.put(Event(tick, "test", "info", ""))
        spool.pump(real_time=True)
    assert not sink.records
    sink.free.set()
    spool.close()
    assert reported == failures
    assert failures or [record.tick for record in sink.records] == list(range(count))
