"""Wraps a user's module, so that the executive gets well-formed results or a clear error."""

import math
import traceback
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from fsw.contracts import Estimate, FlightSoftwareError, Module, Reference, Signals
from fsw.vehicle import Vehicle
from gnc_math.parameters import Config
from gnc_math.rotations import Quat, normalised
from gnc_math.vectors import Vector, vec3


def describe(error: BaseException, filename: str) -> str:
    """The error, and the last line of the user's file that led to it."""
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == filename]
    return f"{type(error).__name__}: {error}" + (f" ({filename}, line {lines[-1]})" if lines else "")


class Foreign(Module):
    def __init__(self, module: Any, role: str, config: Config, vehicle: Vehicle) -> None:
        self._name, self._filename = module.__name__, module.step.__code__.co_filename
        self._checked: Callable[[Any], Any] = _CHECKS[role]
        try:
            self._module = module(config, vehicle)
            self._concerns = [str(concern) for concern in self._module.concerns()]
        except Exception as error:
            raise ValueError(describe(error, self._filename)) from None
        self.needs_attitude = getattr(self._module, "needs_attitude", True)
        self.finds_attitude, self.surprises = True, dict[str, float]()

    def trust_gyro(self, trusted: bool) -> None:
        self._guarded("trust_gyro", lambda: self._module.trust_gyro(trusted))

    def step(self, *inputs: Any) -> Any:
        return self._guarded("step", lambda: self._checked(self._module.step(*inputs)))

    def signals(self) -> Signals:
        signals: Signals = self._guarded(
            "signals",
            lambda: {str(name): np.array(value, dtype=float).ravel() for name, value in self._module.signals().items()},
        )
        return signals

    def concerns(self) -> Iterator[str]:
        yield from self._concerns

    def _guarded(self, method: str, call: Callable[[], Any]) -> Any:
        try:
            return call()
        except Exception as error:
            raise FlightSoftwareError(f"{self._name}.{method} failed: {describe(error, self._filename)}") from None


def _numbers(value: Any, *lengths: int) -> Vector:
    array = np.array(value, dtype=float)
    if array.ndim != 1 or (lengths and len(array) not in lengths) or not (np.abs(array) < 1e29).all():
        raise ValueError(f"expected {lengths[0] if lengths else 'some'} finite numbers, got {value!r}")
    return array


def _attitude(value: Any) -> Quat:
    q = _numbers(value, 4).tolist()
    if abs(math.hypot(*q) - 1) > 0.01:
        raise ValueError(f"expected a unit quaternion, got {value!r}")
    return normalised(q)


def _estimate(result: Estimate | None) -> Estimate | None:
    if result is None:
        return None
    omega, sigma = _numbers(result.omega_bn_b, 3).tolist(), _numbers(result.sigma_rad, 3, 0).tolist()
    return Estimate(_attitude(result.q_bn), vec3(omega), tuple(sigma))


def _reference(result: Reference) -> Reference:
    rates = (vec3(_numbers(each, 3).tolist()) for each in (result.omega_rn_r, result.alpha_rn_r))
    return Reference(_attitude(result.q_rn), *rates)


_CHECKS: dict[str, Callable[[Any], Any]] = {
    "estimator": _estimate,
    "guidance": _reference,
    "controller": lambda torque: _numbers(torque, 3),
}
