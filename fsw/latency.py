"""Brings late attitude readings up to the present."""

from msgspec.structs import replace

from fsw.vehicle import Vehicle
from gnc_math.rotations import quat_from_rotvec, to_frame, turned
from gnc_math.vectors import Vec3, scale
from hil_bridge.messages import SensorFrame


def has_latency(vehicle: Vehicle) -> bool:
    return any(sheet and sheet.latency_s for sheet in (vehicle.star_tracker, vehicle.magnetometer, vehicle.sun))


def up_to_date(frame: SensorFrame, omega: Vec3, vehicle: Vehicle) -> SensorFrame:
    """As if the body had turned steadily at `omega` since each sample. The gyro's own latency is left as it is."""
    frame = replace(frame)
    if frame.star_q_bn and vehicle.star_tracker:
        frame.star_q_bn = turned(frame.star_q_bn, scale(vehicle.star_tracker.latency_s, omega))
    if frame.magnetic_t and vehicle.magnetometer:
        frame.magnetic_t = to_frame(quat_from_rotvec(scale(vehicle.magnetometer.latency_s, omega)), frame.magnetic_t)
    if frame.sun_b and vehicle.sun:
        frame.sun_b = to_frame(quat_from_rotvec(scale(vehicle.sun.latency_s, omega)), frame.sun_b)
    return frame
