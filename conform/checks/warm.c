/* The MCU is reset, and the chip is not. What ran before is the driver, or the suite in the part of
 * other firmware. */

#include "conform/bench/calls.h"
#include "conform/checks/oddities.h"
#include "conform/checks/settings.h"
#include "sim/phrase.h"

#include <string.h>

enum { READ_BIT = 1 };
/* With fewer bits than this, no usual way of opening a transfer completes the byte. */
enum { HARMLESS_BITS = 6 };

static bool begin_earlier_firmware(Bench *bench, uint8_t ram_value)
{
    if (!bench_power_up(bench, bench->plan.usual)) {
        return false;
    }
    oddity_fill(bench->run, ram_value);
    return true;
}

/* The pins float, a clock phase after their last edge. The new firmware must then draw as ever. */
static bool reset_and_draw(Bench *bench)
{
    Board *board = bench_board(bench);
    board_wait(board, bench->run->host.low);
    board_apply(board, &(BoardInput){.kind = INPUT_DRIVE});
    host_note_raw_edge(&bench->run->host);
    bench_pause(bench);
    for (size_t i = 0; i < board->sim.findings.count; i++) {
        bench->excused[board->sim.findings.items[i].rule] = true;
    }
    bench->excused[RULE_BUS_PARTIAL] = true;
    bench->journal.tally.heard_awaited = false;
    return bench_boot(bench) && bench_start_again(bench) && bench_draw_sample(bench) &&
           expect_usual(bench);
}

/* ---- Settings ---- */

static Setting hidden_state(const Chip *chip, const char *name)
{
    Setting settings[MAX_SETTINGS];
    size_t count = chip_settings(chip, settings);
    for (size_t i = 0; i < count; i++) {
        if (strcmp(settings[i].name, name) == 0) {
            return settings[i];
        }
    }
    Setting irq = {HIDDEN_IRQ, ""};
    REWRITE(irq.value, "%s",
            chip->irq_source == IRQ_NONE       ? "off"
            : chip->irq_source == IRQ_WATCHDOG ? "the watchdog"
                                               : "the time base");
    return irq;
}

static bool expect_hidden_state(Bench *bench, const Chip *cold, const char *name)
{
    Setting expected = hidden_state(cold, name);
    Setting actual = hidden_state(bench_chip(bench), name);
    const ChipStatus *usual = &bench->usual_look.status;
    ChipStatus status = judge_look(bench).status;
    return expect_number(bench, "frame_hz", "frame rate", usual->frame_hz, status.frame_hz) &&
           expect_number(bench, "tone_hz", "tone", usual->tone_hz, status.tone_hz) &&
           (strcmp(expected.value, actual.value) == 0 ||
            bench_fail(bench, "The setting \"%s\" is \"%s\", and after a cold start it is \"%s\"",
                       name, actual.value, expected.value));
}

static bool undoes_oddity(Bench *bench, const Oddity *oddity, const Chip *cold)
{
    if (!begin_earlier_firmware(bench, UINT8_MAX)) {
        return false;
    }
    REWRITE(bench->situation, "other firmware left the chip %s, and the MCU was reset",
            oddity->words);
    oddity_send(bench->run, &oddity->commands);
    return reset_and_draw(bench) &&
           (!oddity->hidden || expect_hidden_state(bench, cold, oddity->hidden));
}

/* Shows the first that fails, and names the cures of all that do. */
static bool undoes_oddities(Trial *trial, bool hidden, unsigned tried)
{
    Bench *bench = trial->bench;
    const Chip cold = *bench_chip(bench);
    const Oddity *first = NULL;
    char cures[sizeof bench->failure.advice] = "";
    for (const Oddity *oddity = oddities_of(bench->plan.model); oddity->words; oddity++) {
        bool wanted = (oddity->hidden != NULL) == hidden;
        tried += wanted;
        if (!wanted || undoes_oddity(bench, oddity, &cold)) {
            continue;
        }
        if (is_fatal(&bench->failure)) {
            return false;
        }
        first = first ? first : oddity;
        if (!strstr(cures, oddity->cure)) {
            APPEND(cures, "%s%s", cures[0] ? ", " : "", oddity->cure);
        }
    }
    if (!first || undoes_oddity(bench, first, &cold)) {
        REWRITE(trial->remark, "%u state%s", tried, plural(tried));
        return true;
    }
    REWRITE(bench->failure.advice,
            "The chip keeps its registers through an MCU reset, and through reflashing. To be "
            "safe from other firmware, have init send %s.",
            cures);
    return false;
}

