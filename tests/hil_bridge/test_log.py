import contextlib
import io
import json
import struct
import threading
import tracemalloc

import pytest
import zstandard
from mcap.reader import make_reader
from mcap.writer import MCAP0_MAGIC, Writer
from msgspec.structs import replace

import flatsat
from hil_bridge.log.reader import LogReader
from hil_bridge.log.records import Event, LogError
from hil_bridge.log.spool import Spool
from hil_bridge.log.writer import LogWriter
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


def test_attitude_and_position_are_there_as_foxglove_transforms(nadir_run):
    with (nadir_run / "run.mcap").open("rb") as file:
        schema, _, message = list(make_reader(file).iter_messages(["/tf"]))[-1]
    moved, body, _ = json.loads(message.data)["transforms"]
    flight = flatsat.load(nadir_run)
    assert schema.name == "foxglove.FrameTransforms"
    assert [(t["parent_frame_id"], t["child_frame_id"]) for t in (moved, body)] == [
        ("inertial", "spacecraft"),
        ("spacecraft", "body"),
    ]
    assert body["timestamp"] == {"sec": 60, "nsec": 0}
    assert [moved["translation"][c] for c in "xyz"] == list(flight["position_m"][-1])
    assert [body["rotation"][c] for c in "wxyz"] == list(flight["q_bn"][-1])


@pytest.fixture
def small_log(nadir_run):
    """The bytes of a log of five chunks, its records, and where each record's chunk ends."""
    records, file, ends = list(LogReader(nadir_run / "run.mcap").records())[:9], io.BytesIO(), []
    records[0] = replace(records[0], scenario="")
    writer = LogWriter(file)
    for index, record in enumerate(records):
        writer.write(record)
        if index % 2 == 0:
            writer.flush()
    writer.finish()
    for chunk, count in zip(
        make_reader(io.BytesIO(file.getvalue())).get_summary().chunk_indexes, [1, 2, 2, 2, 2], strict=True
    ):
        ends += [chunk.chunk_start_offset + chunk.chunk_length] * count
    return file.getvalue(), records, ends


def read(tmp_path, data):
    (tmp_path / "log").write_bytes(data)
    reader = LogReader(tmp_path / "log")
    return list(reader.records()), reader.cut


def test_a_log_cut_at_any_byte_gives_every_whole_record_before_the_cut(small_log, tmp_path):
    data, records, ends = small_log
    assert read(tmp_path, data) == (records, False)
    for size in range(len(data)):
        if size < ends[0]:
            with pytest.raises(LogError, match="cut short before its first record"):
                read(tmp_path, data[:size])
        else:
            assert read(tmp_path, data[:size]) == (records[: sum(end <= size for end in ends)], True)


def test_a_changed_byte_anywhere_is_noticed(small_log, tmp_path):
    data, records, _ = small_log
    for place in range(len(data)):
        with contextlib.suppress(LogError):  # only the closing magic, which has no CRC, looks like a cut
            assert read(tmp_path, data[:place] + bytes([data[place] ^ 4]) + data[place + 1 :]) == (records, True)


def test_other_files_and_newer_formats_are_refused(tmp_path):
    def mcap_with(topic, data):
        writer = Writer(file := io.BytesIO())
        writer.start()
        writer.add_message(writer.register_channel(topic, "json", 0), 0, data, 0)
        writer.finish()
        return file.getvalue()

    for data, words in [
        (b"time,x\n1,2\n", "not an MCAP file"),
        (mcap_with("/camera", b"{}"), "not a flatsat log"),
        (mcap_with("/run", b'{"format": 2, "version": "9.0"}'), "format 2, from flatsat 9.0, is newer"),
        (mcap_with("/run", b"[]"), "not what flatsat writes"),
    ]:
        with pytest.raises(LogError, match=words):
            read(tmp_path, data)


@pytest.mark.parametrize("claimed", [100, 2**30])
def test_a_bomb_and_a_false_length_are_refused_in_little_memory(tmp_path, claimed):
    packer = zstandard.ZstdCompressor().compressobj()
    bomb = b"".join(packer.compress(bytes(2**20)) for _ in range(1024)) + packer.flush()
    chunk = struct.pack("<QQQII4sQ", 0, 0, claimed, 0, 4, b"zstd", len(bomb)) + bomb
    tracemalloc.start()
    for length, words in [(len(chunk), "expand"), (2**40, "false length")]:
        with pytest.raises(LogError, match=words):
            read(tmp_path, MCAP0_MAGIC + struct.pack("<BQ", 6, length) + chunk)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**20


def test_a_cut_log_is_repaired_into_an_indexed_one(terminal, nadir_run):
    data = (nadir_run / "run.mcap").read_bytes()
    (cut := terminal.folder / "cut.mcap").write_bytes(data[: len(data) // 2])
    assert "cut short" in terminal.run("info", cut).out
    terminal.run("repair", cut)
    assert "already exists" in terminal.run("repair", cut, status=2).err
    held = terminal.run("info", "cut-repaired.mcap", "--json").summary
    with (terminal.folder / "cut-repaired.mcap").open("rb") as file:
        assert len(list(make_reader(file).iter_messages(["/plant"]))) == held["records"]["/plant"] > 250
    assert held["whole"]
    assert terminal.run("replay", cut, "--json").summary["ticks"] == held["records"]["/fsw"]
