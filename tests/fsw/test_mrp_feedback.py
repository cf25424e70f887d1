import numpy as np
import pytest

import flatsat


def test_mrp_tracking_gives_the_expected_error():
    error_deg = flatsat.fly("mrp_tracking")["pointing_error_deg"][-1]
    assert np.tan(np.radians(error_deg) / 4) == pytest.approx(0.0262, abs=0.002)


def test_nadir_meets_its_requirement_on_twenty_seeds():
    figures = []
    for seed in range(20):
        flight = flatsat.fly("nadir", {"seed": seed})
        figures.append(3600 * np.sqrt(np.mean(flight["pointing_error_deg"][400:] ** 2)))
        assert flight.summary["requirements"][0]["value"] == pytest.approx(figures[-1])
    print(f"from {min(figures):.1f} to {max(figures):.1f} arcsec")
    assert max(figures) < 30
    assert len(set(figures)) == 20


def test_the_integral_stands_still_while_the_wheels_saturate():
    weak = {f"wheels[{i}].max_torque_nm": 1e-4 for i in range(4)}
    flight = flatsat.fly("nadir", weak | {"fsw.controller.ki": 0.05, "duration_s": 20, "requirements": []})
    assert np.abs(flight["controller_z_nm_s"][:-1]).max() < 0.02  # unchecked, k sigma t would reach 8


def test_the_integral_limit_bounds_the_torque_that_is_cancelled():
    still = {"fsw.guidance": {"kind": "inertial"}, "spacecraft.rate_deg_s": [0, 0, 0], "duration_s": 600}
    push = {"disturbances[0].torque_nm": [0.5, 0, 0], "fsw.controller.integral_limit_nm_s": 4}
    error_deg = flatsat.fly("mrp_tracking", still | push)["pointing_error_deg"][-1]
    assert np.tan(np.radians(error_deg) / 4) == pytest.approx((0.5 - 10 * 0.005 * 4) / 5, rel=1e-3)
