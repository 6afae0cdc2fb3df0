/* The four-wire chips' watchdog. */

#include "conform/checks/features.h"

enum { LONGEST_WATCHDOG_MS = 4000, WATCHDOG_RATES = 8 };

static bool expect_quiet_for(Bench *bench, SimTime duration)
{
    Board *board = bench_board(bench);
    SimTime change = TIME_NEVER;
    if (chip_irq(bench_chip(bench), board_now(board), &change)) {
        /* Well inside any pulse, so that the saved trace finds it too. */
        board_advance(board, time_min(board_now(board) + duration,
                                      time_min(change, TIME_LIMIT) + duration / 16));
    }
    return expect_irq(bench, true);
}

static bool expect_watchdog(Bench *bench, SimTime timeout)
{
    const int feeds = plan_has(&bench->plan, CALL_FEED_WATCHDOG) ? 3 : 0;
    REWRITE(bench->situation, "the %s watchdog is %s", time_text(timeout).text,
            feeds ? "fed at four fifths of its time" : "not yet due");
    for (int round = 0; round == 0 || round < feeds; round++) {
        if (!bench_set(bench, CALL_FEED_WATCHDOG, 0, 0) ||
            !expect_quiet_for(bench, timeout * 4 / 5)) {
            return false;
        }
    }
    REWRITE(bench->situation, "the %s watchdog is overdue", time_text(timeout).text);
    board_wait(bench_board(bench), timeout / 2);
    if (!expect_irq(bench, false) || !bench_set(bench, CALL_SET_WATCHDOG, 0, 0)) {
        return false;
    }
    REWRITE(bench->situation, "the watchdog has been stopped");
    return !bench_was_supported(bench) || expect_quiet_for(bench, 2 * timeout);
}

/* Only advice: the application may be meant to feed it at once. */
static bool starts_afresh(Trial *trial, SimTime nominal)
{
    Bench *bench = trial->bench;
    int setting = (int)(nominal / TIME_MS);
    SimTime most_of_it = (SimTime)((double)nominal / clock_ratio(bench)) * 4 / 5;
    trial->only_advice = true;
    if (!bench_baseline(bench) || !bench_set(bench, CALL_SET_WATCHDOG, setting, 0)) {
        return false;
    }
    board_wait(bench_board(bench), most_of_it);
    REWRITE(bench->situation, "the watchdog has been stopped, started again and not fed");
    return bench_set(bench, CALL_SET_WATCHDOG, 0, 0) &&
           (!bench_was_supported(bench) || (bench_set(bench, CALL_SET_WATCHDOG, setting, 0) &&
                                            expect_quiet_for(bench, most_of_it)));
}

bool feature_watchdog(Trial *trial)
{
    Bench *bench = trial->bench;
    unsigned supported = 0;
    SimTime longest = 0;
    for (int rate = 0; rate < WATCHDOG_RATES; rate++) {
        SimTime nominal = LONGEST_WATCHDOG_MS * TIME_MS >> rate;
        if (!bench_baseline(bench) ||
            !bench_set(bench, CALL_SET_WATCHDOG, (int)(nominal / TIME_MS), 0)) {
            return false;
        }
        supported += bench_was_supported(bench);
        longest = bench_was_supported(bench) ? time_max(longest, nominal) : longest;
        if (bench_was_supported(bench) &&
            !(expect_usual(bench) &&
              expect_watchdog(bench, (SimTime)((double)nominal / clock_ratio(bench))))) {
            return false;
        }
    }
    return (supported == 0 || starts_afresh(trial, longest)) &&
           report_settings(trial, supported, WATCHDOG_RATES);
}