typedef struct {
    Request request;
    const char *words;
} OwnState;

enum { MAX_OWN_STATES = MAX_DRIVE_OPTIONS + 5 };

/* Those that the adapter's callbacks can bring about. A flush stands for drawing alone. */
static size_t list_own_states(const Bench *bench, OwnState states[MAX_OWN_STATES])
{
    const Plan *plan = &bench->plan;
    Range scale = contrast_scale(plan);
    bool is_declared = plan->adapter.faintest || plan->adapter.strongest;
    size_t count = 0;
    states[count++] = (OwnState){{.call = CALL_FLUSH}, "showing a full picture"};
    states[count++] = (OwnState){{.call = CALL_SET_DISPLAY}, "turned off"};
    if (plan->model->has_blink) {
        states[count++] = (OwnState){{.call = CALL_SET_BLINK, {SOME_BLINK_MS}}, "blinking"};
    }
    states[count++] =
        (OwnState){{.call = CALL_SET_CONTRAST, {(int)scale.least}},
                   is_declared ? "at its lowest drive voltage" : "at another voltage"};
    states[count++] =
        (OwnState){{.call = CALL_SET_CONTRAST, {(int)scale.most}}, "at another voltage"};
    DriveOption options[MAX_DRIVE_OPTIONS];
    size_t drives = drive_options(plan->model, plan->usual.package, options);
    for (size_t i = 0; i < drives; i += (size_t)voltage_steps(plan->model)) {
        states[count++] =
            (OwnState){{.call = CALL_SET_DRIVE, {(int)options[i].duty, (int)options[i].bias}},
                       "at another duty or bias"};
    }
    return count;
}

static bool undoes_own_state(Bench *bench, const OwnState *state, unsigned *tried)
{
    const Request *request = &state->request;
    bool is_setting = call_is_setting(request->call);
    if (!bench_baseline(bench) || !bench_draw_all(bench) || !bench_send(bench, *request)) {
        return false;
    }
    if (is_setting && !bench_was_supported(bench)) {
        return true;
    }
    ++*tried;
    REWRITE(bench->situation, "the MCU was reset with the chip %s%s%s", state->words,
            is_setting ? ", after " : "", is_setting ? call_text(request).text : "");
    if (reset_and_draw(bench)) {
        return true;
    }
    for (const Oddity *oddity = oddities_of(bench->plan.model); oddity->words; oddity++) {
        if (oddity->setter == request->call) {
            REWRITE(bench->failure.advice,
                    "The chip keeps its registers through an MCU reset: have init send this "
                    "setting too, such as %s.",
                    oddity->cure);
        }
    }
    return false;
}

/* A state that the driver cannot get the chip into is only advice. */
static bool undoes_settings(Trial *trial)
{
    Bench *bench = trial->bench;
    OwnState states[MAX_OWN_STATES];
    size_t count = list_own_states(bench, states);
    unsigned tried = 0;
    for (const OwnState *state = states; state < states + count; state++) {
        Call call = state->request.call;
        if ((call == CALL_FLUSH || plan_has(&bench->plan, call)) &&
            !undoes_own_state(bench, state, &tried)) {
            return false;
        }
    }
    if (!bench_baseline(bench)) {
        return false;
    }
    trial->only_advice = true;
    return undoes_oddities(trial, false, tried);
}

static bool undoes_hidden_settings(Trial *trial)
{
    return undoes_oddities(trial, true, 0);
}

static bool has_hidden_settings(const ChipModel *model)
{
    const Oddity *oddity = oddities_of(model);
    while (oddity->words && !oddity->hidden) {
        oddity++;
    }
    return oddity->words != NULL;
}

/* ---- Transfers cut short ---- */

