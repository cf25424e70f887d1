import numpy as np

from flatsat.plugin import Config, Controller, Positive, State, TrackingError, Vehicle


class SlidingModeConfig(Config):
    max_torque_nm: Positive
    slope_1_s: Positive = 2.0
    layer_rad_s: Positive = 0.01


class SlidingMode(Controller):
    """Drives s = dw + slope sigma to zero, smoothly inside a boundary layer."""

    def __init__(self, config: SlidingModeConfig, vehicle: Vehicle) -> None:
        self.config, self.s = config, np.zeros(3)

    def step(self, state: State, error: TrackingError) -> np.ndarray:
        self.s = error.omega_br_b + self.config.slope_1_s * error.sigma_br
        return -self.config.max_torque_nm * np.tanh(self.s / self.config.layer_rad_s)

    def signals(self) -> dict[str, np.ndarray]:
        return {"surface_rad_s": self.s}
