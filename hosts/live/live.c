#include "hosts/live/live.h"

#include "hosts/link/tell.h"
#include "io/clock.h"

#include <signal.h>

static volatile sig_atomic_t interrupted;

static void catch_signal(int signal_number)
{
    (void)signal_number;
    interrupted = true;
}

void live_catch_signals(void)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGTERM};
    for (size_t i = 0; i < LENGTH(endings); i++) {
        struct sigaction action;
        bool under_nohup = endings[i] == SIGHUP && sigaction(SIGHUP, NULL, &action) == 0 &&
                           action.sa_handler == SIG_IGN;
        action = (struct sigaction){.sa_handler = catch_signal, .sa_flags = SA_RESTART};
        if (!under_nohup) {
            sigaction(endings[i], &action, NULL);
        }
    }
}

bool live_interrupted(void)
{
    return interrupted;
}

Run *live_create_run(const char *name, Setup wanted, const LiveOptions *options, Error *error)
{
    setup_overlay(&wanted, &options->setup);
    if (options->powered_for != TIME_NEVER) {
        wanted.powered_for = options->powered_for;
    }
    Run *run = run_create(name, &wanted, error);
    if (run) {
        run->policy = options->policy;
    }
    return run;
}

void live_note_interruption(Run *run)
{
    run->cut_short = "it was interrupted";
    run_remark(run, "interrupted at %s", time_text(board_now(&run->board)).text);
}

bool live_is_overdue(const LiveOptions *options, SimTime started)
{
    return interrupted || real_time() - started >= options->timeout;
}

void live_cut_short(Run *run, const LiveOptions *options)
{
    if (interrupted) {
        live_note_interruption(run);
        return;
    }
    Error what;
    fail(&what, "was still running after %s of real time", time_text(options->timeout).text);
    tell_blame(run, SEVERITY_ERROR, what.text,
               "If it is meant to run for ever, end the run with --for. If it is only slow, raise "
               "--timeout. Otherwise it hangs: look at its last traffic.");
}
