/* A rigid body with wheels, in orbit, with a noisy gyro and star tracker. */
#ifndef FS_SPACECRAFT_H
#define FS_SPACECRAFT_H

#include "fs_math.h"

/* Where each part of the state starts. The attitude quaternion comes first. */
enum { FS_OMEGA = 4, FS_POSITION = 7, FS_VELOCITY = 10, FS_SPEEDS = 13, FS_STATES = FS_SPEEDS + FS_MAX_WHEELS };

typedef struct {
    real x[FS_STATES];
    uint32_t tick;
    fs_vec torque; /* of the actuators on the body, over the last period */

    uint8_t wheels;
    struct {
        fs_vec axis;
        real inertia, max_torque, max_speed, viscous;
    } wheel[FS_MAX_WHEELS];
    fs_mat inertia, free_inertia; /* with the wheels locked, and less their spin inertia */
    fs_vec disturbance;
    real dt, j2, substeps, max_rate;
    bool orbiting, gravity_gradient;

    real gyro_share, star_share; /* samples in a tick; zero if there is no such sensor */
    fs_vec angle_walk, rate_walk, bias, star_noise;
    uint64_t streams[9]; /* one for each axis of the gyro's two noises, and of the star tracker's */
} fs_spacecraft;

bool fs_spacecraft_configure(fs_spacecraft *craft, const fs_hello *hello);
void fs_spacecraft_sense(fs_spacecraft *craft, fs_sensors *frame);
void fs_spacecraft_truth(const fs_spacecraft *craft, fs_truth *truth);

/* Flies one period. False if the motion has diverged. */
bool fs_spacecraft_step(fs_spacecraft *craft, const fs_floats *command);

#endif
