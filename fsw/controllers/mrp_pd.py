"""Proportional-derivative feedback on modified Rodrigues parameters:  u = -K sigma - P dw"""

import math
from collections.abc import Iterator

import numpy as np

from fsw.contracts import Controller, Signals, State, TrackingError
from fsw.controllers.conditions import positive_definite, slow_enough
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config, Gain, Positive, as_matrix, smallest_eigenvalue
from gnc_math.vectors import Matrix, Vector


class MrpPdConfig(Config, tag="mrp_pd"):
    """Plain feedback with no model. It lags a moving reference."""

    one_of = ("p", "damping_ratio")

    k: Gain  # on the attitude error, N m
    p: Gain | None = None  # on the rate error, N m s
    damping_ratio: Positive | None = None  # in place of p, which is then damping_ratio sqrt(k J)

    def __post_init__(self) -> None:
        if self.p is None and self.damping_ratio is None:
            raise ValueError("give p or damping_ratio")
        if self.p is None and smallest_eigenvalue(self.k) <= 0:
            raise ValueError("damping_ratio needs k > 0")


class MrpPd(Controller):
    def __init__(self, config: MrpPdConfig, vehicle: Vehicle) -> None:
        self._vehicle, self._k, self._designed = vehicle, as_matrix(config.k), config.p is None
        self._p = rate_gain(config, vehicle.inertia)
        self._scalar_k = config.k if isinstance(config.k, float) else None
        self._error: TrackingError | None = None

    def step(self, state: State, error: TrackingError) -> Vector:
        self._error = error
        return -self._k @ error.sigma_br - self._p @ error.omega_br_b

    def signals(self) -> Signals:
        inertia, signals = self._vehicle.inertia, dict[str, float | Vector]()
        if self._error is not None and self._scalar_k is not None:  # the proof needs a scalar k
            dw, sigma = self._error.omega_br_b, self._error.sigma_br
            signals["lyapunov"] = dw.dot(inertia.dot(dw)) / 2 + 2 * self._scalar_k * math.log1p(sigma.dot(sigma))
        if self._designed:
            signals["decay_time_s"] = 2 * inertia.diagonal() / self._p.diagonal()
        return signals

    def concerns(self) -> Iterator[str]:
        yield from positive_definite(k=self._k, p=self._p)
        yield from slow_enough("p", self._p, self._vehicle)


def rate_gain(config: MrpPdConfig, inertia: Matrix) -> Matrix:
    """P as given, or damping_ratio sqrt(K J), mode by mode."""
    if config.p is not None:
        return as_matrix(config.p)
    k, root = as_matrix(config.k), np.linalg.cholesky(inertia)
    inverse = np.linalg.inv(root)
    values, modes = np.linalg.eigh(inverse @ (k + k.T) / 2 @ inverse.T)
    return np.asarray((config.damping_ratio or 1) * root @ (modes * np.sqrt(values)) @ modes.T @ root.T)
