#include "traces/capture_player.h"

#include "sim/phrase.h"

#include <math.h>

/* ASSUMED: with no word of the supply, it is the usual one that the bus rises to. Otherwise every
 * 5 V board would seem to overdrive a 3.3 V chip. */
static Millivolts supply_by_the_lines(const Measures *measures, const PowerSpec *power)
{
    const double tolerance = 0.08;
    double highest = 0;
    for (size_t i = 0; i < measures->count; i++) {
        if (measures->items[i].kind == MEASURE_HIGH) {
            highest = fmax(highest, (double)measures->items[i].value / 1000);
        }
    }
    double usual = usual_supply(highest, tolerance * highest);
    return usual >= volts(power->min_vdd) && usual <= volts(power->max_vdd)
               ? (Millivolts)lround(1000 * usual)
               : power->default_vdd;
}

static Millivolts level_of(const CapturePlayer *player, Millivolts supply)
{
    return supply == SUPPLY_IS_ON ? player->vdd : supply;
}

bool capture_player_prepare(CapturePlayer *player, const char *file, bool after_prelude,
                            Setup *setup, Error *error)
{
    const CaptureInfo *info = capture_info(player->capture);
    if (info->has_supply && player->power_on) {
        return fail_at(error, file, 0,
                       "its supply channel shows when the power came on; leave out --power-on, or "
                       "add --map vdd=none");
    }
    SimTime power_on = player->power_on ? *player->power_on + info->epoch : -BOARD_SETTLED;
    setup->powered_for = time_max(-power_on, 0);
    player->power_due = power_on > 0 ? power_on : TIME_NEVER;
    player->has_vlcd = setup->has_vlcd;
    player->vlcd = setup->vlcd;
    player->vdd = setup->vdd;
    if (setup->chip_count == 0) {
        return true;
    }
    if (!setup->has_vdd) {
        const PowerSpec *power = &setup->chips[0].model->power;
        bool measured = info->has_supply && !info->supply_is_logic;
        player->vdd_assumed = info->measures.count > 0 && !measured && !setup->wiring.host_volts;
        player->vdd =
            player->vdd_assumed ? supply_by_the_lines(&info->measures, power) : power->default_vdd;
    }
    setup->vdd = player->power_due != TIME_NEVER      ? 0
                 : info->has_supply && !after_prelude ? level_of(player, info->initial_supply)
                                                      : player->vdd;
    setup->has_vdd |= setup->vdd != setup->chips[0].model->power.default_vdd;
    setup->vlcd = setup->vdd == 0 && (info->has_supply || player->power_on) ? 0 : setup->vlcd;
    return true;
}

static void describe_lines(const CapturePlayer *player, Run *run)
{
    const Measures *measures = &capture_info(player->capture)->measures;
    Error text = {""};
    for (size_t i = 0; i < measures->count; i++) {
        const LineMeasure *each = &measures->items[i];
        if (each->kind == MEASURE_HIGH) {
            phrase_append(text.text, sizeof text.text, "%s%s high %.2f V", i ? "; " : "",
                          pin_label(each->pin), (double)each->value / 1000);
        } else if (each->kind == MEASURE_LOW) {
            /* Whole hundredths, so that none is shown as -0.00. */
            long hundredths = lround((double)each->value / 10);
            phrase_append(text.text, sizeof text.text, ", low %.2f V", (double)hundredths / 100);
        } else if (each->kind == MEASURE_RISE && each->value > each->doubt) {
            phrase_append(text.text, sizeof text.text, ", rises in %s",
                          time_text(each->value).text);
        }
    }
    if (measures->count > 0) {
        run_remark(run, "measured: %s", text.text);
    }
    if (player->vdd_assumed) {
        run_remark(
            run,
            "VDD is taken to be %g V. To have the levels judged against the true supply, give "
            "--vdd, or probe it and add --map vdd=CHANNEL",
            volts(player->vdd));
    }
}

