#include "hosts/link/service.h"

#include "hosts/link/queries.h"
#include "hosts/link/twin.h"

#include <stdio.h>
#include <string.h>

/* ASSUMED: an AVR's longest start-up delay, which an Uno's fuses select. Other boards' boot
 * loaders take longer, and every chip is out of reset well before. */
#define MCU_START_UP (65 * TIME_MS)

/* ---- Checks ---- */

static bool is_text(const void *text, size_t size)
{
    return size > 0 && memchr(text, '\0', size) != NULL;
}

static bool is_hello(const LinkHello *hello)
{
    return hello->version == LINK_VERSION && is_text(hello->chip, sizeof hello->chip) &&
           is_text(hello->package, sizeof hello->package) &&
           is_text(hello->panel, sizeof hello->panel);
}

static bool is_controller(const LinkController *controller)
{
    return is_text(controller->scl, LINK_MAX_NAME) && is_text(controller->sda, LINK_MAX_NAME);
}

static unsigned kind_of(const LinkMessage *message)
{
    return message->kind & ~(unsigned)LINK_UNANSWERED;
}

bool service_accepts(const LinkMessage *message, const void *payload)
{
    bool acts = kind_of(message) == LINK_I2C_WRITE || kind_of(message) == LINK_I2C_READ ||
                kind_of(message) == LINK_I2C_PIECE;
    if (message->delay < 0 || message->delay > TIME_LIMIT ||
        (message->kind & LINK_UNANSWERED && !acts)) {
        return false;
    }
    switch (kind_of(message)) {
    case LINK_TOUCH:
    case LINK_SAMPLE:
        return message->index < LINK_PIN_COUNT;
    case LINK_CLOCK:
        return message->value > 0 && message->value <= LINK_MAX_CLOCK_HZ;
    case LINK_VDD:
        return message->value <= LINK_MAX_MILLIVOLTS;
    case LINK_FAULT:
        return message->index <= FAULT_NACK;
    case LINK_I2C_WRITE:
    case LINK_I2C_READ:
        return message->index <= LINK_MAX_ADDRESS;
    case LINK_I2C_PIECE:
        return message->index <= LINK_STOP;
    case LINK_EDGE:
        return message->value >> LINK_EDGE_WIRED_AT <= LINK_PIN_COUNT &&
               (message->length == 0 ||
                (message->length <= LINK_MAX_NAME && is_text(payload, message->length)));
    case LINK_CONTROLLER:
        return message->length == sizeof(LinkController) && is_controller(payload);
    case LINK_REMARK:
    case LINK_CRASH:
    case LINK_WARN:
    case LINK_ADVICE:
    case LINK_GIVE_UP:
    case LINK_SEGMENT:
    case LINK_COUNT:
        return is_text(payload, message->length);
    case LINK_HELLO:
        return message->length == sizeof(LinkHello) && is_hello(payload);
    default:
        return kind_of(message) < LINK_KIND_COUNT;
    }
}

/* ---- Telling the user ---- */

static void remark_once(Run *run, const char *text)
{
    for (size_t i = 0; i < run->remark_count; i++) {
        if (strcmp(run->remarks[i].text, text) == 0) {
            return;
        }
    }
    run_remark(run, "%s", text);
}

void service_blame(Run *run, Severity severity, const char *what, const char *hint)
{
    Sim *sim = &run->board.sim;
    Finding *finding = sim_raise(sim, RULE_FIRMWARE_FAILED, NO_CHIP);
    if (!finding) {
        /* The rule has one finding, which is the graver. The other is kept as a remark. */
        finding = findings_get(&sim->findings, RULE_FIRMWARE_FAILED, NO_CHIP);
        if (!finding || finding->severity >= severity) {
            Error line;
            fail(&line, "the firmware %s", what);
            if (finding && strcmp(line.text, finding->message) != 0) {
                remark_once(run, line.text);
            }
            return;
        }
        remark_once(run, finding->message);
        finding->time = sim->now;
    }
    finding_grade(finding, severity);
    finding_describe(finding, "the firmware %s", what);
    finding_advise(finding, "%s", hint ? hint : rule_info(RULE_FIRMWARE_FAILED)->hint);
}

static void blame(Run *run, const LinkMessage *message, const char *words)
{
    size_t size = strlen(words) + 1;
    bool has_hint = is_text(words + size, message->length - size) && words[size];
    service_blame(run, kind_of(message) == LINK_WARN ? SEVERITY_WARNING : SEVERITY_ERROR, words,
                  has_hint ? words + size : NULL);
}

