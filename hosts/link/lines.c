#include "hosts/link/lines.h"

#include "hosts/link/tell.h"

#include <stdlib.h>
#include <string.h>

enum { I2C_PINS = PIN_BIT(PIN_SCL) | PIN_BIT(PIN_SDA) };

/* ---- The second board ---- */

static PinMask pins_beside(const Run *run)
{
    return run->board.config.devices.count > 0 ? I2C_PINS & ~run->board.bus.pins : 0;
}

PinMask lines_pins(const Run *run)
{
    return run->board.bus.pins | pins_beside(run);
}

/* At the run's time, or still ahead of it. */
static Board *beside(Run *run)
{
    const BoardConfig *config = &run->board.config;
    if (!run->beside) {
        run->beside = malloc(sizeof *run->beside);
        if (!run->beside) {
            abort();
        }
        board_init(run->beside, &(BoardConfig){.protocol = PROTOCOL_I2C,
                                               .vdd = config->vdd,
                                               .devices = config->devices});
    }
    board_advance(run->beside, board_now(&run->board));
    return run->beside;
}

static void remark_on_missing_pins(Run *run)
{
    tell_once(run, run->board.config.protocol == PROTOCOL_FOUR_WIRE
                       ? "the firmware used SCL or SDA, but the chip has /CS, /WR, /RD and DATA; "
                         "for a sensor on them, add --device"
                       : "the firmware used /CS, /WR, /RD or DATA, but the chip has SCL and SDA");
}

/* Of the first only, as a scan would fill the report. */
static void remark_on_absence(Run *run, unsigned address)
{
    static const char opening[] = "nothing answered at I2C address";
    for (size_t i = 0; i < run->remark_count; i++) {
        if (strncmp(run->remarks[i].text, opening, strlen(opening)) == 0) {
            return;
        }
    }
    bool may_mean_display = !(lines_pins(run) & I2C_PINS);
    run_remark(run, "%s 0x%02X; for a sensor there, add --device 0x%02X%s", opening, address,
               address,
               may_mean_display ? ", or for a display, correct --chip: this one has no I2C" : "");
}

/* ---- Pins ---- */

/* Returns whether any pin moved. */
static bool drive(Board *board, SimTime time, PinMask pins, uint32_t value)
{
    PinMask low = value >> LINK_DRIVE_LOW_AT & pins;
    PinMask high = value >> LINK_DRIVE_HIGH_AT & pins & ~low;
    Driver old = board->sim.nets.host;
    Driver host = {(old.low & ~pins) | low, (old.high & ~pins) | high};
    if (host.low == old.low && host.high == old.high) {
        board_advance(board, time);
        return false;
    }
    board_apply(board, &(BoardInput){.time = time, .kind = INPUT_DRIVE, .drive = host});
    return true;
}

void lines_drive(Run *run, SimTime time, uint32_t value)
{
    if (drive(&run->board, time, value & run->board.bus.pins, value)) {
        run->host.quiet_since = board_now(&run->board);
    }
    if (value & pins_beside(run)) {
        drive(beside(run), time, value & I2C_PINS, value);
    } else if (!(value & run->board.bus.pins)) {
        remark_on_missing_pins(run);
    }
}

static void sample(Board *board, unsigned pin)
{
    if (board->bus.pins & PIN_BIT(pin)) {
        board_sample(board, (Pin)pin);
    }
}

void lines_touch(Run *run, const LinkMessage *message)
{
    const BusOutput *output = &run->board.bus.output;
    bool would_be_fine = output->answering && board_now(&run->board) >= output->valid;
    if (message->value != LINK_MAYBE || would_be_fine) {
        sample(&run->board, message->index);
    }
}

static LinkLevels look_ahead(Run *run)
{
    const Board *board = &run->board;
    const Chip *chip = &board->chips[0];
    SimTime now = board_now(board);
    /* Another process may be on the bus too. */
    LinkLevels seen = {now + TIME_MS, TIME_NEVER, board_host_levels(board) | ~board->bus.pins,
                       board->bus.output.answering};
    if (chip->model->has_irq && !chip_irq(chip, now, &seen.irq_until)) {
        seen.levels &= ~PIN_BIT(LINK_PIN_IRQ);
    }
    if (board->sim.events.count > 0) {
        seen.until = seen.irq_until = now;
    }
    if (run->beside && pins_beside(run)) {
        seen.levels &= board_host_levels(beside(run)) | ~(PinMask)I2C_PINS;
        seen.until = run->beside->sim.events.count > 0 ? now : seen.until;
    }
    return seen;
}