static void describe(const CapturePlayer *player, Run *run)
{
    const CaptureInfo *info = capture_info(player->capture);
    if (info->decoded) {
        run_remark(run, "%s: %s. It has no true edge times, so the timing rules are off",
                   info->format, info->channels);
    } else if (info->resolution - info->rounding > 0 &&
               (info->resolution > TIME_NS || info->measures.count > 0)) {
        run_remark(run, "%s, sampled at %s: %s", info->format,
                   frequency_text(1 / time_seconds(info->resolution - info->rounding)).text,
                   info->channels);
    } else {
        run_remark(run, "%s: %s", info->format, info->channels);
    }
    describe_lines(player, run);
    if (player->host_only) {
        run_remark(run, "host only: ACKs and read data are the model's");
    }
}

/* ASSUMED: the lines' high level was measured at the supply of the first transfer, and follows it.
 */
static void tell_measures(CapturePlayer *player, Board *board, Millivolts vdd)
{
    const Measures *measures = &capture_info(player->capture)->measures;
    bool begun = board->bus.transfers > board->bus.earlier_transfers;
    player->measured_at = begun ? player->measured_at : vdd;
    for (size_t i = 0; i < measures->count; i++) {
        LineMeasure measure = measures->items[i];
        if (measure.kind == MEASURE_HIGH && player->measured_at > 0) {
            measure.value = measure.value * vdd / player->measured_at;
        }
        board_measure(board, measure);
    }
}

/* A VLCD that the options give comes and goes with VDD. */
static void set_supplies(CapturePlayer *player, Board *board, SimTime time, Millivolts vdd)
{
    if (board->config.chip_count == 0) {
        return;
    }
    board_advance(board, time);
    if (player->has_vlcd && vdd == 0) {
        board_set_supply(board, SUPPLY_VLCD, 0, 0);
    }
    board_set_supply(board, SUPPLY_VDD, vdd, 0);
    if (player->has_vlcd && vdd > 0) {
        board_set_supply(board, SUPPLY_VLCD, player->vlcd, 0);
    }
    tell_measures(player, board, vdd);
}

static void power_up_by(CapturePlayer *player, Board *board, SimTime time)
{
    if (player->power_due <= time) {
        set_supplies(player, board, player->power_due, player->vdd);
        player->power_due = TIME_NEVER;
    }
}

static void play_stretch(CapturePlayer *player, Board *board, Stretch stretch, SimTime offset)
{
    if (stretch.supply_changes) {
        set_supplies(player, board, offset + stretch.samples[0].time,
                     level_of(player, stretch.supply));
    }
    size_t played = 0;
    for (; played < stretch.count && player->power_due != TIME_NEVER; played++) {
        power_up_by(player, board, stretch.samples[played].time);
        board_play(board, &stretch.samples[played], 1, offset);
    }
    board_play(board, stretch.samples + played, stretch.count - played, offset);
}

bool capture_player_play(CapturePlayer *player, Run *run, Progress progress, Error *error)
{
    Board *board = &run->board;
    const CaptureInfo *info = capture_info(player->capture);
    SimTime offset = board_now(board);
    describe(player, run);
    Source timed = player->host_only ? SOURCE_HOST_ONLY : SOURCE_CAPTURE;
    Source untimed = player->host_only ? SOURCE_DECODED_HOST_ONLY : SOURCE_DECODED;
    board_set_source(board, info->decoded ? untimed : timed, info->resolution, info->initial);
    Millivolts vdd = board->rails[SUPPLY_VDD].level;
    if (info->has_supply && level_of(player, info->initial_supply) != vdd) {
        set_supplies(player, board, offset, level_of(player, info->initial_supply));
    } else {
        tell_measures(player, board, vdd);
    }
    Stretch stretch;
    do {
        if (!capture_read(player->capture, &stretch, error) ||
            !progress_report(progress, capture_progress(player->capture), error)) {
            return false;
        }
        play_stretch(player, board, stretch, offset);
    } while (stretch.count > 0);
    power_up_by(player, board, capture_end(player->capture));
    board_advance(board, offset + capture_end(player->capture));
    return true;
}
