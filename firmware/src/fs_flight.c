/* The flight application: it greets, answers each tick once, and coasts on its own timer when frames stop. */
#include "FlatSat.h"
#include "fs_control.h"
#include "fs_link.h"

static const char *const FEATURES[] = {
    "estimator:passthrough", "estimator:mekf", "guidance:inertial", "guidance:nadir",
    "controller:none", "controller:mrp_feedback", NULL,
};
static const fs_identity IDENTITY = {"fsw", FEATURES};

static fs_wheels wheels;
static fs_estimator estimator;
static fs_guidance guidance;
static fs_controller controller;

static fs_run run;
static fs_message answer;
static bool has_answered;
static uint32_t newest_tick, coast_at;

static void end_run(const char *cause, const char *reason)
{
    fs_link_goodbye(cause, reason);
    run = (fs_run){0};
    has_answered = false;
}

/* One tick of the flight software. `received` is NULL if no frame came. */
static void step(uint32_t tick, const fs_sensors *received)
{
    static const fs_sensors nothing;
    const fs_sensors *frame = received ? received : &nothing;
    const uint32_t started = fs_port_micros();
    fs_actuators *out = &answer.as.actuators;
    fs_reference reference;

    fs_wheels_observe(&wheels, &frame->wheel);
    fs_estimator_step(&estimator, frame, &wheels.actuation);
    if (fs_guidance_step(&guidance, &frame->orbit, &reference) && estimator.known) {
        const fs_vec torque = fs_controller_step(&controller, &estimator, &reference, &wheels.actuation);
        if (!isfinite(fs_dot(torque, torque))) {
            end_run("failed", "the control torque is not finite");
            return;
        }
        out->torque = controller.on ? fs_wheels_allocate(&wheels, torque) : fs_wheels_rest(&wheels);
        out->q = fs_floats_of_quat(estimator.q);
        out->rate = fs_floats_of(estimator.omega.at, 3);
        out->sigma = fs_estimator_sigma(&estimator);
    } else {
        out->torque = fs_wheels_rest(&wheels);
    }
    if (frame->telecommand_id) out->acknowledged = frame->telecommand_id;
    out->refusal = fs_text(frame->telecommand_id ? "this firmware takes no telecommands" : "");
    out->tick = tick;
    out->coasted = !received;
    out->heard = out->heard << 1 | !out->coasted;
    has_answered = true;
    fs_link_count_step(started);
}

static bool fits(const fs_sensors *f)
{
    const fs_quat q = fs_quat_of(f->star.at);
    const real length = q.w * q.w + fs_dot(q.v, q.v);
    return f->tick < run.ticks && (!f->gyro.count || f->gyro.count == 3) &&
           (!f->star.count || (f->star.count == 4 && length > R(0.98) && length < R(1.02))) &&
           (!f->wheel.count || f->wheel.count == run.wheels) && (!f->orbit.count || f->orbit.count == 6);
}

static void on_frame(const fs_sensors *frame)
{
    const fs_actuators *last = &answer.as.actuators;
    const uint32_t now = fs_port_micros();
    fs_link_hush(2 * run.period_us);
    if (!has_answered || frame->tick > newest_tick) { /* the timer follows the newest frame */
        const uint32_t coasted_past = has_answered && last->tick > frame->tick ? last->tick - frame->tick : 0;
        newest_tick = frame->tick;
        coast_at = now + (coasted_past + 1) * run.period_us + run.period_us / 2;
    }
    if (has_answered && frame->tick <= last->tick) {
        if (frame->tick == last->tick && !last->coasted) fs_link_send(&answer);
        return;
    }
    while (has_answered && last->tick + 1 < frame->tick) step(last->tick + 1, NULL);
    if (run.id) step(frame->tick, frame);
    if (run.id) fs_link_send(&answer);
}

static void on_hello(const fs_hello *hello)
{
    if (!run.id || hello->run_id != run.id) {
        if (!fs_link_accept(&IDENTITY, hello, &run)) return;
        answer = (fs_message){FS_ACTUATORS, {.actuators = {0}}};
        has_answered = false;
        fs_estimator_configure(&estimator, hello);
        fs_guidance_configure(&guidance, hello);
        fs_controller_configure(&controller, hello);
        if (!fs_wheels_configure(&wheels, hello) || !(fs_determinant(&estimator.inertia) > 0)) {
            end_run("refused", "the parameters lack the inertia or the wheels");
            return;
        }
        run.id = hello->run_id;
    }
    fs_link_greet(&IDENTITY, &run);
}

void fs_flight_poll(void)
{
    const fs_message *message = fs_link_receive();
    const uint32_t next_tick = answer.as.actuators.tick + 1;
    if (message && message->type == FS_SENSORS && run.id) {
        fits(&message->as.sensors) ? on_frame(&message->as.sensors) : fs_link_count_rejected();
    } else if (message && message->type == FS_HELLO) {
        on_hello(&message->as.hello);
    } else if (message && message->type == FS_GOODBYE && run.id) {
        end_run("done", "");
    } else if (has_answered && !run.lockstep && next_tick < run.ticks && fs_is_due(coast_at)) {
        coast_at += run.period_us;
        step(next_tick, NULL);
        if (run.id) fs_link_send(&answer);
    } else if (fs_link_greeting_due()) {
        fs_link_greet(&IDENTITY, &run);
    } else if (!message) {
        fs_port_idle();
    }
}
