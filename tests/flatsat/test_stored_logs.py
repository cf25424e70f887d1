"""A log of each format, as a release wrote it. These files are never regenerated."""

import json
from pathlib import Path

import numpy as np
import pytest
from mcap.reader import make_reader

import flatsat
from hil_bridge.log.records import FORMAT

LOGS = [Path(__file__).parents[1] / f"fixtures/format{number}.mcap" for number in range(1, FORMAT + 1)]


@pytest.mark.parametrize("log", LOGS, ids=lambda log: log.name)
def test_a_stored_log_opens_whole_and_replays(log, terminal):
    with log.open("rb") as file:
        stored = [json.loads(message.data) for _, _, message in make_reader(file).iter_messages(["/plant"])]
    flight = flatsat.load(log)
    assert len(stored) == 51 and flight.summary["passed"]
    assert np.array_equal(flight["q_bn"], [each["truth"]["q_bn"] for each in stored])
    assert terminal.run("replay", log, "--tolerance=1e-9", "--json").summary["ticks"] == 50

    again = terminal.run("replay", log, "--closed-loop", "--json").summary
    assert again["pointing_final_arcsec"] == pytest.approx(flight.summary["pointing_final_arcsec"], rel=1e-3)
