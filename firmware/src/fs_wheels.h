/* Shares a torque among the wheels, keeping its direction. With no wheels, it passes the torque on. */
#ifndef FS_WHEELS_H
#define FS_WHEELS_H

#include "fs_math.h"

/* What the actuators have been doing. */
typedef struct {
    fs_vec torque, wheel_momentum;
    bool saturated;
} fs_actuation;

typedef struct {
    fs_vec axis;
    real inertia, max_torque, max_speed, target, speed, motor;
} fs_wheel;

typedef struct {
    uint8_t count;
    fs_wheel wheel[FS_MAX_WHEELS];
    fs_mat unreachable; /* projects onto the axes that the wheels do not span */
    real null_gain, dt;
    fs_actuation actuation;
} fs_wheels;

bool fs_wheels_configure(fs_wheels *wheels, const fs_hello *hello);
void fs_wheels_observe(fs_wheels *wheels, const fs_floats *speeds);
fs_floats fs_wheels_allocate(fs_wheels *wheels, fs_vec torque);
fs_floats fs_wheels_rest(fs_wheels *wheels);

#endif
