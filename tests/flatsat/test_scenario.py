import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from flatsat import InputError
from flatsat.scenario import load_scenario, parse_scenario, reference
from flatsat.scenario.overrides import parse_override
from flatsat.scenario.writing import to_toml
from flatsat.shipped import description, shipped_scenarios

NADIR = shipped_scenarios()["nadir"].read_text()


def with_sets(*sets, name="nadir"):
    return load_scenario(name, map(parse_override, sets))


@pytest.mark.parametrize("name", shipped_scenarios())
def test_the_effective_scenario_loads_back_to_the_same_bits(name):
    scenario = load_scenario(name)
    assert parse_scenario(to_toml(scenario), "again") == scenario
    assert scenario.name == name
    assert description(shipped_scenarios()[name])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("max_torque_nm", "max_torque", "wheels[0].max_torque: unknown key. Did you mean max_torque_nm?"),
        ("[environment]", "[enviroment]", "enviroment: unknown key. Did you mean environment?"),
        ('"mekf"', '"mefk"', 'fsw.estimator.kind: there is no "mefk". Did you mean mekf?'),
        ('kind = "mekf"', "", "fsw.estimator.kind: missing. Choose from passthrough, mekf"),
        ("k = 4.0", "", "fsw.controller.k: missing. Give a number, three numbers or a 3 x 3 matrix"),
        ("k = 4.0", "k = [1, 2]", "fsw.controller.k: expected a number, three numbers or three rows of three"),
        ("k = 4.0", "k = nan", "fsw.controller.k: must be a finite number"),
        ("duration_s = 60", "duration_s = -1", "duration_s: expected a number above 0, got -1"),
        ("duration_s = 60", "duration_s = 1e12", "duration_s: gives 10000000000000 ticks"),
        ("duration_s = 60", "duration_s = ", "not valid TOML: Invalid value (at line 4"),
        ("seed = 1", "seed = true", "seed: expected a whole number"),
        ("[3.083, 3.083, 2.083]", "[[3, 0.1, 0], [0.2, 3, 0], [0, 0, 2]]", "spacecraft.inertia_kg_m2: not symmetric"),
        ("[3.083, 3.083, 2.083]", "[3, 3, -2]", "spacecraft.inertia_kg_m2: not positive definite"),
        ("[3.083, 3.083, 2.083]", "[1e-3, 1e-3, 1e-3]", "spacecraft.inertia_kg_m2: smaller than that of the wheels"),
        (
            "euler321_deg = [20, -15, 15]",
            "quaternion_wxyz = [1, 1, 0, 0]",
            "spacecraft.attitude.quaternion_wxyz: has length",
        ),
        ("euler321_deg", "mrp = [0, 0, 0], euler321_deg", "spacecraft.attitude: give only one of mrp and euler321_deg"),
        ("rate_deg_s", "rate_rpm = [0, 0, 0]\nrate_deg_s", "spacecraft: give only one of rate_deg_s and rate_rpm"),
        ("axis = [1, 1, 1]", "axis = [0, 0, 0]", "wheels[0].axis: has no length"),
        ("max_speed_rpm = 6000", "max_speed_rpm = 60\nspeed_rpm = 61", "wheels[0]: the speed at t = 0 is above"),
        ("altitude_km = 650", "altitude_km = 650\neccentricity = 0.5", "orbit: the perigee is 2864 km below"),
        ("rate_hz = 5", "rate_hz = 50", "sensors.star_tracker.rate_hz: faster than the loop's 10 Hz"),
        ("[[requirements]]", "[requirements]", "requirements: expected a list. Write [[requirements]]"),
        ("pointing_rms_arcsec", "pointing_rms", 'requirements[0].metric: there is no "pointing_rms". Did you mean'),
        ("max = 30", "", "requirements[0]: give max or min"),
    ],
)
def test_an_error_names_the_file_the_key_and_the_cause(old, new, message):
    with pytest.raises(InputError, match="^" + re.escape(f"sat.toml: {message}")):
        parse_scenario(NADIR.replace(old, new, 1), "sat.toml")


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("mrp_tracking", "environment.gravity_gradient=true", "environment.gravity_gradient: needs an [orbit]"),
        ("mrp_tracking", "fsw.guidance.kind=nadir", "fsw.guidance: pointing relative to nadir needs an [orbit]"),
        ("mrp_tracking", "sensors={gyro={}}", "fsw.controller: this law needs the attitude"),
        ("nadir", "sensors={gyro={}}", "fsw.estimator: mekf needs [sensors.star_tracker]"),
        ("nadir", "environment.drag=true", "need [spacecraft.box]"),
        ("first_day", "environment.j2=true", "SGP4 has it already"),
        ("first_day", "orbit.inclination_deg=5", "inclination_deg can have no effect"),
        ("nadir", "magnetorquers.max_dipole_a_m2=1", "needs [sensors.magnetometer]"),
        ("wheel_failure", "faults[0].device=wheel_5", 'faults[0]: there is no device "wheel_5"'),
        ("wheel_failure", "faults[0].device=gyro", "gyro cannot be dead"),
        ("wheel_failure", "faults[0].size_deg=1", "size_deg does not apply"),
        ("nadir", 'telecommands=[{mode="sun_safe"}]', "telecommands[0]: mode: needs an [fsw.modes]"),
        ("nadir", "telecommands=[{controller={kk=1}}]", "telecommands[0]: controller.kk: unknown key"),
        ("nadir", "wheels[4].axis=[1,0,0]", "wheels is a list of 4, numbered from 0"),
        ("nadir", "seed.x=1", "seed has no part x"),
        ("nadir", "fsw.controller.kk=1", "nadir (as overridden): fsw.controller.kk: unknown key. Did you mean k"),
        ("nadir", "seed", "write dotted.key=VALUE"),
        ("nadir", "seed=[1", "the value is not TOML"),
        ("nadr", "seed=1", "nadr: no such file or shipped scenario. Did you mean nadir?"),
        ("missing.toml", "seed=1", "missing.toml: No such file"),
    ],
)
def test_a_setting_that_could_not_take_effect_is_refused(name, change, message):
    with pytest.raises(InputError, match=re.escape(message)):
        with_sets(change, name=name)


