#include "fs_math.h"

#define EARTH_RADIUS R(6378137.0)

fs_vec fs_vec_of(const real *values) { return (fs_vec){{values[0], values[1], values[2]}}; }
fs_quat fs_quat_of(const real *values) { return (fs_quat){values[0], fs_vec_of(values + 1)}; }
fs_floats fs_floats_of_quat(fs_quat q) { return (fs_floats){4, {q.w, q.v.at[0], q.v.at[1], q.v.at[2]}}; }

fs_vec fs_vec_parameter(const fs_hello *hello, const char *name)
{
    fs_vec v;
    return fs_parameter(hello, name, v.at, 3) ? v : (fs_vec){{0}};
}

fs_quat fs_quat_parameter(const fs_hello *hello, const char *name)
{
    real q[4];
    return fs_parameter(hello, name, q, 4) ? fs_quat_of(q) : (fs_quat){1, {{0}}};
}

fs_mat fs_mat_parameter(const fs_hello *hello, const char *name)
{
    real m[9];
    if (!fs_parameter(hello, name, m, 9)) return (fs_mat){{{{0}}}};
    return (fs_mat){{fs_vec_of(m), fs_vec_of(m + 3), fs_vec_of(m + 6)}};
}

real fs_clip(real value, real low, real high) { return value < low ? low : value > high ? high : value; }
fs_vec fs_add(fs_vec a, fs_vec b) { return (fs_vec){{a.at[0] + b.at[0], a.at[1] + b.at[1], a.at[2] + b.at[2]}}; }
fs_vec fs_sub(fs_vec a, fs_vec b) { return (fs_vec){{a.at[0] - b.at[0], a.at[1] - b.at[1], a.at[2] - b.at[2]}}; }
fs_vec fs_scale(real k, fs_vec a) { return (fs_vec){{k * a.at[0], k * a.at[1], k * a.at[2]}}; }
real fs_dot(fs_vec a, fs_vec b) { return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2]; }
real fs_norm(fs_vec a) { return FS_MATH(sqrt)(fs_dot(a, a)); }

fs_vec fs_cross(fs_vec a, fs_vec b)
{
    const real *u = a.at, *v = b.at;
    return (fs_vec){{u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]}};
}

fs_vec fs_times(const fs_mat *m, fs_vec a)
{
    return (fs_vec){{fs_dot(m->row[0], a), fs_dot(m->row[1], a), fs_dot(m->row[2], a)}};
}

real fs_determinant(const fs_mat *m) { return fs_dot(m->row[0], fs_cross(m->row[1], m->row[2])); }

fs_vec fs_solve(const fs_mat *m, fs_vec y)
{
    const fs_vec *r = m->row;
    const fs_mat adjugate = {{fs_cross(r[1], r[2]), fs_cross(r[2], r[0]), fs_cross(r[0], r[1])}};
    return fs_scale(1 / fs_dot(r[0], adjugate.row[0]), fs_times(&adjugate, y));
}

fs_quat fs_multiply(fs_quat a, fs_quat b)
{
    fs_vec v = fs_add(fs_add(fs_scale(a.w, b.v), fs_scale(b.w, a.v)), fs_cross(a.v, b.v));
    return (fs_quat){a.w * b.w - fs_dot(a.v, b.v), v};
}

fs_quat fs_normalised(fs_quat q)
{
    real k = 1 / FS_MATH(sqrt)(q.w * q.w + fs_dot(q.v, q.v));
    return (fs_quat){k * q.w, fs_scale(k, q.v)};
}

fs_quat fs_relative(fs_quat q_bn, fs_quat q_rn)
{
    fs_quat q = fs_multiply((fs_quat){q_rn.w, fs_scale(-1, q_rn.v)}, q_bn);
    real first = q.w; /* the first component that is not zero decides, so that q and -q agree at 180 degrees too */
    for (int i = 0; i < 3 && first == 0; i++) first = q.v.at[i];
    return first < 0 ? (fs_quat){-q.w, fs_scale(-1, q.v)} : q;
}

fs_vec fs_to_frame(fs_quat q_bn, fs_vec v_n)
{
    fs_vec twice = fs_scale(2, fs_cross(v_n, q_bn.v));
    return fs_add(fs_add(v_n, fs_scale(q_bn.w, twice)), fs_cross(twice, q_bn.v));
}

fs_quat fs_quat_from_rotvec(fs_vec v)
{
    real turn = fs_norm(v);
    return (fs_quat){FS_MATH(cos)(turn / 2), fs_scale(turn > 0 ? FS_MATH(sin)(turn / 2) / turn : R(0.5), v)};
}

fs_vec fs_rotvec_from_quat(fs_quat q)
{
    real sine = fs_norm(q.v);
    return fs_scale(sine > 0 ? 2 * FS_MATH(atan2)(sine, q.w) / sine : 2, q.v);
}

fs_quat fs_turned(fs_quat q_bn, fs_vec rotvec_b) { return fs_normalised(fs_multiply(q_bn, fs_quat_from_rotvec(rotvec_b))); }

/* Shepperd's method. */
fs_quat fs_quat_from_axes(fs_vec x_axis, fs_vec y_axis, fs_vec z_axis)
{
    const real *x = x_axis.at, *y = y_axis.at, *z = z_axis.at, trace = x[0] + y[1] + z[2];
    if (trace >= x[0] && trace >= y[1] && trace >= z[2])
        return fs_normalised((fs_quat){1 + trace, {{y[2] - z[1], z[0] - x[2], x[1] - y[0]}}});
    if (x[0] >= y[1] && x[0] >= z[2])
        return fs_normalised((fs_quat){y[2] - z[1], {{1 + 2 * x[0] - trace, x[1] + y[0], z[0] + x[2]}}});
    if (y[1] >= z[2]) return fs_normalised((fs_quat){z[0] - x[2], {{x[1] + y[0], 1 + 2 * y[1] - trace, y[2] + z[1]}}});
    return fs_normalised((fs_quat){x[1] - y[0], {{z[0] + x[2], y[2] + z[1], 1 + 2 * z[2] - trace}}});
}

fs_vec fs_gravity(fs_vec r, real j2)
{
    real square = fs_dot(r, r), bulge = R(1.5) * j2 * EARTH_RADIUS * EARTH_RADIUS / square;
    fs_vec shape = fs_scale(1 + bulge * (1 - 5 * r.at[2] * r.at[2] / square), r);
    shape.at[2] += 2 * bulge * r.at[2];
    return fs_scale(-FS_MU / square / FS_MATH(sqrt)(square), shape);
}
