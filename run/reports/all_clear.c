#include "run/reports/all_clear.h"

#include "run/glance.h"

typedef struct {
    bool timed, all_on, any_lit, all_named;
} Checked;

static Checked what_was_checked(const Board *board)
{
    Checked checked = {.all_on = true, .all_named = true};
    for (size_t i = 0; i < board->config.chip_count; i++) {
        Sight sight;
        glance_at(board, i, &board->chips[i], &sight);
        checked.all_on &= chip_status(&board->chips[i]).display;
        checked.any_lit |= !sight_is_blank(&sight);
        checked.all_named &= board->config.panels[i] != NULL;
        for (TimingParameter parameter = 0; parameter < TIMING_COUNT; parameter++) {
            checked.timed |= board_timing(board, i)->margins[parameter].seen;
        }
    }
    return checked;
}

static const char *what_it_shows(Checked checked)
{
    return !checked.all_on    ? ", and leaves the display off"
           : !checked.any_lit ? ", and lights no segment"
                              : "";
}

static void list_the_unchecked(const Run *run, Checked checked, Error *text)
{
    const Board *board = &run->ended;
    bool unresolved = findings_find(&board->sim.findings, RULE_TIMING_UNRESOLVED);
    const char *const unchecked[] = {
        !checked.timed ? "the timing"
        : unresolved   ? "some of the timing"
                       : NULL,
        board_has_curves(board) || board->bus.lines.measured
            ? NULL
            : "the levels on the lines (--host-volts, --pullup)",
        checked.all_named ? NULL : "which pixel is which segment (--panel)",
        run->cut_short ? "the rest of the run" : NULL,
    };
    const char *separator = " Not checked: ";
    for (size_t i = 0; i < LENGTH(unchecked); i++) {
        if (unchecked[i]) {
            fail(text, "%s%s%s", text->text, separator, unchecked[i]);
            separator = "; ";
        }
    }
    fail(text, "%s%s", text->text, *separator == ';' ? "." : "");
}

Error all_clear(const Run *run)
{
    const Board *board = &run->ended;
    const Findings *findings = &board->sim.findings;
    Checked checked = what_was_checked(board);
    size_t doubts = findings->count - (findings_find(findings, RULE_TIMING_UNRESOLVED) != NULL);
    Error text;
    if (board->bus.transfers == 0) {
        return (Error){"There was no traffic to judge."};
    }
    if (findings_find(findings, RULE_GLASS_UNREADABLE)) {
        return (Error){
            "The chip accepts the traffic, but the digits are no characters. Unless that "
            "is meant, look at the firmware's font table and addresses, or at the choice of "
            "panel."};
    }
    fail(&text, "The traffic %s%s. %s", doubts ? "breaks no limit" : "is clean",
         what_it_shows(checked),
         doubts            ? "If the real display is wrong, start with the notes."
         : !checked.all_on ? "If it was blank while on, look at the wiring or the glass."
         : !checked.any_lit
             ? "So a blank display is what the firmware asks for; one that shows something points "
               "at the wiring or the glass."
             : "If this is not what you meant to show, the fault is in the firmware. If the real "
               "display differs from it, look at the wiring or the glass.");
    list_the_unchecked(run, checked, &text);
    return text;
}
