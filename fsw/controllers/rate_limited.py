"""Adaptive output feedback under rate limits, after Shahrooei and Kazemi.

v = 2 Xi(q)' z, with z the derivative of the error quaternion q through a low-pass filter of unit gain
u = -J Kv^-1 (q_v + k5 v),  Kv = diag(k4 / (k_i^2 - v_i^2))
(J^-1)' = gamma M(Kv v)' u, normalised and projected
"""

import math
from collections.abc import Iterator
from typing import Annotated

import numpy as np
from msgspec import Meta

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.controllers.terms import entries, projected, symmetric_outer
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Factor, NonNegative, Positive, Spread, as_vector
from gnc_math.rotations import Quat, conjugate, multiply
from gnc_math.vectors import Matrix, Vector

_LEAST_ROOM = 1e-3  # of k^2: how close to the barrier the adaptation and the Lyapunov value are taken


class RateLimitedConfig(Config, tag="rate_limited"):
    """Holds an attitude with no gyro, keeps each rate inside a limit, and adapts the inertia."""

    rate_limit_rad_s: Spread  # k1, k2 and k3, on the rate relative to the reference
    k4: Positive  # divides the whole gain
    k5: Positive  # the damping, s
    margin: Annotated[float, Meta(ge=0, lt=1)] = 0.05  # the barrier stands this share inside the limit
    gamma: NonNegative = 0.0  # the adaptation gain; zero keeps the inertia fixed
    filter_pole_1_s: Positive = 30.0  # of the pseudo-rate filter
    max_adaptation_1_s: Positive = 0.1  # the fastest relative change of the inertia
    inertia_range: Factor = 100.0  # the principal moments stay within this factor of the first ones


class PseudoRate:
    """The rate of a quaternion, filtered. It is exact for a quaternion that moves linearly between ticks."""

    def __init__(self, pole: float, dt: float) -> None:
        self._memory, self._dt = math.exp(-pole * dt), dt
        self._last: Vector | None = None
        self._z = np.zeros(4)

    def step(self, q: Quat) -> Vector:
        now = np.array(q)
        last = now if self._last is None else self._last
        sign = math.copysign(1, now @ last)
        self._z = self._memory * sign * self._z + (1 - self._memory) * (now - sign * last) / self._dt
        self._last = now
        return np.array(multiply(conjugate(q), (2 * self._z).tolist())[1:])


class InertiaModel:
    def __init__(self, inertia: Matrix, config: RateLimitedConfig, dt: float) -> None:
        self.inertia, self.inverse = inertia, np.linalg.inv(inertia).astype(float)
        least, _, most = np.linalg.eigvalsh(self.inverse)
        self._bounds = (least / config.inertia_range, most * config.inertia_range)
        self._config, self._dt = config, dt

    def adapt(self, y: Vector, torque: Vector) -> None:
        change = self._config.gamma * symmetric_outer(y, torque)
        change /= 1 + np.linalg.norm(self.inertia @ change) / self._config.max_adaptation_1_s
        self.inverse = projected(self.inverse + self._dt * change, *self._bounds)
        self.inertia = np.linalg.inv(self.inverse).astype(float)


class RateLimited(Controller):
    def __init__(self, config: RateLimitedConfig, vehicle: Vehicle) -> None:
        self._config, self._dt = config, vehicle.period_s
        self._k_squared = as_vector(config.rate_limit_rad_s) ** 2
        if not self._k_squared.all():
            raise ValueError("the law needs rate_limit > 0")
        self._rate = PseudoRate(config.filter_pole_1_s, self._dt)
        self._model = InertiaModel(vehicle.inertia, config, self._dt)
        self._q0, self._v = 1.0, np.zeros(3)

    def step(self, state: State, error: TrackingError) -> Vector:
        k4, k5 = self._config.k4, self._config.k5
        if self._config.gamma and not state.actuation.saturated:
            self._model.adapt(k4 * self._v / self._room(_LEAST_ROOM), state.actuation.torque_b)
        self._q0, self._v = error.q_br[0], self._rate.step(error.q_br)
        room = self._room()
        inside = -room * (np.array(error.q_br[1:]) + k5 * self._v)
        braking = -self._k_squared * k5 * self._v  # past the barrier, the law as printed changes sign
        return self._model.inertia @ np.where(room > 0, inside, braking) / k4

    def _room(self, least: float = 0.0) -> Vector:
        """k^2 - v^2. The margin allows for the filter's lag, and for torques that push across the barrier."""
        return np.maximum(self._k_squared - (self._v / (1 - self._config.margin)) ** 2, least * self._k_squared)

    def signals(self) -> Signals:
        barrier = self._config.k4 / 2 * np.log(self._k_squared / self._room(_LEAST_ROOM)).sum()
        lyapunov = 2 * (1 - self._q0) + barrier
        return {"pseudo_rate_rad_s": self._v, "inertia_kg_m2": entries(self._model.inertia), "lyapunov": lyapunov}

    def concerns(self) -> Iterator[str]:
        damping = self._config.k5 * self._k_squared.max() / self._config.k4 * self._dt
        if damping >= 1.5:
            yield f"the sampled loop needs k5 rate_limit^2 / k4 x period < 1.5, and it is {damping:.3g}"
        if self._config.max_adaptation_1_s * self._dt >= 1:
            yield "the inertia estimate is smooth only for max_adaptation_1_s x period < 1"
