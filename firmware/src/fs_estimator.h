/* The attitude: the sensors as they are, or a multiplicative extended Kalman filter with gyro bias. */
#ifndef FS_ESTIMATOR_H
#define FS_ESTIMATOR_H

#include "fs_wheels.h"

typedef struct {
    bool filters, known;
    fs_quat q;
    fs_vec omega, bias;
    real p[6][6]; /* the covariance of a small turn and of the bias */

    fs_mat inertia;
    fs_vec angle_walk, rate_walk, star_noise;
    real dt, gyro_period, scale_sigma, unknown_acceleration, gate, lost_after;
    real since_gyro, since_fix, outliers_in_a_row;
} fs_estimator;

void fs_estimator_configure(fs_estimator *estimator, const fs_hello *hello);
void fs_estimator_step(fs_estimator *estimator, const fs_sensors *frame, const fs_actuation *actuation);
fs_floats fs_estimator_sigma(const fs_estimator *estimator);

#endif
