"""Every kind of fault against detection time and outcome, for docs/missions.md: python -m benchmarks.faults"""

from collections.abc import Iterator
from typing import Any

import flatsat
from flatsat.tables.block import MODES
from plant_sim.faults import SENSOR_FAULTS, WHEEL_FAULTS

# FAST-D fails in mid-slew. The CubeSat, for the sensors that FAST-D lacks, fails while on nadir in sunlight.
FAST_D = ("wheel_failure", 66.0, {"fsw.modes.start": "pointing"})
CUBESAT = (
    "first_day",
    200.0,
    {
        "duration_s": 1500,
        "orbit.epoch": "2021-11-13T14:20:00Z",
        "spacecraft.attitude": {"frame": "lvlh"},
        "spacecraft.rate_deg_s": [0, 0, 0],
        "fsw.modes.start": "pointing",
    },
)


def cases() -> Iterator[tuple[str, str]]:
    yield from (("wheel_2", kind) for kind in WHEEL_FAULTS)
    for device in ("tachometer_2", "gyro", "star_tracker", "position", "magnetometer", "sun"):
        yield from ((device.removesuffix("_2") if kind == "absent" else device, kind) for kind in SENSOR_FAULTS)


def fly(device: str, kind: str, **overrides: Any) -> dict[str, Any]:
    name, at_s, changes = CUBESAT if device in ("magnetometer", "sun") else FAST_D
    watch = [{"metric": metric, "max": 0} for metric in ("detection_time_s", "false_alarm_s")]
    fault = {"device": device, "kind": kind, "at_s": at_s}
    flight = flatsat.fly(name, changes | {"faults": [fault], "requirements": watch} | overrides)
    detection, false_alarm = (verdict["value"] for verdict in flight.summary["requirements"])
    return {
        "detection_s": detection,
        "false_alarm": false_alarm > 0,
        "mode": MODES[int(flight["mode"][-2])],
        "worst_deg": flight["pointing_error_deg"][round(10 * at_s) :].max(),
        "last_deg": flight["pointing_error_deg"][-100:].max(),
    }


def _angle(degrees: float) -> str:
    return (
        f"{degrees:.2g}°"
        if 0.1 < degrees < 99
        else f"{degrees:.0f}°"
        if degrees > 1
        else f"{3600 * degrees:.0f} arcsec"
    )


def main() -> None:
    print("| device | fault | isolated after | worst error | error at the end |\n|---|---|---|---|---|")
    for device, kind in cases():
        result = fly(device, kind)
        found = "never" if result["detection_s"] is None else f"{result['detection_s']:.1f} s"
        found += " (and a sound device)" * result["false_alarm"]
        last = _angle(result["last_deg"]) + f", in {result['mode']}" * (result["mode"] != "pointing")
        print(f"| {device} | {kind} | {found} | {_angle(result['worst_deg'])} | {last} |")


if __name__ == "__main__":
    main()
