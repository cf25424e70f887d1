import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation
from scipy.stats import chi2

import flatsat
from fsw.estimators.triad import triad
from plant_sim.plant import Plant
from tests.support import ARCSEC, rotation, scenario


def closed_loop(config, tamper):
    """Returns the estimate's error at each tick, in arcsec, and the flight software."""
    plant, executive, errors = Plant(config), config.executive(), []
    for tick in range(config.ticks):
        command = executive.step(tick, tamper(plant.sense()))
        errors.append((rotation(plant.truth.q_bn).inv() * rotation(command.q_bn)).magnitude() / ARCSEC)
        plant.step(command)
    return np.array(errors), executive


def turned_by(degrees, frame):
    if not frame.star_q_bn:
        return frame
    wrong = rotation(frame.star_q_bn) * Rotation.from_euler("x", degrees, degrees=True)
    return replace(frame, star_q_bn=tuple(wrong.as_quat(scalar_first=True)))


def test_the_normalised_error_is_inside_the_chi_square_bounds_over_many_seeds():
    seeds, ticks, squares = 100, [0, 20, 50, 101, 200, 299], []
    for seed in range(seeds):
        bias = np.random.default_rng(seed).normal(0, 10, 3)  # as the filter expects it
        changes = {"seed": seed, "duration_s": 30, "sensors.gyro.bias_deg_h": bias, "requirements": []}
        flight = flatsat.fly("nadir", changes)
        squares.append(((flight["estimate_error_arcsec"] / flight["estimate_sigma_arcsec"]) ** 2).sum(axis=1)[:-1])
    low, high = chi2.interval(1 - 0.01 / len(ticks), 3 * seeds)
    totals = np.sum(squares, axis=0)
    print(
        f"mean {totals.mean() / seeds:.2f}, at the ticks {totals[ticks] / seeds}, bounds {low / seeds}, {high / seeds}"
    )
    assert ((low < totals[ticks]) & (totals[ticks] < high)).all()
    assert totals.mean() / seeds == pytest.approx(3, rel=0.08)


def test_the_steady_state_matches_farrenkopfs_closed_form():
    still = {"spacecraft": {"inertia_kg_m2": [3, 3, 2]}, "environment": {}, "fsw": {"estimator": {"kind": "mekf"}}}
    flight = flatsat.fly("nadir", still | {"duration_s": 4000})
    dt, noise = 0.2, np.array([10, 10, 40])
    s_u, s_v = 0.5 / 60 * dt**1.5 / noise, 0.05 * 60 * dt**0.5 / noise
    root = np.sqrt(4 + s_v**2 + s_u**2 / 12)
    zeta = (root + s_u / 2 + np.sqrt(s_v**2 + root * s_u + s_u**2 / 3)) / 2
    before, after = noise * np.sqrt(zeta**2 - 1), noise * np.sqrt(1 - zeta**-2)
    assert (before > flight["estimate_sigma_arcsec"][-2]).all()
    assert_allclose(flight["estimate_sigma_arcsec"][-3], after, rtol=1e-4)
    assert_allclose(np.sqrt(np.mean(flight["estimate_error_arcsec"][10000:-1:2] ** 2, axis=0)), after, rtol=0.06)


def test_the_gyro_bias_is_found():
    flight = flatsat.fly("nadir", {"duration_s": 600})
    assert_allclose(flight["estimator_gyro_bias_rad_s"][-2] / ARCSEC, [5, -3, 4], atol=0.6)


def test_outliers_are_gated():
    errors, executive = closed_loop(scenario(), lambda frame: turned_by(5 * (frame.tick % 50 == 20), frame))
    assert errors[100:].max() < 40
    assert executive.signals()["estimator_outliers"] == (12,)
    assert executive.signals()["estimator_restarts"] == (0,)


def test_a_lost_attitude_is_recovered():
    errors, executive = closed_loop(scenario(), lambda frame: turned_by(120 * (frame.tick == 0), frame))
    assert errors[5] > 100 * 3600
    assert errors[200:].max() < 60
    assert executive.signals()["estimator_restarts"] == (1,)


def test_a_bias_far_beyond_the_expected_one_is_recovered_from():
    assert flatsat.fly("nadir", {"sensors.gyro.bias_deg_h": [2000, -1500, 900]}).summary["passed"]


def test_the_filter_works_on_perfect_sensors():
    flight = flatsat.fly("peer", {"duration_s": 100, "fsw.estimator.kind": "mekf"})
    assert np.nanmax(np.abs(flight["estimate_error_arcsec"])) < 1


@pytest.mark.parametrize("kind", ["mekf", "passthrough"])
def test_a_second_without_frames_in_mid_slew_is_coasted_on_the_model(kind):
    config = scenario(fsw__estimator={"kind": kind})
    errors, _ = closed_loop(config, lambda frame: None if 20 <= frame.tick < 30 else frame)
    assert errors[29] < 200  # the body turns 5 degrees meanwhile, and a held rate would be 0.7 degrees out


def test_nothing_is_commanded_before_the_first_attitude_fix():
    frame = Plant(scenario()).sense()
    command = scenario().executive().step(0, replace(frame, star_q_bn=()))
    assert command.torque_nm == (0, 0, 0, 0)
    assert not command.q_bn


def test_the_position_is_carried_between_slow_fixes():
    slow, fast = (flatsat.fly("nadir", {"sensors.position.rate_hz": rate}) for rate in (0.02, 10))
    assert_allclose(slow["q_bn"], fast["q_bn"], atol=1e-8)


@pytest.mark.parametrize("seed", range(3))
def test_with_no_gyro_the_filter_estimates_the_rate_and_nadir_is_still_met(seed):
    flight = flatsat.fly(
        "nadir", {"sensors": {"star_tracker": {"rate_hz": 5, "noise_arcsec": [10, 10, 40]}}, "seed": seed}
    )
    assert flight.summary["passed"]
    assert np.abs(flight["estimate_rate_rad_s"] - flight["rate_rad_s"])[400:-1].max() < 10 * ARCSEC


@given(st.integers(0, 1000))
def test_triad_agrees_with_scipy(seed):
    first_b, second_b, first_n, second_n = np.random.default_rng(seed).normal(size=(4, 3))
    expected, _ = Rotation.align_vectors([first_n, second_n], [first_b, second_b], weights=[np.inf, 1])
    assert (rotation(triad(first_b, second_b, first_n, second_n)).inv() * expected).magnitude() < 1e-10


def test_latency_is_allowed_for():
    spinning = {
        "fsw.controller.kind": "none",
        "spacecraft.rate_deg_s": [0, 0, 2],
        "sensors.star_tracker.latency_s": 0.3,
    }
    flight = flatsat.fly("nadir", spinning)
    assert np.isnan(flight["estimate_q_bn"][:3]).all()
    assert np.nanmax(np.abs(flight["estimate_error_arcsec"][100:])) < 40  # the body turns 2160 meanwhile
