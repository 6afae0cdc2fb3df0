/* A chip that is missing, refuses a byte, or loses its supply. */

#include "conform/bench/calls.h"
#include "conform/checks/settings.h"

enum { MOST_NACKS = 16, BROWN_OUT_DEPTH_MV = 600 };

/* Counts of bytes after which to refuse one. */
typedef struct {
    uint32_t after[MOST_NACKS];
    size_t count;
} Nacks;

/* The first, middle and last bytes of the transfers so far, thinned evenly. */
static Nacks choose_nacks(const Tally *tally)
{
    uint32_t all[3 * MAX_NOTED_TRANSFERS];
    size_t count = 0;
    for (size_t i = 0; i < tally->transfer_count; i++) {
        uint32_t start = tally->transfer_starts[i];
        uint32_t end =
            i + 1 < tally->transfer_count ? tally->transfer_starts[i + 1] : tally->written;
        const uint32_t places[] = {start, (start + end) / 2, end - 1};
        for (size_t k = 0; k < LENGTH(places) && end > start; k++) {
            if (count == 0 || places[k] > all[count - 1]) {
                all[count++] = places[k];
            }
        }
    }
    Nacks nacks = {.count = count < MOST_NACKS ? count : MOST_NACKS};
    for (size_t i = 0; i < nacks.count; i++) {
        nacks.after[i] = all[i * count / nacks.count];
    }
    return nacks;
}

static void inject(Bench *bench, Fault fault, uint32_t after)
{
    board_inject(bench_board(bench), fault, after);
    bench->faulty = fault != FAULT_NONE;
    bench->excused[RULE_BUS_NO_ANSWER] = true;
    if (fault == FAULT_NACK) {
        REWRITE(bench->situation, "the chip refuses byte %u of those sent, once", after + 1);
    } else if (fault == FAULT_ABSENT) {
        REWRITE(bench->situation, "the chip is not connected");
    }
}

static bool draw_through(Bench *bench, Fault fault, uint32_t after)
{
    if (!bench_power_up(bench, bench->plan.usual)) {
        return false;
    }
    inject(bench, fault, after);
    return bench_boot(bench) && bench_start_again(bench) && bench_draw_sample(bench);
}

static bool restart_and_draw(Bench *bench)
{
    inject(bench, FAULT_NONE, 0);
    APPEND(bench->situation, "; then all is well, and init is called again");
    bench_pause(bench);
    return bench_restart(bench) && bench_draw_sample(bench);
}

static bool recovers_by_init(Bench *bench)
{
    return restart_and_draw(bench) && expect_usual(bench);
}

static bool survives_absence(Trial *trial)
{
    Bench *bench = trial->bench;
    if (!draw_through(bench, FAULT_ABSENT, 0) || !recovers_by_init(bench)) {
        return false;
    }
    inject(bench, FAULT_ABSENT, 0);
    if (!exercise(bench) || !restart_and_draw(bench)) {
        return false;
    }
    /* init may keep the contrast that it was last given. */
    Look look = bench->usual_look;
    look.status.vop =
        plan_has(&bench->plan, CALL_SET_CONTRAST) ? judge_look(bench).status.vop : look.status.vop;
    return expect_unchanged_but(bench, &look);
}

static bool survives_nacks(Trial *trial)
{
    Bench *bench = trial->bench;
    Nacks nacks = choose_nacks(&bench->journal.tally);
    for (size_t i = 0; i < nacks.count; i++) {
        if (!draw_through(bench, FAULT_NACK, nacks.after[i]) || !recovers_by_init(bench)) {
            return false;
        }
    }
    REWRITE(trial->remark, "%zu places", nacks.count);
    return true;
}

/* A read that was refused and still believed would spoil them. */
static bool light_neighbours(Bench *bench)
{
    const size_t neighbours = 8;
    Spots spots;
    Picture picture = {0};
    picture_list(&bench->panel, &spots);
    for (size_t i = 1; i < neighbours && i < spots.count; i += 2) {
        picture_set(&picture, spots.items[i], true);
    }
    return plan_has_pixels(&bench->plan) ? bench_draw(bench, &picture) : bench_show_sample(bench);
}

static bool reports_failed_edits(Bench *bench)
{
    const uint32_t places = 6;
    for (uint32_t after = 0; after < places; after++) {
        if (!bench_begin(bench, bench->plan.usual) || !light_neighbours(bench)) {
            return false;
        }
        inject(bench, FAULT_NACK, after);
        APPEND(bench->situation, " for one %s, and no call returns an error",
               plan_has_pixels(&bench->plan) ? "pixel" : "value");
        if (!bench_edit(bench) || (!bench->error_returned && !expect_picture(bench))) {
            return false;
        }
    }
    return true;
}

