"""A bank of inertia models for the rate-limited law, after Shahrooei and Kazemi.

Each model predicts the pseudo-rate from the applied torque. The one with the least recent error flies.
"""

import math
from collections.abc import Iterator
from typing import Annotated

import numpy as np
from msgspec import Meta

from fsw.contracts import Signals, State, TrackingError
from fsw.controllers.rate_limited import InertiaModel, PseudoRate, RateLimited, RateLimitedConfig
from fsw.vehicle import Vehicle
from gnc_math.parameters import Factor, Inertia, NonNegative, Positive, as_matrix, impossible_inertia
from gnc_math.vectors import Vector, cross


class MultipleModelConfig(RateLimitedConfig, tag="multiple_model", kw_only=True):
    """The rate_limited law, switched among several inertias. It starts on the first."""

    models_kg_m2: Annotated[tuple[Inertia, ...], Meta(max_length=64)]  # in place of fsw.inertia_kg_m2
    memory_s: Positive = 2.0  # for how long a prediction error counts
    hysteresis: Factor = 1.5  # a rival must have this many times less error
    dwell_s: NonNegative = 0.5  # the least time between switches
    deadband_rad_s: NonNegative = 1e-3  # a prediction error that is too small to switch for


class MultipleModel(RateLimited):
    def __init__(self, config: MultipleModelConfig, vehicle: Vehicle) -> None:
        super().__init__(config, vehicle)
        if not config.models_kg_m2:
            raise ValueError("models_kg_m2 needs at least one inertia")
        self._bank = config
        self._models = [InertiaModel(as_matrix(each), config, self._dt) for each in config.models_kg_m2]
        self._model, self._active, self._dwelt = self._models[0], 0, math.inf
        self._body_rate = PseudoRate(config.filter_pole_1_s, self._dt)
        self._predictions, self._costs = np.zeros((len(self._models), 3)), np.zeros(len(self._models))
        self._ticks, self._last_torque = 0, np.zeros(3)

    def step(self, state: State, error: TrackingError) -> Vector:
        self._identify(state)
        self._switch()
        return super().step(state, error)

    def _identify(self, state: State) -> None:
        omega, memory = self._body_rate.step(state.q_bn), math.exp(-self._dt / self._bank.memory_s)
        torque = (state.actuation.torque_b + self._last_torque) / 2  # what a difference of two rates has felt
        self._ticks, self._last_torque = self._ticks + 1, state.actuation.torque_b
        if self._ticks <= 2:  # a rate takes two attitudes
            self._predictions[:] = omega
            return
        for prediction, model in zip(self._predictions, self._models, strict=True):
            momentum = model.inertia @ omega + state.actuation.wheel_momentum_b
            prediction += self._dt * model.inverse @ (torque - cross(omega, momentum))
        errors = omega - self._predictions
        self._predictions += (1 - memory) * errors
        self._costs = memory * self._costs + (1 - memory) * np.square(errors).sum(axis=1)

    def _switch(self) -> None:
        best, bank = int(self._costs.argmin()), self._bank
        self._dwelt += self._dt
        margin = self._costs[self._active] - bank.hysteresis * self._costs[best]
        if margin > bank.deadband_rad_s**2 and self._dwelt >= bank.dwell_s:
            self._model, self._active, self._dwelt = self._models[best], best, 0.0

    def signals(self) -> Signals:
        return {**super().signals(), "active_model": self._active + 1, "model_error_rad_s": np.sqrt(self._costs)}

    def concerns(self) -> Iterator[str]:
        yield from super().concerns()
        if self._bank.hysteresis == 1 and not self._bank.dwell_s:
            yield "switching stops only with hysteresis > 1 or dwell_s > 0"
        for index, model in enumerate(self._bank.models_kg_m2):
            yield from (f"models_kg_m2[{index}]: {concern}" for concern in impossible_inertia(model))
