import re
from datetime import UTC, datetime
from pathlib import Path

import erfa
import numpy as np
import pytest
import sgp4
from numpy.testing import assert_allclose

import flatsat
from flatsat.scenario import load_scenario
from flatsat.scenario.writing import to_toml
from gnc_math.sky import days_at
from plant_sim.elements import from_omm, from_tle
from plant_sim.ephemeris import dcm_from_teme
from plant_sim.orbit import OrbitConfig
from tests.support import scenario

SGP4_FILES = Path(sgp4.__file__).parent  # Vallado, Crawford, Hujsak and Kelso, "Revisiting Spacetrack Report #3"
TLE = scenario("first_day").orbit.tle
OMM = {
    "EPOCH": "2021-11-13T13:54:58.039488",
    "MEAN_MOTION": "15.09855247",
    "ECCENTRICITY": "0.0011139",
    "INCLINATION": "97.3635",
    "RA_OF_ASC_NODE": "347.1658",
    "ARG_OF_PERICENTER": "357.7651",
    "MEAN_ANOMALY": "2.3527",
    "BSTAR": "0.00018660",
}


def published(number):
    """A verification case's TLE, and its rows of minutes, TEME position and velocity."""
    lines = re.findall(rf"^[12] {number:05}.{{62}}", (SGP4_FILES / "SGP4-VER.TLE").read_text(), re.MULTILINE)
    block = re.search(
        rf"^{number} xx\n(.*?)^\d+ xx", (SGP4_FILES / "tcppver.out").read_text(), re.MULTILINE | re.DOTALL
    )
    return "\n".join(lines), np.array([line.split()[:7] for line in block[1].splitlines()], dtype=float)


@pytest.mark.parametrize("number", [5, 6251, 8195, 28057, 28129, 29238, 88888])
def test_sgp4_gives_its_published_verification_cases(number):
    tle, rows = published(number)
    config = OrbitConfig(tle=tle)
    for minutes, *state in rows:
        r, v = config.sgp4().state(60 * minutes)
        to_teme = dcm_from_teme(config.start_days + minutes / 1440).T
        assert_allclose(to_teme @ r, 1e3 * np.array(state[:3]), atol=0.5)
        assert_allclose(to_teme @ v, 1e3 * np.array(state[3:]), atol=1e-3)


def test_teme_is_converted_as_precession_nutation_and_the_equation_of_the_equinoxes_say():
    date = 2451545.0, days_at(datetime(2026, 3, 20, tzinfo=UTC))
    classical = erfa.pnm80(*date).T @ erfa.rz(-erfa.eqeq94(*date), np.eye(3))
    assert_allclose(dcm_from_teme(date[1]), classical, atol=1e-6)  # the two theories part by 0.1 arcsec
    assert abs(classical[0, 1]) > 5e-3


def test_the_plant_flies_the_sgp4_orbit():
    tle, rows = published(28057)
    flight = flatsat.fly("peer", {"orbit": {"tle": tle}, "rate_hz": 1, "duration_s": 7200})
    assert np.linalg.norm(flight["position_m"][-1]) == pytest.approx(1e3 * np.linalg.norm(rows[1, 1:4]), abs=1e-3)


@pytest.mark.parametrize(
    "pasted",
    [
        TLE.replace("\n", "  \r\n  "),
        "0 " + TLE,
        TLE.partition("\n")[2],
        re.sub(" +", " ", TLE),
        TLE.replace(" ", "\xa0"),
    ],
    ids=["spaces and CRLF", "three-line", "no name", "run together", "no-break spaces"],
)
def test_a_tle_as_people_paste_it_gives_the_same_orbit(pasted):
    assert from_tle(pasted).sgp4_tsince(500) == from_tle(TLE).sgp4_tsince(500)


@pytest.mark.parametrize(
    "text",
    [
        str([OMM]).replace("'", '"'),
        ",".join(OMM) + "\n" + ",".join(OMM.values()),
        "\n".join(f"{key}   = {value} [unit]" for key, value in OMM.items()).replace("11-13", "317"),
        "<omm>" + "".join(f"<{key}>{value}</{key}>" for key, value in OMM.items()) + "</omm>",
    ],
    ids=["json", "csv", "kvn", "xml"],
)
def test_an_omm_gives_the_orbit_of_its_tle(text):
    assert_allclose(from_omm(text).sgp4_tsince(500)[1], from_tle(TLE).sgp4_tsince(500)[1], atol=1e-6)
    assert OrbitConfig(omm=text).start_days == pytest.approx(OrbitConfig(tle=TLE).start_days, abs=1e-10)


def test_a_file_beside_the_scenario_becomes_part_of_it(tmp_path):
    (tmp_path / "sat.tle").write_text(TLE, encoding="utf-16")
    (tmp_path / "sat.toml").write_text('base = "first_day"\norbit.file = "sat.tle"')
    assert "15.09855247" in to_toml(load_scenario(tmp_path / "sat.toml"))


@pytest.mark.parametrize(
    ("orbit", "words"),
    [
        ({"tle": TLE.replace("97.3635", "97.3636")}, "line 2 of the TLE has a bad checksum"),
        ({"tle": TLE + TLE}, "expected one TLE"),
        ({"tle": published(28872)[0]}, "the orbit has decayed"),
        ({"omm": "EPOCH = 2021-01-01"}, "the OMM's MEAN_MOTION is missing"),
        ({"omm": str([OMM, OMM]).replace("'", '"')}, "holds 2 sets"),
        ({"file": "missing.tle"}, "orbit.file: missing.tle: No such file"),
    ],
)
def test_bad_elements_are_named(orbit, words):
    with pytest.raises(flatsat.InputError, match=words):
        scenario("peer", orbit=orbit, duration_s=3300)