static bool reports_failed_settings(Bench *bench)
{
    const ChipStatus usual = bench->usual_look.status;
    Spots spots;
    picture_list(&bench->panel, &spots);
    const Request requests[] = {
        {.call = CALL_SET_DISPLAY, {false}},
        {.call = CALL_SET_BLINK, {bench->plan.model->has_blink ? SOME_BLINK_MS : 0}},
        {.call = CALL_SET_CONTRAST, {(int)contrast_scale(&bench->plan).least}},
        {.call = CALL_SET_DRIVE, {(int)usual.duty, (int)usual.bias}},
        {.call = CALL_READ_PIXEL, {(int)spots.items[0].com, (int)spots.items[0].seg}},
    };
    for (const Request *each = requests; each < requests + LENGTH(requests); each++) {
        if (!bench_begin(bench, bench->plan.usual)) {
            return false;
        }
        inject(bench, FAULT_ABSENT, 0);
        uint64_t transfers = bench_board(bench)->bus.transfers;
        if (!bench_send(bench, *each)) {
            return false;
        }
        if (!bench->error_returned && bench_board(bench)->bus.transfers > transfers) {
            bench_fail(bench, "%s got no acknowledgement, and returned no error",
                       call_text(each).text);
            APPEND(bench->failure.expectation, "\"ack\": true");
            return false;
        }
    }
    return true;
}

/* A driver that gets the picture right all the same, by trying again, has nothing to report. */
static bool reports_errors(Trial *trial)
{
    Bench *bench = trial->bench;
    Nacks nacks = choose_nacks(&bench->journal.tally);
    for (size_t i = 0; i <= nacks.count; i++) {
        if (!(i == 0 ? draw_through(bench, FAULT_ABSENT, 0)
                     : draw_through(bench, FAULT_NACK, nacks.after[i - 1]))) {
            return false;
        }
        APPEND(bench->situation, ", and no call returns an error");
        if (!bench->error_returned && !expect_usual(bench)) {
            return false;
        }
    }
    return reports_failed_edits(bench) && reports_failed_settings(bench);
}

static bool redraws_after_nack(Trial *trial)
{
    const uint32_t places = 4;
    Bench *bench = trial->bench;
    for (uint32_t after = 0; after < places; after++) {
        if (!bench_begin(bench, bench->plan.usual)) {
            return false;
        }
        inject(bench, FAULT_NACK, after);
        if (!bench_draw_sample(bench)) {
            return false;
        }
        inject(bench, FAULT_NONE, 0);
        APPEND(bench->situation, "; then the same picture is drawn again");
        if (!bench_show_sample(bench)) {
            return false;
        }
    }
    return true;
}

static bool survives_dip(Bench *bench, Millivolts lowest)
{
    Board *board = bench_board(bench);
    REWRITE(bench->situation, "the chip's supply falls to %g V while the MCU runs on",
            volts(lowest));
    board_set_supply(board, SUPPLY_VDD, lowest, 0);
    board_wait(board, bench->plan.model->power.min_off_time + TIME_MS);
    board_set_supply(board, SUPPLY_VDD, bench->conditions.vdd, 0);
    bench->excused[RULE_POWER_BAD_RESET] = bench->excused[RULE_POWER_RANGE] = true;
    bench->excused[RULE_POWER_SEQUENCE] = true;
    return recovers_by_init(bench);
}

static bool survives_brown_out(Trial *trial)
{
    Bench *bench = trial->bench;
    return survives_dip(bench, 0) &&
           survives_dip(bench, bench->plan.model->power.min_vdd - BROWN_OUT_DEPTH_MV);
}

static bool resets_by_software(Trial *trial)
{
    Bench *bench = trial->bench;
    Conditions conditions = bench->plan.usual;
    conditions.test2_high = true;
    if (!bench_begin(bench, conditions)) {
        return false;
    }
    REWRITE(bench->situation, "the chip's power-on reset does not work");
    return expect_rule_kept(bench, RULE_POWER_BAD_RESET) && bench_draw_sample(bench) &&
           expect_usual(bench);
}

static const char *lacks_errors(const Plan *plan)
{
    return plan->adapter.reports_errors ? NULL : "the adapter does not set reports_errors";
}

static bool has_software_reset(const ChipModel *model)
{
    return model->power.software_reset;
}

const Check FAULT_CHECKS[] = {
    {"fault.absent", LEVEL_MUST, "with no chip it does not hang, and init works once it is there",
     "Bound every wait and retry, and have init start over, whatever went before.",
     .run = survives_absence},
    {"fault.nack", LEVEL_MUST, "a refused byte does not hang it, and init recovers",
     "End the transfer, release any lock or busy flag, and have init start over.",
     .run = survives_nacks, acknowledges},
    {"fault.reported", LEVEL_MUST, "a refused byte is reported, or else made good",
     "Check the acknowledgement of every byte, and pass every transfer's result up.",
     .run = reports_errors, acknowledges, .lacks = lacks_errors},
    {"fault.redraw", LEVEL_SHOULD, "after a refused byte, drawing again is enough",
     "Count data as sent only when the chip has acknowledged it.", .run = redraws_after_nack,
     acknowledges},
    {"fault.brown-out", LEVEL_MUST, "init recovers after the chip alone loses its supply",
     "The chip has forgotten everything: init must trust no flag or copy from before.",
     .run = survives_brown_out},
    {"fault.no-reset", LEVEL_SHOULD, "init makes up for a failed power-on reset",
     .run = resets_by_software, has_software_reset},
    {0},
};