@given(st.data())
def test_any_wrong_value_gets_an_input_error_and_no_other_exception(data):
    lines = to_toml(load_scenario("nadir")).splitlines()
    index = data.draw(st.sampled_from([i for i, line in enumerate(lines) if " = " in line]))
    value = data.draw(
        st.sampled_from(["0", "-1", "1e29", "1e-300", '""', "[]", "[[]]", "{}", "[{}]", "true", "1979-05-27"])
    )
    lines[index] = f"{lines[index].partition(' = ')[0]} = {value}"
    try:
        assert parse_scenario("\n".join(lines), "sat.toml").ticks > 0
    except InputError as error:
        assert str(error).startswith("sat.toml: ")


def test_an_override_replaces_the_files_other_spelling():
    scenario = with_sets(
        "wheels.1.max_speed_deg_s=180", "spacecraft.attitude.mrp=[0, 0, 1]", "fsw.controller.kind=none"
    )
    assert [wheel.max_speed_rad_s for wheel in scenario.wheels[:2]] == pytest.approx([200 * np.pi, np.pi])
    assert scenario.spacecraft.attitude.quaternion == (0, 0, 0, 1)
    assert type(scenario.fsw.controller).__name__ == "NoControlConfig"


def test_a_quaternion_rounded_to_four_digits_is_normalised():
    scenario = with_sets("spacecraft.attitude={quaternion_wxyz=[0.7071, 0, 0.7071, 0]}")
    assert scenario.spacecraft.attitude.quaternion == pytest.approx([0.5**0.5, 0, 0.5**0.5, 0], abs=1e-15)


def test_an_impossible_inertia_is_warned_of():
    assert "triangle inequality" in " ".join(with_sets("spacecraft.inertia_kg_m2=[1, 1, 3]").concerns())
    assert not list(with_sets().concerns())


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_marks_encodings_and_line_ends_do_not_matter(tmp_path, encoding, newline):
    (tmp_path / "sat.toml").write_bytes(f"# 30° off\n{NADIR}".replace("\n", newline).encode(encoding))
    assert load_scenario(tmp_path / "sat.toml") == load_scenario("nadir")


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"\n# 30\xb0", "line 2: not UTF-8"), (b"#" * 2**21, "over the limit"), (b"a = " + b"[" * 5000, "not valid TOML")],
    ids=["code page", "huge", "deep"],
)
def test_a_file_that_cannot_be_a_scenario_is_refused(tmp_path, data, message):
    (tmp_path / "sat.toml").write_bytes(data)
    with pytest.raises(InputError, match=message):
        load_scenario(tmp_path / "sat.toml")


def test_the_key_reference_is_current_and_explains_every_key():
    text = reference.markdown()
    assert (Path(__file__).parents[2] / "docs" / "keys.md").read_text() == text, "run: make docs"
    assert "|  |\n" not in text


def test_a_file_is_laid_over_its_base(tmp_path):
    (tmp_path / "sat.toml").write_text('base = "nadir"\n[spacecraft]\nrate_rpm = [60, 0, 0]\n[fsw.controller]\nk = 9')
    (tmp_path / "test.toml").write_text('base = "sat.toml"\nspacecraft.rate_deg_s = [0, 180, 0]\nrequirements = []')
    scenario = load_scenario(tmp_path / "test.toml")
    assert scenario.spacecraft.rate_rad_s == pytest.approx([0, np.pi, 0])
    assert (scenario.name, scenario.fsw.controller.k, scenario.fsw.controller.p) == ("test", 9, 3.5)
    assert (len(scenario.wheels), scenario.requirements) == (4, ())


def test_a_file_that_is_its_own_base_is_refused(tmp_path):
    (tmp_path / "sat.toml").write_text('base = "sat.toml"')
    with pytest.raises(InputError, match="at most 8 deep"):
        load_scenario(tmp_path / "sat.toml")
