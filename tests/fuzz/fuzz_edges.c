/* Raw edges, whole words and supply changes into the chip that the first byte picks. */

#include "board/board.h"
#include "fuzz.h"

#include <string.h>

static Board board;
static Board twin;
static Host host;

/* From nothing to seconds, so that every filter, limit and timer is crossed. */
static SimTime duration_of(unsigned code)
{
    return code % 16 == 0 ? 0 : (10 * TIME_NS) << (code % 16 - 1) * 2;
}

static void send_word(uint8_t byte)
{
    if (host.protocol != PROTOCOL_FOUR_WIRE) {
        host_write_byte(&host, byte);
    } else {
        host_commands(&host, &byte, 1);
    }
}

static void open_or_close(uint8_t choice)
{
    uint8_t cells[3] = {choice & 0xF, choice >> 4, 0};
    if (host.protocol == PROTOCOL_FOUR_WIRE) {
        host_modify_cells(&host, choice % 64, choice & 64 ? cells : NULL,
                          choice & 128 ? cells : NULL, 3);
    } else if (choice & 2) {
        host_stop(&host);
    } else {
        host_start(&host);
        host_write_byte(&host, (uint8_t)(board.chips[0].address << 1 | (choice & 1)));
    }
}

static void observe(uint8_t action, uint8_t value)
{
    Pin pin = (Pin)(value % PIN_COUNT);
    MeasureKind kind = (MeasureKind)(action % MEASURE_KINDS);
    int64_t step = kind < MEASURE_RISE ? 25 : 10 * TIME_NS;
    if (action & 8) {
        board_measure(&board, (LineMeasure){pin, kind, value * step, (action >> 2 & 1) * step});
    } else if (action & 4) {
        board_doubt(&board, duration_of(value));
    } else {
        board_sample(&board, pin);
    }
}

/* The extremes that a board may be given, and the usual values. */
static Wiring wiring_of(size_t choice)
{
    static const Millivolts host_volts[] = {0, 500, 3300, 30000};
    static const double pullups[] = {0, 10, 4700, 10e6};
    static const double capacitances[] = {0, 0.1e-12, 100e-12, 1e-6};
    return (Wiring){host_volts[choice % 4], pullups[choice / 4 % 4], capacitances[choice / 16 % 4]};
}

static void act(uint8_t action, uint8_t value)
{
    const Millivolts step = 25;
    switch (action >> 4) {
    case 0:
        board_set_supply(&board, SUPPLY_VDD, value * step, action & 1 ? duration_of(action) : 0);
        break;
    case 1:
        if (action & 1 && board.chips[0].model->power.vlcd != VLCD_NONE) {
            board_set_supply(&board, SUPPLY_VLCD, value * step, 0);
        } else {
            board_set_oscin(&board, value * FREQUENCY_KHZ);
        }
        break;
    case 2:
        if (action & 1) {
            board_set_source(&board, (Source)(action >> 1 & 3), duration_of(value >> 6), value);
        } else {
            board_inject(&board, (Fault)(value % 3), value >> 5);
        }
        break;
    case 3:
        observe(action, value);
        break;
    case 4:
    case 5:
        open_or_close(value);
        break;
    case 6:
    case 7:
    case 8:
        send_word(value);
        break;
    default:
        board_apply(&board,
                    &(BoardInput){.time = board_now(&board) + duration_of(action),
                                  .kind = INPUT_DRIVE,
                                  .drive = {value & ALL_PINS, value >> 7 ? ~value & ALL_PINS : 0}});
    }
}

static void mirror(void *context, const Board *observed, const BoardInput *input)
{
    (void)context, (void)observed;
    board_apply(&twin, input);
}

static void check_outputs(const Chip *chip)
{
    Outputs outputs;
    ChipStatus status = chip_status(chip);
    chip_outputs(chip, board_now(&board), &outputs);
    REQUIRE(outputs.until > board_now(&board));
    REQUIRE(outputs.com[0] >= 0 && outputs.com[0] <= status.low_rail + status.vop + 1e-9);
    REQUIRE(chip->pointer < chip->model->pointer_modulus);
    SimTime until = 0;
    chip_irq(chip, board_now(&board), &until);
    REQUIRE(until > board_now(&board));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const ChipModel *model = chip_model_at(size > 0 ? data[0] % chip_model_count() : 0);
    BoardConfig config = board_config_for(model);
    config.powered_for = size % 2 ? 0 : BOARD_SETTLED;
    const ChipPackage *package = &model->packages[size % MAX_PACKAGES];
    config.chips[0].package = package->name ? package : NULL;
    if (model->cascades && size % 7 < 3) {
        config.chips[config.chip_count++] = (ChipConfig){.model = model, .subaddress = size % 7};
    }
    config.chips[0].test2_high = model->has_test2 && size % 5 == 0;
    config.wiring = wiring_of(size > 1 && data[size - 1] & 1 ? data[size - 1] >> 1 : 0);
    config.devices = (Devices){1, {{.address = 0x00, .reply_count = 2, .reply = {0x5A}}}};
    board_init(&board, &config);
    board_copy(&twin, &board);
    board_observe(&board, (Observer){.on_input = mirror, .wants_meaning = true});
    host_init(&host, board_host_port(&board), model->protocol);
    for (size_t i = 1; i + 1 < size; i += 2) {
        act(data[i], data[i + 1]);
        check_outputs(&board.chips[0]);
    }
    /* The inputs alone, on a snapshot that nobody watches, must give the same run. */
    board_advance(&twin, board_now(&board));
    REQUIRE(memcmp(board.chips[0].ram, twin.chips[0].ram, MAX_RAM_CELLS) == 0);
    REQUIRE(board.sim.findings.count == twin.sim.findings.count);
    board_conclude(&twin, &board);
    return 0;
}
