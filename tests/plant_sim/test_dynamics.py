import numpy as np
import pytest
from numpy.testing import assert_allclose

import flatsat
from gnc_math.parameters import as_matrix
from plant_sim.plant import DivergedError
from tests.support import column, open_loop, rotation, scenario

MU, RADIUS, J2 = 3.986004418e14, 6378137.0, 1.08262668e-3
WHEEL = {"axis": [0, 0, 1], "inertia_kg_m2": 0.01, "max_torque_nm": 0.1, "max_speed_rad_s": 50}


def at_rest(duration_s, **overrides):
    body = {"inertia_kg_m2": [3, 3, 2]}
    return scenario("mrp_tracking", **{"spacecraft": body, "disturbances": [], "duration_s": duration_s} | overrides)


def one_wheel(duration_s, command, **wheel):
    truths, _ = open_loop(at_rest(duration_s, wheels=[WHEEL | wheel]), lambda tick: [command])
    return column(truths, "wheel_rad_s")[:, 0], column(truths, "rate_rad_s")[:, 2]


def test_momentum_is_conserved_over_an_orbit_with_the_wheels_working():
    rough = {"viscous_friction_nm_s": 1e-6, "coulomb_friction_nm": 2e-4, "motor_lag_s": 0.05, "torque_step_nm": 1e-5}
    changes = {f"wheels[{i}].{key}": value for i in range(4) for key, value in rough.items()}
    sweep = {"kind": "mrp_sine", "amplitude": [0.2, 0.3, -0.3], "phase_deg": [0, 90, 0], "frequency_rad_s": 0.02}
    flight = flatsat.fly("peer", changes | {"environment.gravity_gradient": False, "fsw.guidance": sweep})
    config = scenario("peer")
    spin = np.array([wheel.inertia_kg_m2 * np.array(wheel.axis) for wheel in config.wheels])
    body = flight["rate_rad_s"] @ as_matrix(config.spacecraft.inertia_kg_m2) + flight["wheel_rad_s"] @ spin
    momentum = rotation(flight["q_bn"]).apply(body)
    assert np.ptp(flight["wheel_rad_s"][-3000:], axis=0).min() > 20
    assert np.linalg.norm(momentum - momentum[0], axis=1).max() < 1e-9 * np.linalg.norm(momentum[0])


def test_an_axisymmetric_body_precesses_as_in_the_closed_form():
    truths, _ = open_loop(at_rest(20, spacecraft__rate_rad_s=[0.3, 0, 3]))
    phase = (2 - 3) / 3 * 3 * 20
    assert_allclose(truths[-1].rate_rad_s, [0.3 * np.cos(phase), 0.3 * np.sin(phase), 3], atol=1e-7)


def test_gravity_gradient_gives_the_pitch_libration_period():
    body = {
        "inertia_kg_m2": [3, 3, 1],
        "attitude": {"frame": "lvlh", "euler321_deg": [0, 0.5, 0]},
        "rate_frame": "lvlh",
    }
    quarter = np.pi / 2 / np.sqrt(3 * MU / (RADIUS + 650e3) ** 3 * (3 - 1) / 3)
    changes = {"spacecraft": body, "wheels": [], "fsw.controller": {"kind": "none"}, "rate_hz": 1, "duration_s": 1500}
    flight = flatsat.fly("peer", changes | {"fsw.guidance": {"kind": "nadir"}})
    assert abs(np.argmin(flight["pointing_error_deg"]) - quarter) < 1


def test_an_ellipse_closes_after_keplers_period():
    axis = (MU * (7000 / (2 * np.pi)) ** 2) ** (1 / 3)
    orbit = {"semi_major_axis_km": axis / 1e3, "eccentricity": 0.1, "inclination_deg": 50, "raan_deg": 90}
    truths, _ = open_loop(at_rest(7000, orbit=orbit, rate_hz=1))
    assert_allclose(truths[0].position_m, [0, 0.9 * axis, 0], atol=1e-6)
    assert_allclose(truths[3500].position_m, [0, -1.1 * axis, 0], atol=1e-3)
    assert_allclose(truths[-1].position_m, truths[0].position_m, atol=1e-3)


def test_j2_turns_the_node_at_the_secular_rate():
    orbit = {"altitude_km": 650, "inclination_deg": 98}
    truths, _ = open_loop(at_rest(58640, orbit=orbit, environment={"j2": True}, rate_hz=0.1))
    normal, axis = np.cross(truths[-1].position_m, truths[-1].velocity_m_s), RADIUS + 650e3
    rate = -1.5 * J2 * (RADIUS / axis) ** 2 * np.sqrt(MU / axis**3) * np.cos(np.radians(98))
    assert np.arctan2(normal[0], -normal[1]) == pytest.approx(rate * 58640, rel=0.01)


