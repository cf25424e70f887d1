#include "fs_spacecraft.h"

#include <string.h>

#define COLUMNS 7 /* of each wheel in the parameter: the axis, inertia, two limits and the viscous friction */
#define MAX_TURN R(0.05) /* rad in one step */
#define MAX_STEPS 1000

/* SplitMix64. */
static uint64_t next_random(uint64_t *state)
{
    uint64_t z = *state += 0x9E3779B97F4A7C15ULL;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9ULL;
    z = (z ^ z >> 27) * 0x94D049BB133111EBULL;
    return z ^ z >> 31;
}

/* Independent normal numbers with these standard deviations, by Box and Muller. */
static fs_vec noise(uint64_t *streams, fs_vec sigma)
{
    for (int i = 0; i < 3; i++) {
        const uint64_t bits = next_random(&streams[i]);
        const real u = ((real)(uint32_t)bits + 1) / R(4294967296.0), v = (real)(uint32_t)(bits >> 32) / R(4294967296.0);
        sigma.at[i] *= FS_MATH(sqrt)(-2 * FS_MATH(log)(u)) * FS_MATH(cos)(R(6.283185307179586) * v);
    }
    return sigma;
}

bool fs_spacecraft_configure(fs_spacecraft *c, const fs_hello *hello)
{
    real table[FS_MAX_WHEELS * COLUMNS];
    memset(c, 0, sizeof *c);
    c->wheels = (uint8_t)hello->wheels;
    if (!fs_parameter(hello, "state", c->x, FS_SPEEDS + c->wheels)) return false;
    if (c->wheels && !fs_parameter(hello, "wheels", table, c->wheels * COLUMNS)) return false;
    c->free_inertia = c->inertia = fs_mat_parameter(hello, "inertia");
    for (int i = 0; i < c->wheels; i++) {
        const real *row = table + i * COLUMNS;
        c->wheel[i].axis = fs_vec_of(row);
        c->wheel[i].inertia = row[3];
        c->wheel[i].max_torque = row[4];
        c->wheel[i].max_speed = row[5];
        c->wheel[i].viscous = row[6];
        for (int j = 0; j < 3; j++)
            c->free_inertia.row[j] = fs_sub(c->free_inertia.row[j], fs_scale(row[3] * row[j], fs_vec_of(row)));
    }
    c->tick = (uint32_t)fs_clip(fs_scalar(hello, "tick"), 0, (real)hello->ticks);
    c->dt = 1 / hello->rate_hz;
    c->orbiting = fs_norm(fs_vec_of(c->x + FS_POSITION)) > 0;
    c->gravity_gradient = fs_scalar(hello, "gravity_gradient") > 0;
    c->j2 = fs_scalar(hello, "j2");
    c->substeps = fs_scalar(hello, "substeps");
    c->max_rate = fs_scalar(hello, "max_rate");
    c->disturbance = fs_vec_parameter(hello, "disturbance");
    c->gyro_share = fs_scalar(hello, "gyro_hz") / hello->rate_hz;
    c->star_share = fs_scalar(hello, "star_hz") / hello->rate_hz;
    c->angle_walk = fs_vec_parameter(hello, "angle_walk");
    c->rate_walk = fs_vec_parameter(hello, "rate_walk");
    c->bias = fs_vec_parameter(hello, "bias");
    c->star_noise = fs_vec_parameter(hello, "star_noise");
    uint64_t seed = (uint64_t)c->tick << 32 | hello->seed;
    for (int i = 0; i < 9; i++) c->streams[i] = next_random(&seed);
    return fs_determinant(&c->free_inertia) > 0;
}

static bool is_due(real share, uint32_t tick)
{
    return FS_MATH(floor)((real)tick * share + R(1e-9)) > FS_MATH(floor)(((real)tick - 1) * share + R(1e-9));
}

void fs_spacecraft_sense(fs_spacecraft *c, fs_sensors *frame)
{
    *frame = (fs_sensors){.tick = c->tick, .wheel = fs_floats_of(c->x + FS_SPEEDS, c->wheels)};
    if (c->orbiting) frame->orbit = fs_floats_of(c->x + FS_POSITION, 6);
    if (is_due(c->gyro_share, c->tick)) {
        const real root = FS_MATH(sqrt)(c->dt / c->gyro_share);
        const fs_vec error = fs_add(c->bias, noise(c->streams, fs_scale(1 / root, c->angle_walk)));
        const fs_vec reading = fs_add(fs_vec_of(c->x + FS_OMEGA), error);
        frame->gyro = fs_floats_of(reading.at, 3);
        c->bias = fs_add(c->bias, noise(c->streams + 3, fs_scale(root, c->rate_walk)));
    }
    if (is_due(c->star_share, c->tick))
        frame->star = fs_floats_of_quat(fs_turned(fs_quat_of(c->x), noise(c->streams + 6, c->star_noise)));
}

void fs_spacecraft_truth(const fs_spacecraft *c, fs_truth *truth)
{
    truth->tick = c->tick;
    truth->q = fs_floats_of(c->x, 4);
    truth->rate = fs_floats_of(c->x + FS_OMEGA, 3);
    truth->wheel = fs_floats_of(c->x + FS_SPEEDS, c->wheels);
    truth->position = fs_floats_of(c->x + FS_POSITION, c->orbiting ? 3 : 0);
    truth->velocity = fs_floats_of(c->x + FS_VELOCITY, c->orbiting ? 3 : 0);
    truth->torque = fs_floats_of(c->torque.at, 3);
}

