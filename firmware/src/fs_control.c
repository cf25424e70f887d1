#include "fs_control.h"

#include <string.h>

void fs_guidance_configure(fs_guidance *g, const fs_hello *hello)
{
    memset(g, 0, sizeof *g);
    g->nadir = fs_has_feature(hello, "guidance:nadir");
    g->target = fs_quat_parameter(hello, "target");
    g->j2 = fs_scalar(hello, "j2");
    g->dt = 1 / hello->rate_hz;
}

/* Takes the fix, or carries the last one forward by a leapfrog step. */
static void navigate(fs_guidance *g, const fs_floats *orbit)
{
    if (orbit->count) {
        g->r = fs_vec_of(orbit->at);
        g->v = fs_vec_of(orbit->at + 3);
        g->has_fix = true;
    } else if (g->has_fix) {
        const fs_vec halfway = fs_add(g->v, fs_scale(g->dt / 2, fs_gravity(g->r, g->j2)));
        g->r = fs_add(g->r, fs_scale(g->dt, halfway));
        g->v = fs_add(halfway, fs_scale(g->dt / 2, fs_gravity(g->r, g->j2)));
    }
}

bool fs_guidance_step(fs_guidance *g, const fs_floats *orbit, fs_reference *reference)
{
    *reference = (fs_reference){g->target, {{0}}, {{0}}};
    if (!g->nadir) return true;
    navigate(g, orbit);
    if (!g->has_fix) return false;

    const fs_vec against_normal = fs_cross(g->v, g->r);
    const real radius = fs_norm(g->r), h = fs_norm(against_normal), pitch_rate = -h / (radius * radius);
    const fs_vec y = fs_scale(1 / h, against_normal), z = fs_scale(-1 / radius, g->r), x = fs_cross(y, z);
    const fs_vec pull = fs_gravity(g->r, g->j2);
    const real pitch_acceleration = (2 * fs_dot(z, g->v) * pitch_rate - fs_dot(x, pull)) / radius;
    reference->q_rn = fs_multiply(fs_quat_from_axes(x, y, z), g->target);
    reference->omega_rn_r = fs_to_frame(g->target, (fs_vec){{0, pitch_rate, radius * fs_dot(y, pull) / h}});
    reference->alpha_rn_r = fs_to_frame(g->target, (fs_vec){{0, pitch_acceleration, 0}});
    return true;
}

void fs_controller_configure(fs_controller *c, const fs_hello *hello)
{
    memset(c, 0, sizeof *c);
    c->on = !fs_has_feature(hello, "controller:none");
    c->inertia = fs_mat_parameter(hello, "inertia");
    c->k = fs_mat_parameter(hello, "k");
    c->p = fs_mat_parameter(hello, "p");
    c->ki = fs_mat_parameter(hello, "ki");
    c->known_torque = fs_vec_parameter(hello, "known_torque");
    c->integral_limit = fs_scalar(hello, "integral_limit");
    c->dt = 1 / hello->rate_hz;
}

/* z = K integral(sigma) + J (dw - dw0). A tick in which the actuators saturated adds nothing. */
static fs_vec integrate(fs_controller *c, fs_vec k_sigma, fs_vec dw, bool saturated)
{
    if (!c->started) c->first_dw = dw;
    c->started = true;
    if (!saturated) c->integral = fs_add(c->integral, c->pending);
    for (int i = 0; i < 3 && c->integral_limit > 0; i++)
        c->integral.at[i] = fs_clip(c->integral.at[i], -c->integral_limit, c->integral_limit);
    c->pending = fs_scale(c->dt, k_sigma);
    return fs_add(c->integral, fs_times(&c->inertia, fs_sub(dw, c->first_dw)));
}

/* u = -K sigma - P (dw + Ki z) + J a + w x (J w + h) - L */
fs_vec fs_controller_step(fs_controller *c, const fs_estimator *estimate, const fs_reference *reference,
                          const fs_actuation *actuation)
{
    const fs_quat q_br = fs_relative(estimate->q, reference->q_rn);
    const fs_vec omega = estimate->omega, omega_rn_b = fs_to_frame(q_br, reference->omega_rn_r);
    const fs_vec dw = fs_sub(omega, omega_rn_b), k_sigma = fs_times(&c->k, fs_scale(1 / (1 + q_br.w), q_br.v));
    const fs_vec a = fs_sub(fs_to_frame(q_br, reference->alpha_rn_r), fs_cross(omega, omega_rn_b));
    const fs_vec z = integrate(c, k_sigma, dw, actuation->saturated);

    const fs_vec feedback = fs_add(k_sigma, fs_times(&c->p, fs_add(dw, fs_times(&c->ki, z))));
    const fs_vec gyroscopic = fs_cross(omega, fs_add(fs_times(&c->inertia, omega), actuation->wheel_momentum));
    return fs_sub(fs_add(fs_times(&c->inertia, a), gyroscopic), fs_add(feedback, c->known_torque));
}