def test_disturbances_integrate_to_their_closed_forms():
    constant = {"kind": "constant", "torque_nm": [0, 0, 0.01]}
    sine = {"kind": "sinusoidal", "amplitude_nm": [0, 0, 0.2], "frequency_rad_s": [1, 1, 2], "phase_deg": 30}
    truths, _ = open_loop(at_rest(5, disturbances=[constant, sine]))
    impulse = 0.01 * 5 + 0.2 / 2 * (np.cos(np.pi / 6) - np.cos(10 + np.pi / 6))
    assert truths[-1].rate_rad_s[2] == pytest.approx(impulse / 2, rel=1e-7)


def test_the_motor_torque_is_limited_and_reacts_on_the_body():
    speed, rate = one_wheel(2, command=5)
    assert 0.01 * (speed[-1] + rate[-1]) == pytest.approx(0.1 * 2)
    assert rate[-1] == pytest.approx(-0.1 * 2 / (2 - 0.01))


@pytest.mark.parametrize("way", [1, -1])
def test_a_wheel_reaches_its_speed_limit_and_never_passes_it(way):
    speed, rate = one_wheel(8, command=way * 0.093)
    assert np.abs(speed).max() <= 50
    assert speed[-1] == pytest.approx(way * 50, abs=1e-8)
    assert_allclose(2 * rate + 0.01 * speed, 0, atol=1e-13)


def test_viscous_friction_slows_a_wheel_exponentially():
    speed, _ = one_wheel(10, 0, speed_rad_s=40, viscous_friction_nm_s=1e-3)
    assert speed[-1] == pytest.approx(40 * np.exp(-10 * 1e-3 * (1 / 0.01 + 1 / 1.99)))


def test_coulomb_friction_stops_a_wheel_and_holds_it_against_a_small_command():
    speed, _ = one_wheel(10, 0.005, speed_rad_s=-10, coulomb_friction_nm=0.01)
    assert speed[30] == pytest.approx(-10 + 3 * 0.015 * (1 / 0.01 + 1 / 1.99))
    assert np.abs(speed[70:]).max() < 1e-9


@pytest.mark.parametrize("lag", [0.001, 0.3])
def test_motor_lag_gives_the_first_order_impulse(lag):
    _, rate = one_wheel(1, 0.05, motor_lag_s=lag)
    assert -1.99 * rate[-1] == pytest.approx(0.05 * (1 - lag * (1 - np.exp(-1 / lag))))


def test_commands_are_rounded_to_the_torque_step():
    _, rate = one_wheel(1, 0.026, torque_step_nm=0.01)
    assert -1.99 * rate[-1] == pytest.approx(0.03)


@pytest.mark.parametrize("delay", [0, 0.03, 0.1, 0.3, 0.45])
def test_a_command_acts_after_its_delay(delay):
    truths, _ = open_loop(at_rest(1, command_delay_s=delay), lambda tick: [0, 0, 0.2])
    assert truths[-1].rate_rad_s[2] == pytest.approx(0.2 * (1 - delay) / 2)


def test_divergence_names_the_time_and_the_cause():
    with pytest.raises(DivergedError, match=r"t = 3\.4 s: the body rate passed 50 rad/s"):
        open_loop(at_rest(10), lambda tick: [0, 0, 30])


def test_hidden_momentum_and_a_changing_inertia_conserve_the_total():
    stuck = {"kind": "stuck_wheel", "axis": [1, 0, 0], "momentum_nm_s": 0.5}
    payload = {
        "kind": "oscillating_payload",
        "axis": [0, 1, 0],
        "inertia_kg_m2": 0.1,
        "amplitude_deg": 90,
        "period_s": 4,
    }
    changes = [{"at_s": 3, "ramp_s": 4, "inertia_kg_m2": [5, 4, 3]}]
    rates = {"spacecraft__rate_rad_s": [0.1, 0.2, 0.3], "wheels": [WHEEL | {"speed_rad_s": 20}]}
    spinning = at_rest(12, disturbances=[stuck, payload], **rates)
    opening = at_rest(12, inertia_changes=changes, **rates)
    for config, hidden, inertia in [(spinning, [0.5, 0.1 * (np.pi / 2) ** 2, 0], [3, 3, 2]), (opening, 0, [5, 4, 3])]:
        truths, _ = open_loop(config)
        first, last = (
            rotation(truth.q_bn).apply(
                np.multiply(moments, truth.rate_rad_s) + hidden + [0, 0, 0.01 * truth.wheel_rad_s[0]]
            )
            for truth, moments in [(truths[0], [3, 3, 2]), (truths[-1], inertia)]
        )
        assert_allclose(last, first, atol=1e-7)
