"""Three coils, along the body axes."""

from gnc_math.parameters import Spread, as_vector
from gnc_math.vectors import ZERO, Vec3, clip, vec3
from hil_bridge.messages import Floats
from plant_sim.sensors.device import DeviceConfig, Schedule


class MagnetorquersConfig(DeviceConfig, kw_only=True):
    """Three coils along the body axes. They take a new command at their own rate."""

    max_dipole_a_m2: Spread  # of each coil


class Magnetorquers:
    def __init__(self, config: MagnetorquersConfig, loop_hz: float) -> None:
        self._limits, self._schedule = as_vector(config.max_dipole_a_m2).tolist(), Schedule(config, loop_hz)
        self.dipole = ZERO

    def step(self, tick: int, command: Floats) -> Vec3:
        if arrived := self._schedule.delayed((command or ZERO) if self._schedule.due(tick) else ()):
            self.dipole = vec3([clip(m, -limit, limit) for m, limit in zip(arrived, self._limits, strict=True)])
        return self.dipole
