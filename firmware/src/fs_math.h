/* Vectors and Hamilton quaternions, scalar first. q_bn is the attitude of frame B relative to N. */
#ifndef FS_MATH_H
#define FS_MATH_H

#include <math.h>

#include "fs_message.h"

#ifdef FS_DOUBLE
#define FS_MATH(function) function
#else
#define FS_MATH(function) function##f
#endif

typedef struct { real at[3]; } fs_vec;
typedef struct { fs_vec row[3]; } fs_mat;
typedef struct { real w; fs_vec v; } fs_quat;

fs_vec fs_vec_of(const real *values);
fs_quat fs_quat_of(const real *values);
fs_floats fs_floats_of_quat(fs_quat q);

/* A parameter of three, four or nine values. One that is absent is zero, or for a quaternion the identity. */
fs_vec fs_vec_parameter(const fs_hello *hello, const char *name);
fs_quat fs_quat_parameter(const fs_hello *hello, const char *name);
fs_mat fs_mat_parameter(const fs_hello *hello, const char *name);

real fs_clip(real value, real low, real high);
fs_vec fs_add(fs_vec a, fs_vec b);
fs_vec fs_sub(fs_vec a, fs_vec b);
fs_vec fs_scale(real k, fs_vec a);
fs_vec fs_cross(fs_vec a, fs_vec b);
real fs_dot(fs_vec a, fs_vec b);
real fs_norm(fs_vec a);
fs_vec fs_times(const fs_mat *m, fs_vec a);
real fs_determinant(const fs_mat *m);
fs_vec fs_solve(const fs_mat *symmetric, fs_vec y);

fs_quat fs_multiply(fs_quat a, fs_quat b);
fs_quat fs_normalised(fs_quat q);
fs_quat fs_relative(fs_quat q_bn, fs_quat q_rn); /* q_br, the short way round */
fs_vec fs_to_frame(fs_quat q_bn, fs_vec v_n);
fs_quat fs_quat_from_rotvec(fs_vec v);
fs_vec fs_rotvec_from_quat(fs_quat short_way);
fs_quat fs_turned(fs_quat q_bn, fs_vec rotvec_b);
fs_quat fs_quat_from_axes(fs_vec x, fs_vec y, fs_vec z);

#define FS_MU R(3.986004418e14)
fs_vec fs_gravity(fs_vec r, real j2);

#endif