static void cut_frame(Bench *bench, unsigned bits)
{
    /* ID 101, address 0, then data. */
    const unsigned frame = FRAME_ID_WRITE;
    Board *board = bench_board(bench);
    SimTime phase = bench->run->host.low;
    board_drive(board, PIN_CS, DRIVE_LOW);
    for (unsigned bit = 0; bit < bits; bit++) {
        bool high = bit < FRAME_ID_BITS && frame >> (FRAME_ID_BITS - 1 - bit) & 1U;
        board_wait(board, phase);
        board_drive(board, PIN_WR, DRIVE_LOW);
        board_drive(board, PIN_DATA, high ? DRIVE_HIGH : DRIVE_LOW);
        board_wait(board, phase);
        board_drive(board, PIN_WR, DRIVE_HIGH);
    }
}

static bool survives_cut_write(Bench *bench, unsigned bits)
{
    static const uint8_t ones[BYTE_BITS] = {1, 1, 1, 1, 1, 1, 1, 1};
    if (!begin_earlier_firmware(bench, UINT8_MAX)) {
        return false;
    }
    bench->edges_from = board_now(bench_board(bench));
    if (acknowledges(bench->plan.model)) {
        REWRITE(bench->situation, "the MCU was reset %u bits into a data byte%s", bits,
                bits == BYTE_BITS ? ", as the chip acknowledged it" : "");
        oddity_begin_write(bench->run);
        host_write_bits(&bench->run->host, ones, bits);
    } else {
        const unsigned stride = 2;
        REWRITE(bench->situation, "the MCU was reset %u bits into a frame", stride * bits + 1);
        cut_frame(bench, stride * bits + 1);
    }
    return reset_and_draw(bench);
}

static bool survives_cut_read(Bench *bench, unsigned bits)
{
    static const uint8_t released[BYTE_BITS] = {1, 1, 1, 1, 1, 1, 1, 1};
    if (!begin_earlier_firmware(bench, 0)) {
        return false;
    }
    Host *host = &bench->run->host;
    bench->edges_from = board_now(bench_board(bench));
    REWRITE(bench->situation,
            "the MCU was reset %u bits into a read, with the chip holding SDA low", bits);
    host_start(host);
    host_write_byte(host, (uint8_t)(bench_chip(bench)->address << 1 | READ_BIT));
    host_write_bits(host, released, bits);
    return reset_and_draw(bench);
}

static bool survives_cut_transfers(Trial *trial)
{
    for (unsigned bits = 0; bits < HARMLESS_BITS; bits++) {
        if (!survives_cut_write(trial->bench, bits)) {
            return false;
        }
    }
    return true;
}

/* Clocking a transfer into a stuck bus frees it too, and the glass may not miss that transfer. */
static bool expect_first_write(Bench *bench)
{
    if (bench->journal.tally.heard_awaited) {
        return true;
    }
    return bench_fail(bench, "The first write of init began on the stuck bus, and was lost. The "
                             "picture is right only because the chip did not need it this time");
}

static bool frees_stuck_bus(Trial *trial)
{
    Bench *bench = trial->bench;
    bench->journal.awaited = bench->journal.tally.first_write;
    for (unsigned bits = 0; bits < BYTE_BITS && bench->plan.model->readable; bits += 3) {
        if (!survives_cut_read(bench, bits) || !expect_first_write(bench)) {
            return false;
        }
    }
    for (unsigned bits = BYTE_BITS; bits >= HARMLESS_BITS; bits--) {
        if (!survives_cut_write(bench, bits) || !expect_first_write(bench)) {
            return false;
        }
    }
    return true;
}

const Check WARM_CHECKS[] = {
    {"warm.settings", LEVEL_MUST, "init undoes settings that show on the glass",
     "The chip keeps its registers through an MCU reset: have init send every setting, even those "
     "that it wants at their power-on values.",
     .run = undoes_settings},
    {"warm.hidden-settings", LEVEL_SHOULD, "init undoes the other settings too",
     .run = undoes_hidden_settings, has_hidden_settings},
    {"warm.mid-transfer", LEVEL_MUST, "init works after a reset in the middle of a transfer",
     "Open the first transfer with a real START, or with /CS going high and then low.",
     .run = survives_cut_transfers},
    {"warm.stuck-bus", LEVEL_SHOULD, "init frees a bus that the chip was answering on",
     "Before the first transfer, pulse SCL until SDA is high, then make a START and a STOP "
     "(FZH1691: a START, a STOP, then one pulse). A driver that sends only whole transfers cannot "
     "do that: leave it to the board's start-up code.",
     .run = frees_stuck_bus, acknowledges},
    {0},
};
