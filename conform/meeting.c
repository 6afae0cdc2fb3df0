#include "conform/meeting.h"

#include "conform/bench/drawing.h"

static bool explain_absence(const Subject *subject, const char *name, const char *lack,
                            Error *error)
{
    return !subject->could_not_start &&
           fail_at(error, name, 0, "%s without %s; `segsim conform --init FILE` writes an adapter",
                   error->text, lack);
}

/* An adapter that wires its own pins reaches the chip, and one that does nothing has the checks to
 * tell it so. */
static bool find_pins(Bench *bench, Error *pins, Error *error)
{
    Subject *subject = &bench->subject;
    Error said = {""};
    bench->faulty = true;
    bench_pause(bench);
    if (bench_set(bench, CALL_INIT, 0, 0)) {
        bench_set(bench, CALL_CLEAR, 0, 0);
    }
    bool is_settled =
        !subject->survey || pin_survey_choose(subject->survey, &bench->plan.mcu, &said);
    bool can_go_on = is_settled || bench_board(bench)->bus.transfers > 0 ||
                     !pin_survey_saw_traffic(subject->survey);
    subject_stop(subject);
    *(is_settled ? pins : error) = said;
    return can_go_on;
}

static bool attach(Bench *bench, const char *name, Error *error)
{
    Subject *subject = &bench->subject;
    Plan *plan = &bench->plan;
    Setup setup = plan_setup(plan, &plan->usual);
    setup.has_vlcd = false;
    bench->run = run_create(name, &setup, error);
    if (!bench->run) {
        return false;
    }
    if (plan->has_mcu && pin_survey_is_needed(plan->model->protocol, &plan->mcu)) {
        subject->survey =
            pin_survey_open(subject->server, plan->model->protocol, &plan->mcu, error);
    }
    return subject_attach(subject, bench->run, &plan->mcu, error) ||
           explain_absence(subject, name, "calling segsim_conform()", error);
}

bool meet_adapter(Bench *bench, const char *name, Intent intent, Error *pins, Error *error)
{
    Subject *subject = &bench->subject;
    Plan *plan = &bench->plan;
    if (!subject_launch(subject, error)) {
        return explain_absence(subject, name, "opening a chip", error);
    }
    if (!plan_take_hello(plan, &subject->hello, error)) {
        return fail_at(error, name, 0, "%s", error->text);
    }
    if (!attach(bench, name, error)) {
        return false;
    }
    if (!plan_take_intent(plan, intent, &subject->declaration, error) ||
        (subject->survey && !find_pins(bench, pins, error))) {
        return fail_at(error, name, 0, "%s", error->text);
    }
    if (!bench_power_on(bench, plan->usual)) {
        return fail(error, "%s", bench->failure.message);
    }
    /* Learning how it writes the RAM would spoil a check of what init leaves there. */
    if (plan_has(plan, CALL_WRITE_RAM)) {
        bench_begin(bench, plan->usual);
    }
    return true;
}