/* A hint may go on after the rule's own words, and that part is kept. */
static void advise(Findings *findings, const char *advice)
{
    for (Finding *each = findings->items; each < findings->items + findings->count; each++) {
        const char *usual = rule_info(each->rule)->hint;
        bool is_of_clock = each->rule == RULE_TIMING_CLOCK_RATE ||
                           each->rule == RULE_TIMING_CLOCK_LOW ||
                           each->rule == RULE_TIMING_CLOCK_HIGH;
        if (is_of_clock && strncmp(each->hint, usual, strlen(usual)) == 0) {
            Error rest;
            fail(&rest, "%s", each->hint + strlen(usual));
            finding_advise(each, "%s%s", advice, rest.text);
        }
    }
}

/* ---- Pins and transfers ---- */

static void remark_on_missing_pins(Run *run)
{
    remark_once(run, run->board.config.protocol == PROTOCOL_FOUR_WIRE
                         ? "the firmware used SCL or SDA, but the chip has /CS, /WR, /RD and DATA"
                         : "the firmware used /CS, /WR, /RD or DATA, but the chip has SCL and SDA");
}

static void drive(Run *run, SimTime time, uint32_t value)
{
    Board *board = &run->board;
    PinMask pins = value & board->bus.pins;
    PinMask low = value >> LINK_DRIVE_LOW_AT & pins;
    PinMask high = value >> LINK_DRIVE_HIGH_AT & pins & ~low;
    Driver old = board->sim.nets.host;
    Driver host = {(old.low & ~pins) | low, (old.high & ~pins) | high};
    if (host.low != old.low || host.high != old.high) {
        board_apply(board, &(BoardInput){.time = time, .kind = INPUT_DRIVE, .drive = host});
        run->host.quiet_since = board_now(board);
        return;
    }
    board_advance(board, time);
    if (!pins) {
        remark_on_missing_pins(run);
    }
}

static bool sample(Board *board, unsigned pin)
{
    return !(board->bus.pins & PIN_BIT(pin)) || board_sample(board, (Pin)pin);
}

static void touch(Board *board, const LinkMessage *message)
{
    const BusOutput *output = &board->bus.output;
    if (message->value != LINK_MAYBE || (output->answering && board_now(board) >= output->valid)) {
        sample(board, message->index);
    }
}

static LinkLevels look_ahead(const Board *board)
{
    const Chip *chip = &board->chips[0];
    SimTime now = board_now(board);
    /* Another process may be on the bus too. */
    LinkLevels seen = {now + TIME_MS, TIME_NEVER, board_host_levels(board),
                       board->bus.output.answering};
    if (!chip->model->has_irq || chip_irq(chip, now, &seen.irq_until)) {
        seen.levels |= PIN_BIT(LINK_PIN_IRQ);
    }
    if (board->sim.events.count > 0) {
        seen.until = seen.irq_until = now;
    }
    return seen;
}

static void reply_with(LinkReply *reply, const void *payload, size_t size)
{
    memcpy(reply->payload, payload, size);
    reply->length = (uint32_t)size;
}

static bool sample_ahead(Board *board, unsigned pin, LinkReply *reply)
{
    sample(board, pin);
    LinkLevels seen = look_ahead(board);
    reply_with(reply, pin == LINK_PIN_IRQ ? &seen.irq_until : &seen.until, sizeof(SimTime));
    return seen.levels & PIN_BIT(pin);
}

