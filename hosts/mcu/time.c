#include "hosts/mcu/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

McuTime segsim_mcu_now(void)
{
    return the_mcu.now;
}

void segsim_mcu_pass(McuTime duration)
{
    segsim_mcu_pass_until(the_mcu.now + time_min(duration, TIME_LIMIT / 2));
}

void segsim_mcu_halt(void)
{
    /* A chip in this process has no run to wait for. */
    while (!the_mcu.chip->run && the_mcu.now < 2 * TIME_LIMIT) {
        segsim_mcu_pass(TIME_LIMIT);
    }
    fflush(NULL);
    _Exit(EXIT_SUCCESS);
}

/* ---- Estimated time ---- */

void segsim_mcu_doubt(McuTime extra)
{
    the_mcu.doubt.total = time_min(the_mcu.doubt.total + time_max(extra, 0), TIME_LIMIT);
}

void segsim_mcu_saw_timer(void)
{
    Doubt *doubt = &the_mcu.doubt;
    if (doubt->is_polling) {
        doubt->longest_turn = time_max(doubt->longest_turn, doubt->total - doubt->at_last_look);
        doubt->total = doubt->before_poll + doubt->longest_turn;
    } else {
        doubt->is_polling = true;
        doubt->before_poll = doubt->total;
    }
    doubt->at_last_look = doubt->total;
}

/* ---- Loops that call nothing ---- */

/* Firmware stops with `while (1);`, and waits for an interrupt in such loops. This much of the
 * host's work would keep a real MCU busy for longer still than the time that is let pass. */
enum { SPIN_CHECK_US = 5000, SPIN_CHECKS = 10 };
#define SPIN_TIME TIME_S

static void (*pass_for_spin)(McuTime duration);

/* A loop that is found twice with every register the same need not be watched for so long. */
static void end_any_spin(int signal_number, siginfo_t *cause, void *context)
{
    static mcontext_t last;
    static unsigned idle_checks;
    (void)signal_number, (void)cause;
    Segsim *chip = the_mcu.chip;
    const mcontext_t *registers = &((const ucontext_t *)context)->uc_mcontext;
    idle_checks = chip->was_busy || chip->is_busy ? 0 : idle_checks + 1;
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): a chance difference only costs time */
    if (idle_checks == SPIN_CHECKS || (idle_checks && memcmp(registers, &last, sizeof last) == 0)) {
        idle_checks = 0;
        pass_for_spin(SPIN_TIME);
    }
    memcpy(&last, registers, sizeof last);
    chip->was_busy = false;
}

void segsim_mcu_watch_for_spins(void (*pass)(McuTime duration))
{
    const struct itimerval period = {{0, SPIN_CHECK_US}, {0, SPIN_CHECK_US}};
    pass_for_spin = pass;
    struct sigaction action = {.sa_sigaction = end_any_spin, .sa_flags = SA_RESTART | SA_SIGINFO};
    sigaction(SIGVTALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &period, NULL);
}