static void store(real *into, fs_vec v) { memcpy(into, v.at, sizeof v.at); }

/* (J - sum(Js g g')) w' = L - w x H - sum(u g), and Js (W' + g . w') = u. Returns the actuators' torque. */
static fs_vec derivative(const fs_spacecraft *c, const real *x, const real *motors, real *slope)
{
    const fs_quat q = fs_quat_of(x);
    const fs_vec omega = fs_vec_of(x + FS_OMEGA), r = fs_vec_of(x + FS_POSITION), zero = {{0}};
    fs_vec momentum = fs_times(&c->inertia, omega), control = c->wheels ? zero : fs_vec_of(motors);
    for (int i = 0; i < c->wheels; i++) {
        const real net = motors[i] - c->wheel[i].viscous * x[FS_SPEEDS + i];
        momentum = fs_add(momentum, fs_scale(c->wheel[i].inertia * x[FS_SPEEDS + i], c->wheel[i].axis));
        control = fs_sub(control, fs_scale(net, c->wheel[i].axis));
        slope[FS_SPEEDS + i] = net / c->wheel[i].inertia;
    }
    fs_vec torque = fs_sub(fs_add(control, c->disturbance), fs_cross(omega, momentum));
    if (c->gravity_gradient) {
        const real radius = fs_norm(r);
        const fs_vec up = fs_to_frame(q, fs_scale(1 / radius, r));
        torque = fs_add(torque, fs_scale(3 * FS_MU / (radius * radius * radius), fs_cross(up, fs_times(&c->inertia, up))));
    }
    const fs_vec alpha = fs_solve(&c->free_inertia, torque);
    const fs_quat q_dot = fs_multiply(q, (fs_quat){0, fs_scale(R(0.5), omega)});
    slope[0] = q_dot.w;
    store(slope + 1, q_dot.v);
    store(slope + FS_OMEGA, alpha);
    store(slope + FS_POSITION, fs_vec_of(x + FS_VELOCITY));
    store(slope + FS_VELOCITY, c->orbiting ? fs_gravity(r, c->j2) : zero);
    for (int i = 0; i < c->wheels; i++) slope[FS_SPEEDS + i] -= fs_dot(c->wheel[i].axis, alpha);
    return control;
}

static fs_vec rk4(const fs_spacecraft *c, const real *motors, real h, real *end)
{
    static const real weight[] = {R(1) / 6, R(1) / 3, R(1) / 3, R(1) / 6}, ahead[] = {R(0.5), R(0.5), 1, 0};
    real probe[FS_STATES], slope[FS_STATES];
    fs_vec control = {{0}};
    memcpy(probe, c->x, sizeof probe);
    memcpy(end, c->x, sizeof probe);
    for (int stage = 0; stage < 4; stage++) {
        control = derivative(c, probe, motors, slope);
        for (int i = 0; i < FS_SPEEDS + c->wheels; i++) {
            end[i] += weight[stage] * h * slope[i];
            probe[i] = c->x[i] + ahead[stage] * h * slope[i];
        }
    }
    return control;
}

/* One step. If a wheel would pass its speed limit, the step is tried again with that much less torque. */
static fs_vec advance(fs_spacecraft *c, const fs_floats *command, real h)
{
    fs_floats motors = *command;
    real end[FS_STATES];
    fs_vec control = {{0}};
    bool too_fast = true;
    for (int trial = 0; trial < 10 && too_fast; trial++) {
        for (int i = 0; i < c->wheels; i++) motors.at[i] = fs_clip(motors.at[i], -c->wheel[i].max_torque, c->wheel[i].max_torque);
        control = rk4(c, motors.at, h, end);
        too_fast = false;
        for (int i = 0; i < c->wheels; i++) {
            const real speed = end[FS_SPEEDS + i], limit = c->wheel[i].max_speed, aim = limit * R(1 - 1e-9);
            too_fast |= speed > limit || speed < -limit;
            motors.at[i] -= (speed - fs_clip(speed, -aim, aim)) * c->wheel[i].inertia / h;
        }
    }
    memcpy(c->x, end, sizeof end);
    memcpy(c->x, fs_floats_of_quat(fs_normalised(fs_quat_of(end))).at, 4 * sizeof(real));
    return control;
}

bool fs_spacecraft_step(fs_spacecraft *c, const fs_floats *command)
{
    real fastest = fs_norm(fs_vec_of(c->x + FS_OMEGA));
    fs_vec stored = {{0}};
    for (int i = 0; i < c->wheels; i++) {
        stored = fs_add(stored, fs_scale(c->wheel[i].inertia * c->x[FS_SPEEDS + i], c->wheel[i].axis));
        fastest += c->wheel[i].viscous / c->wheel[i].inertia;
    }
    fastest += fs_norm(fs_solve(&c->free_inertia, stored));
    const real needed = FS_MATH(ceil)(fastest * c->dt / MAX_TURN);
    const int steps = (int)fs_clip(needed > c->substeps ? needed : c->substeps, 1, MAX_STEPS);

    c->torque = (fs_vec){{0}};
    for (int step = 0; step < steps; step++)
        c->torque = fs_add(c->torque, fs_scale(R(1) / steps, advance(c, command, c->dt / steps)));
    c->tick++;
    return fs_norm(fs_vec_of(c->x + FS_OMEGA)) <= c->max_rate;
}
