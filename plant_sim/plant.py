"""The spacecraft as a stepper: sense, then step."""

import math
from collections import deque

import numpy as np

from gnc_math.orbits import J2, lvlh_attitude
from gnc_math.parameters import as_matrix
from gnc_math.rotations import multiply, to_frame
from gnc_math.vectors import ZERO, Vec3, Vector, add, cross, dot, scale, vec3
from hil_bridge.messages import ActuatorFrame, SensorFrame, Truth
from plant_sim.config import PlantConfig
from plant_sim.disturbances import disturbance_torque, wave_table
from plant_sim.dynamics import OMEGA, POSITION, SPEEDS, VELOCITY, Body, advance, body_table
from plant_sim.inertia import inertia_at
from plant_sim.sensors import Sensors
from plant_sim.wheels import spin_inertia, wheel_table


class DivergedError(Exception):
    """The motion has left what the simulation can follow."""


class Plant:
    def __init__(self, config: PlantConfig) -> None:
        self._config = config
        self._period = config.period_s
        self._x = initial_state(config)
        self._inertia, self._spin_inertia = as_matrix(config.spacecraft.inertia_kg_m2), spin_inertia(config.wheels)
        self._body = self._body_table()
        self._wheels = wheel_table(config.wheels)
        self._waves = wave_table(config.disturbances)
        self._sensors = Sensors(config.sensors, config.seed, config.rate_hz, len(config.wheels))

        self.idle = ActuatorFrame(0, (0.0,) * (len(config.wheels) or 3))  # the command that does nothing
        self._measured_delay = config.command_delay_s == "measured"
        delay_ticks = 0.0 if config.command_delay_s == "measured" else config.command_delay_s * config.rate_hz
        whole_ticks = math.floor(delay_ticks + 1e-9)
        self._late_share = max(delay_ticks - whole_ticks, 0.0)
        self._commands = deque([self.idle] * (whole_ticks + 2), maxlen=whole_ticks + 2)

        disturbance = disturbance_torque(self._waves.view(np.recarray), 0.0, vec3(self._x, OMEGA))
        self.truth = self._observe(0, ZERO, vec3([float(each) for each in disturbance]))

    def sense(self) -> SensorFrame:
        """Samples the sensors. Call it once in each tick."""
        return self._sensors.read(self.truth)

    def step(self, command: ActuatorFrame, round_trip_s: float = 0.0) -> None:
        """Flies one period. The older command acts until the delay is over."""
        self._commands.append(command)
        late = min(round_trip_s / self._period, 1.0) if self._measured_delay else self._late_share
        tick = self.truth.tick
        if self._config.inertia_changes:
            self._reshape(tick * self._period)
        if late > 1e-9:
            early_torque, _ = self._advance(self._commands[0], tick, late)
            torque, disturbance = self._advance(self._commands[1], tick + late, max(1 - late, 1e-12))
            torque = add(scale(late, early_torque), scale(1 - late, torque))
        else:
            torque, disturbance = self._advance(self._commands[1], tick, 1.0)
        self.truth = self._observe(tick + 1, torque, disturbance)

    def _body_table(self) -> Body:
        config = self._config
        return body_table(
            self._inertia,
            self._spin_inertia,
            substeps=config.integration.substeps,
            j2=J2 * config.environment.j2,
            orbiting=config.orbit is not None,
            gravity_gradient=config.environment.gravity_gradient,
        )

    def _reshape(self, time_s: float) -> None:
        """The body and each wheel keep their own momentum."""
        inertia = inertia_at(time_s, self._config.spacecraft.inertia_kg_m2, self._config.inertia_changes)
        if not np.array_equal(inertia, self._inertia):
            before = self._x[OMEGA:POSITION].copy()
            after = np.linalg.solve(inertia - self._spin_inertia, (self._inertia - self._spin_inertia) @ before)
            self._x[OMEGA:POSITION] = after
            self._x[SPEEDS:] -= self._wheels["axis"] @ (after - before)
            self._inertia = inertia
            self._body = self._body_table()

    def _advance(self, command: ActuatorFrame, start: float, share: float) -> tuple[Vec3, Vec3]:
        ideal = ZERO if self._config.wheels else vec3(command.torque_nm)
        motors = np.array(command.torque_nm)
        reaction, disturbance = advance(
            self._x, self._body, self._wheels, self._waves, motors, ideal, start * self._period, share * self._period
        )
        return reaction if self._config.wheels else ideal, disturbance

    def _observe(self, tick: int, torque: Vec3, disturbance: Vec3) -> Truth:
        x = tuple(self._x.tolist())
        omega, limit = x[OMEGA:POSITION], self._config.integration.max_rate_rad_s
        if not (math.hypot(*omega) <= limit and math.isfinite(sum(x))):
            cause = f"the body rate passed {limit:g} rad/s" if math.isfinite(sum(x)) else "the state is not finite"
            raise DivergedError(
                f"diverged at t = {tick * self._period:.10g} s: {cause}. Are the gains stable at this rate?"
            )
        position, velocity = (x[POSITION:VELOCITY], x[VELOCITY:SPEEDS]) if self._config.orbit else ((), ())
        return Truth(tick, x[:OMEGA], omega, x[SPEEDS:], position, velocity, torque, disturbance)


def initial_state(config: PlantConfig) -> Vector:
    craft = config.spacecraft
    r, v = config.orbit.initial_state() if config.orbit else (ZERO, ZERO)
    q_bn, omega = craft.attitude.quaternion, craft.rate_rad_s
    if craft.attitude.frame == "lvlh":
        q_bn = multiply(lvlh_attitude(r, v), q_bn)
    if craft.rate_frame == "lvlh":
        omega = add(omega, to_frame(q_bn, scale(1 / dot(r, r), cross(r, v))))
    return np.array([*q_bn, *omega, *r, *v, *(wheel.speed_rad_s for wheel in config.wheels)], dtype=float)
