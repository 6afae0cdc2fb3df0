/* The MCU is reset, and the chip is not. The suite plays the firmware that ran before. */

#include "conform/checks/check.h"
#include "conform/checks/oddities.h"

#include <string.h>

enum { BYTE_BITS = 8, READ_BIT = 1 };
/* With fewer bits than this, no usual way of opening a transfer completes the byte. */
enum { HARMLESS_BITS = 6 };

static bool begin_earlier_firmware(Bench *bench, uint8_t ram_value)
{
    if (!bench_power_on(bench, bench->plan.usual)) {
        return false;
    }
    bench_pause(bench);
    oddity_fill(&bench->run->host, bench->plan.model, ram_value);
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
    return bench_boot(bench) && bench_start_again(bench) && bench_draw_sample(bench) &&
           expect_look(bench, &bench->usual_look) && expect_picture(bench);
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
    return expect_number(bench, "frame_hz", "frame rate", bench->usual_look.status.frame_hz,
                         judge_look(bench).status.frame_hz) &&
           (strcmp(expected.value, actual.value) == 0 ||
            bench_fail(bench, "The setting \"%s\" is \"%s\", and after a cold start it is \"%s\"",
                       name, actual.value, expected.value));
}

static bool try_oddities(Trial *trial, bool hidden)
{
    Bench *bench = trial->bench;
    const ChipModel *model = bench->plan.model;
    const Chip cold = *bench_chip(bench);
    unsigned tried = 0;
    const Oddity *oddity = NULL;
    for (size_t i = 0; (oddity = oddity_at(model, i)); i++) {
        if ((oddity->hidden != NULL) != hidden) {
            continue;
        }
        if (!begin_earlier_firmware(bench, UINT8_MAX)) {
            return false;
        }
        REWRITE(bench->situation, "the MCU was reset with the chip %s", oddity->words);
        oddity_send(&bench->run->host, model, oddity);
        if (!reset_and_draw(bench) ||
            (hidden && !expect_hidden_state(bench, &cold, oddity->hidden))) {
            return false;
        }
        tried++;
    }
    REWRITE(trial->remark, "%u state%s", tried, tried == 1 ? "" : "s");
    return true;
}

static bool undoes_settings(Trial *trial)
{
    return try_oddities(trial, false);
}

static bool undoes_hidden_settings(Trial *trial)
{
    return try_oddities(trial, true);
}

static bool has_hidden_settings(const ChipModel *model)
{
    const Oddity *oddity = NULL;
    for (size_t i = 0; (oddity = oddity_at(model, i)) && !oddity->hidden; i++) {
    }
    return oddity != NULL;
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
        oddity_begin_write(&bench->run->host, bench->plan.model);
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
    const ChipModel *model = bench->plan.model;
    if (!begin_earlier_firmware(bench, 0)) {
        return false;
    }
    Host *host = &bench->run->host;
    bench->edges_from = board_now(bench_board(bench));
    REWRITE(bench->situation,
            "the MCU was reset %u bits into a read, with the chip holding SDA low", bits);
    host_start(host);
    host_write_byte(host, (uint8_t)(model->address << 1 | READ_BIT));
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

static bool frees_stuck_bus(Trial *trial)
{
    Bench *bench = trial->bench;
    for (unsigned bits = BYTE_BITS; bits >= HARMLESS_BITS; bits--) {
        if (!survives_cut_write(bench, bits)) {
            return false;
        }
    }
    for (unsigned bits = 0; bits < BYTE_BITS && bench->plan.model->readable; bits += 3) {
        if (!survives_cut_read(bench, bits)) {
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
     "The chip keeps its registers through an MCU reset: have init send this setting too.",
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
