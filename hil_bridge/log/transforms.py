"""Attitude and position as Foxglove's well-known FrameTransforms, which its 3D panel draws."""

from msgspec import Struct

from hil_bridge.messages import Floats

TOPIC, SCHEMA = "/tf", "foxglove.FrameTransforms"


class _Time(Struct, gc=False):
    sec: int
    nsec: int


class _Vector3(Struct, gc=False):
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0


class _Quaternion(Struct, gc=False):
    w: float = 1.0
    x: float = 0.0
    y: float = 0.0
    z: float = 0.0


class _Transform(Struct, gc=False):
    timestamp: _Time
    parent_frame_id: str
    child_frame_id: str
    translation: _Vector3
    rotation: _Quaternion


class FrameTransforms(Struct, gc=False):
    transforms: tuple[_Transform, ...]


def transforms(time_ns: int, position: Floats, attitudes: dict[str, Floats]) -> FrameTransforms:
    """The frame `spacecraft` moves with it but keeps the inertial axes. Each of `attitudes` is a child of that."""
    time, here = _Time(*divmod(time_ns, 10**9)), _Vector3()
    turned = [
        _Transform(time, "spacecraft", name, here, _Quaternion(*q)) for name, q in attitudes.items() if len(q) == 4
    ]
    return FrameTransforms(
        (_Transform(time, "inertial", "spacecraft", _Vector3(*position[:3]), _Quaternion()), *turned)
    )
