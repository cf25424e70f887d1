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
from plant_sim.disturbances import disturbance_torque, table_of
from plant_sim.dynamics import OMEGA, POSITION, SPEEDS, VELOCITY, Body, advance, body_table
from plant_sim.environment import Environment, Sky
from plant_sim.faults import FaultInjector
from plant_sim.imbalance import Imbalance
from plant_sim.inertia import inertia_at
from plant_sim.magnetorquers import Magnetorquers
from plant_sim.sensors import Sensors
from plant_sim.wheels import spin_inertia, wheel_table


class DivergedError(Exception):
    """The motion has left what the simulation can follow."""


class Plant:
    def __init__(self, config: PlantConfig) -> None:
        self._config, self._period = config, config.period_s
        self._x = initial_state(config)
        self._inertia, self._spin_inertia = as_matrix(config.spacecraft.inertia_kg_m2), spin_inertia(config.wheels)
        self._body, self._wheels = self._body_table(), wheel_table(config.wheels)
        self._waves = self._steady_waves = table_of(wave for each in config.disturbances for wave in each.waves())
        self._imbalance = Imbalance(config.wheels, self._period) or None
        self._sgp4 = config.orbit.sgp4() if config.orbit and config.orbit.uses_sgp4 else None
        self._environment = _environment(config)
        self._torquers = Magnetorquers(config.magnetorquers, config.rate_hz) if config.magnetorquers else None
        self._sensors = Sensors(config.sensors, config.seed, config.rate_hz, len(config.wheels))
        self.faults = FaultInjector(config.faults, config.seed, self._wheels)

        self.idle = ActuatorFrame(0, (0.0,) * (len(config.wheels) or 3))  # the command that does nothing
        self._measured_delay = config.command_delay_s == "measured"
        delay_ticks = 0.0 if config.command_delay_s == "measured" else config.command_delay_s * config.rate_hz
        whole_ticks = math.floor(delay_ticks + 1e-9)
        self._late_share = max(delay_ticks - whole_ticks, 0.0)
        self._commands = deque([self.idle] * (whole_ticks + 2), maxlen=whole_ticks + 2)

        self.sky = Sky()
        disturbance = disturbance_torque(self._waves.view(np.recarray), 0.0, vec3(self._x, OMEGA))
        self._observe(0, ZERO, vec3([float(each) for each in disturbance]))

    def sense(self) -> SensorFrame:
        """Samples the sensors. Call it once in each tick."""
        frame = self._sensors.read(self.truth, self.sky)
        if self._config.faults or self.faults.active:
            self.faults.spoil(frame.tick * self._period, frame)
        return frame

    def step(self, command: ActuatorFrame, round_trip_s: float = 0.0) -> None:
        """Flies one period. The older command acts until the delay is over."""
        self._commands.append(command)
        tick, older, newer = self.truth.tick, self._commands[0], self._commands[1]
        if self._config.inertia_changes:
            self._reshape(tick * self._period)
        if self._imbalance:
            self._waves = np.append(self._steady_waves, self._imbalance.waves(tick * self._period, self._x[SPEEDS:]))
        ambient, coils = self._slow_torques(tick, newer) if self._environment else (ZERO, ZERO)

        late = min(round_trip_s / self._period, 1.0) if self._measured_delay else self._late_share
        if late > 1e-9:
            early_torque, _ = self._advance(older, ambient, coils, tick, late)
            torque, disturbance = self._advance(newer, ambient, coils, tick + late, max(1 - late, 1e-12))
            torque = add(scale(late, early_torque), scale(1 - late, torque))
        else:
            torque, disturbance = self._advance(newer, ambient, coils, tick, 1.0)
        self._observe(tick + 1, torque, disturbance)

    def _slow_torques(self, tick: int, command: ActuatorFrame) -> tuple[Vec3, Vec3]:
        """The surroundings' and the magnetorquers', which are held over the tick."""
        dipole = self._torquers.step(tick, command.dipole_a_m2) if self._torquers else ZERO
        residual = cross(self._config.spacecraft.residual_dipole_a_m2, self.sky.field_b)
        return add(self.sky.torque_b, residual), cross(dipole, self.sky.field_b)

    def _advance(
        self, command: ActuatorFrame, ambient: Vec3, coils: Vec3, start: float, share: float
    ) -> tuple[Vec3, Vec3]:
        motors = np.array(command.torque_nm)
        if self._config.wheels and (self.faults.active or command.isolated):
            self.faults.drive(motors)
            motors[[f"wheel_{i + 1}" in command.isolated for i in range(len(motors))]] = 0.0  # its power is cut
        control = coils if self._config.wheels else add(coils, command.torque_nm)
        t, span = start * self._period, share * self._period
        return advance(self._x, self._body, self._wheels, self._waves, motors, control, ambient, t, span)

    def _observe(self, tick: int, torque: Vec3, disturbance: Vec3) -> None:
        time_s = tick * self._period
        if self._sgp4:
            try:
                self._x[POSITION:VELOCITY], self._x[VELOCITY:SPEEDS] = self._sgp4.state(time_s)
            except ValueError as error:
                raise DivergedError(str(error)) from None
        x = tuple(self._x.tolist())
        omega, limit = x[OMEGA:POSITION], self._config.integration.max_rate_rad_s
        if not (math.hypot(*omega) <= limit and math.isfinite(sum(x))):
            cause = f"the body rate passed {limit:g} rad/s" if math.isfinite(sum(x)) else "the state is not finite"
            raise DivergedError(f"diverged at t = {time_s:.10g} s: {cause}. Are the gains stable at this rate?")
        position, velocity = (x[POSITION:VELOCITY], x[VELOCITY:SPEEDS]) if self._config.orbit else ((), ())
        self.truth = Truth(tick, x[:OMEGA], omega, x[SPEEDS:], position, velocity, torque, disturbance)
        if self._environment:
            self.sky = self._environment.sky(time_s, self.truth)
            self.sky.dipole_b = self._torquers.dipole if self._torquers else ZERO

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


def initial_state(config: PlantConfig) -> Vector:
    craft = config.spacecraft
    r, v = config.orbit.initial_state() if config.orbit else (ZERO, ZERO)
    q_bn, omega = craft.attitude.quaternion, craft.rate_rad_s
    if craft.attitude.frame == "lvlh":
        q_bn = multiply(lvlh_attitude(r, v), q_bn)
    if craft.rate_frame == "lvlh":
        omega = add(omega, to_frame(q_bn, scale(1 / dot(r, r), cross(r, v))))
    return np.array([*q_bn, *omega, *r, *v, *(wheel.speed_rad_s for wheel in config.wheels)], dtype=float)


def _environment(config: PlantConfig) -> Environment | None:
    """None if nothing feels the Sun, the field or the air."""
    if config.orbit is None or not any(config.users_of_the_sky()):
        return None
    craft = config.spacecraft
    rows = [*(row for plate in craft.plates for row in plate.rows()), *(craft.box.rows() if craft.box else ())]
    plates = np.array(rows, dtype=float).reshape(-1, 10)
    return Environment(config.environment, config.orbit.start_days, plates, any(config.users_of_the_field()))
