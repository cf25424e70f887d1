"""The error between the body and its reference."""

import numpy as np

from fsw.contracts import Estimate, Reference, TrackingError
from gnc_math.compiled import kernel
from gnc_math.rotations import Quat, mrp_from_quat, relative, to_frame
from gnc_math.vectors import Vec3, Vector, cross, store, sub


def tracking_error(estimate: Estimate, reference: Reference) -> TrackingError:
    parts = np.empty(12)
    q_br = _error(estimate.q_bn, estimate.omega_bn_b, reference.q_rn, reference.omega_rn_r, reference.alpha_rn_r, parts)
    return TrackingError(q_br, parts[:3], parts[3:6], parts[6:9], parts[9:])


@kernel
def _error(q_bn: Quat, omega: Vec3, q_rn: Quat, omega_rn_r: Vec3, alpha_rn_r: Vec3, parts: Vector) -> Quat:
    q_br = relative(q_bn, q_rn)
    omega_rn_b = to_frame(q_br, omega_rn_r)
    alpha_b = sub(to_frame(q_br, alpha_rn_r), cross(omega, omega_rn_b))
    store(parts, 0, mrp_from_quat(q_br) + sub(omega, omega_rn_b) + omega_rn_b + alpha_b)
    return q_br