void lines_look(Run *run, LinkReply *reply)
{
    LinkLevels seen = look_ahead(run);
    link_reply_with(reply, &seen, sizeof seen);
}

bool lines_sample(Run *run, unsigned pin, LinkReply *reply)
{
    sample(&run->board, pin);
    LinkLevels seen = look_ahead(run);
    link_reply_with(reply, pin == LINK_PIN_IRQ ? &seen.irq_until : &seen.until, sizeof(SimTime));
    return seen.levels & PIN_BIT(pin);
}

/* ---- Transfers ---- */

static int64_t whole_transfer(Host *host, const LinkMessage *message, const void *payload,
                              LinkReply *reply)
{
    bool reads = link_kind(message) == LINK_I2C_READ;
    I2cTransfer request = {.address = message->index,
                           .write = payload,
                           .write_count = reads ? 0 : message->length,
                           .read = reply->payload,
                           .read_count = reads ? message->value % LINK_KEEP_BUS : 0,
                           .keep_bus = message->value & LINK_KEEP_BUS};
    I2cResult result = host_i2c(host, &request);
    reply->length = result == I2C_DONE ? (uint32_t)request.read_count : 0;
    return result;
}

static int64_t piece_of_transfer(Host *host, const LinkMessage *message, LinkReply *reply)
{
    uint8_t value = (uint8_t)message->value;
    int64_t result = 0;
    if (message->index == LINK_WRITE) {
        result = host_write_byte(host, value);
    } else if (message->index == LINK_READ) {
        result = host_read_byte(host, value);
    } else {
        (message->index == LINK_START ? host_start : host_stop)(host);
    }
    SimTime end = host->port.now(host->port.context);
    link_reply_with(reply, &end, sizeof end);
    return result;
}

/* A piece leaves the run's own time alone, so that the CPU may drive the chip meanwhile. */
static int64_t transfer_beside(Run *run, const LinkMessage *message, const void *payload,
                               LinkReply *reply)
{
    Host host;
    host_init(&host, board_host_port(beside(run)), PROTOCOL_I2C);
    host_set_clock(&host, TIME_S * FREQUENCY_HZ / (run->host.low + run->host.high));
    if (link_kind(message) == LINK_I2C_PIECE) {
        int64_t result = piece_of_transfer(&host, message, reply);
        if (message->index == LINK_WRITE && !result) {
            remark_on_absence(run, (uint8_t)message->value >> 1U);
        }
        return result;
    }
    int64_t result = whole_transfer(&host, message, payload, reply);
    board_advance(&run->board, board_now(run->beside));
    if (result == I2C_ADDRESS_REFUSED) {
        remark_on_absence(run, message->index);
    }
    return result;
}

int64_t lines_transfer(Run *run, const LinkMessage *message, const void *payload, LinkReply *reply)
{
    Host *host = &run->host;
    Protocol protocol = host->protocol;
    bool is_piece = link_kind(message) == LINK_I2C_PIECE;
    bool is_for_device =
        !is_piece && devices_find(&run->board.config.devices, message->index) != NO_DEVICE;
    /* Pins that are being held by hand are not the controller's. */
    Driver held = run->board.sim.nets.host;
    bool is_shared = protocol == PROTOCOL_I2C && (host->holds_bus || !(held.low | held.high));
    if (message->value & LINK_ASIDE || protocol == PROTOCOL_FOUR_WIRE ||
        (is_for_device && !is_shared)) {
        return transfer_beside(run, message, payload, reply);
    }
    /* An I2C controller does not know that it has been wired to the FZH1691. */
    host->protocol = PROTOCOL_I2C;
    int64_t result = is_piece ? piece_of_transfer(host, message, reply)
                              : whole_transfer(host, message, payload, reply);
    host->protocol = protocol;
    return result;
}