static int64_t whole_transfer(Host *host, const LinkMessage *message, const void *payload,
                              LinkReply *reply)
{
    bool reads = kind_of(message) == LINK_I2C_READ;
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

static int64_t piece_of_transfer(Host *host, const LinkMessage *message)
{
    switch (message->index) {
    case LINK_WRITE:
        return host_write_byte(host, (uint8_t)message->value);
    case LINK_READ:
        return host_read_byte(host, message->value);
    default:
        (message->index == LINK_START ? host_start : host_stop)(host);
        return 0;
    }
}

static int64_t transfer(Run *run, const LinkMessage *message, const void *payload, LinkReply *reply)
{
    Host *host = &run->host;
    Protocol protocol = host->protocol;
    bool is_piece = kind_of(message) == LINK_I2C_PIECE;
    if (protocol == PROTOCOL_FOUR_WIRE) {
        remark_on_missing_pins(run);
        board_wait(&run->board, host->low + host->high);
        return !is_piece ? I2C_ADDRESS_REFUSED : message->index == LINK_READ ? UINT8_MAX : 0;
    }
    /* An I2C controller does not know that it has been wired to the FZH1691. */
    host->protocol = PROTOCOL_I2C;
    int64_t result =
        is_piece ? piece_of_transfer(host, message) : whole_transfer(host, message, payload, reply);
    host->protocol = protocol;
    return result;
}

static void obey(Run *run, const LinkMessage *message, const void *payload)
{
    switch (kind_of(message)) {
    case LINK_TOUCH:
        touch(&run->board, message);
        break;
    case LINK_CLOCK:
        host_set_clock(&run->host, message->value * FREQUENCY_HZ);
        break;
    case LINK_VDD:
        board_set_supply(&run->board, SUPPLY_VDD, (Millivolts)message->value, 0);
        break;
    case LINK_FAULT:
        board_inject(&run->board, (Fault)message->index, message->value);
        break;
    case LINK_CRASH:
    case LINK_WARN:
        blame(run, message, payload);
        break;
    case LINK_DOUBT:
        board_doubt(&run->board, message->value * TIME_NS);
        break;
    case LINK_ADVICE:
        advise(&run->board.sim.findings, payload);
        break;
    case LINK_REMARK:
        remark_once(run, payload);
        break;
    default:
        break;
    }
}

static int64_t answer(Run *run, const LinkMessage *message, const void *payload, LinkReply *reply)
{
    LinkLevels seen;
    switch (kind_of(message)) {
    case LINK_SYNC:
    case LINK_HELLO:
    case LINK_CUSTOM:
        return 0;
    case LINK_SAMPLE:
        return sample_ahead(&run->board, message->index, reply);
    case LINK_I2C_WRITE:
    case LINK_I2C_READ:
    case LINK_I2C_PIECE:
        return transfer(run, message, payload, reply);
    case LINK_LEVELS:
        seen = look_ahead(&run->board);
        reply_with(reply, &seen, sizeof seen);
        return 0;
    case LINK_TWIN:
        twin_describe(&run->board, reply);
        return 0;
    default:
        return query_answer(run, message, payload, reply);
    }
}

void service_handle(Run *run, const LinkMessage *message, const void *payload, LinkReply *reply)
{
    SimTime time = board_now(&run->board) + message->delay;
    if (message->kind == LINK_DRIVE) {
        drive(run, time, message->value);
        return;
    }
    board_advance(&run->board, time);
    if (!link_is_call(kind_of(message))) {
        obey(run, message, payload);
        return;
    }
    reply->length = 0;
    reply->result = answer(run, message, payload, reply);
    reply->now = board_now(&run->board);
}

/* ---- Opening ---- */

static bool is_voltage(Millivolts level)
{
    return level >= 0 && level <= LINK_MAX_MILLIVOLTS;
}

bool service_setup(const LinkHello *hello, Setup *setup, Error *error)
{
    *setup = (Setup){.chip_count = hello->chip[0] ? 1 : 0,
                     .chips = {{.package = hello->package[0] ? hello->package : NULL,
                                .panel = hello->panel[0] ? hello->panel : NULL,
                                .oscillator = hello->oscillator}},
                     .has_vdd = hello->vdd != 0,
                     .has_vlcd = hello->vlcd != 0,
                     .vdd = hello->vdd,
                     .vlcd = hello->vlcd,
                     .seed = hello->seed,
                     .oscin = hello->oscin,
                     .powered_for = hello->flags & LINK_SETTLED   ? BOARD_SETTLED
                                    : hello->flags & LINK_ENDLESS ? MCU_START_UP
                                                                  : 0};
    if (!is_voltage(hello->vdd) || !is_voltage(hello->vlcd)) {
        return fail(error, "vdd and vlcd must be from 0 to %g V", volts(LINK_MAX_MILLIVOLTS));
    }
    if (hello->oscin < 0 || hello->oscin > LINK_MAX_CLOCK_HZ * FREQUENCY_HZ) {
        return fail(error, "the external clock must be at most %s",
                    frequency_text(LINK_MAX_CLOCK_HZ).text);
    }
    setup->chips[0].model = hello->chip[0] ? setup_find_chip(hello->chip, error) : NULL;
    return setup->chips[0].model || !hello->chip[0];
}

LinkWelcome service_welcome(const Run *run, const ChipModel *wanted)
{
    const BoardConfig *config = &run->board.config;
    LinkWelcome welcome = {.pins = run->board.bus.pins,
                           .board = {.powered_for = config->powered_for,
                                     .oscin = config->oscin,
                                     .seed = config->seed,
                                     .vdd = config->vdd,
                                     .vlcd = config->vlcd,
                                     .has_vlcd = config->has_vlcd,
                                     .chip_count = (uint32_t)config->chip_count}};
    for (uint32_t i = 0; i < config->chip_count && i < LINK_MAX_CHIPS; i++) {
        const Chip *chip = &run->board.chips[i];
        snprintf(welcome.board.chips[i].name, LINK_MAX_NAME, "%s", chip->model->name);
        snprintf(welcome.board.chips[i].package, LINK_MAX_NAME, "%s", chip->package->name);
        welcome.board.chips[i].oscillator = config->chips[i].oscillator;
        welcome.board.chips[i].test2_high = chip->test2_high;
        welcome.chip = chip->model == wanted ? i : welcome.chip;
    }
    return welcome;
}
