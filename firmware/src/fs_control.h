/* Inertial and nadir guidance, and MRP feedback. This is the file in which to write a law of your own. */
#ifndef FS_CONTROL_H
#define FS_CONTROL_H

#include "fs_estimator.h"

typedef struct {
    fs_quat q_rn;
    fs_vec omega_rn_r, alpha_rn_r;
} fs_reference;

typedef struct {
    bool nadir, has_fix;
    fs_quat target; /* relative to inertial, or to the orbit frame */
    fs_vec r, v;
    real j2, dt;
} fs_guidance;

typedef struct {
    bool on, started;
    fs_mat inertia, k, p, ki;
    fs_vec known_torque, integral, pending, first_dw;
    real integral_limit, dt;
} fs_controller;

void fs_guidance_configure(fs_guidance *guidance, const fs_hello *hello);

/* False while nadir guidance has had no position fix. */
bool fs_guidance_step(fs_guidance *guidance, const fs_floats *orbit, fs_reference *reference);

void fs_controller_configure(fs_controller *controller, const fs_hello *hello);
fs_vec fs_controller_step(fs_controller *controller, const fs_estimator *estimate, const fs_reference *reference,
                          const fs_actuation *actuation);

#endif
