#include "traces/json/transfer_step.h"

#include "io/escape.h"
#include "sim/bits.h"

#include <stddef.h>
#include <string.h>

void transfer_begin(Transfer *transfer, SimTime start)
{
    memset(transfer, 0, offsetof(Transfer, written));
    transfer->start = start;
    transfer->chip = NO_CHIP;
    transfer->id = transfer->address = NO_FIELD;
    transfer->modifies = true;
}

/* Commands make a useful note; a line for each RAM cell would not. */
static void add_meaning(Transfer *transfer, const char *meaning)
{
    size_t used = strlen(transfer->note);
    if (!*meaning || strncmp(meaning, "RAM", strlen("RAM")) == 0 ||
        used + strlen("; ") + strlen(meaning) >= sizeof transfer->note) {
        return;
    }
    snprintf(transfer->note + used, sizeof transfer->note - used, "%s%s", used ? "; " : "",
             meaning);
}

static void add_written(Transfer *transfer, const Traffic *traffic)
{
    transfer->modifies &= transfer->read_count == transfer->write_count + 1;
    transfer->too_long |= transfer->write_count == LIMIT_STEP_WORDS;
    if (!transfer->too_long) {
        transfer->written[transfer->write_count++] = traffic->value;
    }
    add_meaning(transfer, traffic->meaning);
}

void transfer_add(Transfer *transfer, Protocol protocol, const Traffic *traffic)
{
    bool four_wire = protocol == PROTOCOL_FOUR_WIRE;
    transfer->chip = traffic->chip;
    switch (traffic->kind) {
    case TRAFFIC_ID:
        transfer->id = traffic->value;
        return;
    case TRAFFIC_PARTIAL:
        transfer->partial = *traffic;
        return;
    case TRAFFIC_STOP:
        transfer->stopped = true;
        return;
    case TRAFFIC_READ:
        transfer->too_long |= ++transfer->read_count >= LIMIT_STEP_WORDS;
        transfer->read_acknowledged = traffic->ack;
        return;
    case TRAFFIC_ADDRESS:
        transfer->address = traffic->value;
        transfer->acknowledged = traffic->ack;
        break;
    default:
        add_written(transfer, traffic);
    }
    /* A byte runs from a falling edge to its ninth rising one; a four-wire word between rises. */
    transfer->clocked_for += traffic->end - traffic->begin;
    transfer->half_periods += 2U * traffic->bits + !four_wire;
}

bool transfer_join(Transfer *write, const Transfer *read)
{
    if (write->stopped || write->write_count == 0 || write->read_count > 0 || write->partial.bits ||
        read->address != write->address + 1 || read->read_count == 0) {
        return false;
    }
    write->read_count = read->read_count;
    write->read_acknowledged = read->read_acknowledged;
    write->stopped = read->stopped;
    return true;
}

static void write_words(const Transfer *transfer, const char *key, int digits, FILE *stream)
{
    fprintf(stream, ", \"%s\": \"", key);
    for (size_t i = 0; i < transfer->write_count; i++) {
        fprintf(stream, "%s%0*X", i ? " " : "", digits, transfer->written[i]);
    }
    fputc('"', stream);
}

static void write_bits(unsigned value, unsigned count, FILE *stream)
{
    while (count-- > 0) {
        fputc('0' + bit_at(value, count), stream);
    }
}

static void write_two_wire_step(const Transfer *transfer, Protocol protocol, FILE *stream)
{
    bool reads =
        protocol == PROTOCOL_I2C && (transfer->address % 2 == 1 || transfer->read_count > 0);
    if (protocol == PROTOCOL_I2C) {
        fprintf(stream, ", \"i2c\": \"0x%02X\"", (unsigned)transfer->address >> 1);
    }
    if (transfer->write_count > 0) {
        write_words(transfer, protocol == PROTOCOL_I2C ? "write" : "send", 2, stream);
    }
    if (reads) {
        /* A step's host never acknowledges its last byte, so one more leaves the same pointer. */
        size_t count = transfer->read_count + transfer->read_acknowledged;
        fprintf(stream, ", \"read\": %zu", count > 0 ? count : 1);
    } else if (transfer->partial.bits > 0) {
        fputs(", \"partial\": \"", stream);
        write_bits(transfer->partial.value, transfer->partial.bits, stream);
        fputc('"', stream);
    }
    if (!transfer->stopped) {
        fputs(", \"stop\": false", stream);
    }
}

/* Spare bits at the end of a frame do nothing, and are left out. */
static void write_four_wire_step(const Transfer *transfer, FILE *stream)
{
    if (transfer->id == FRAME_ID_COMMAND && transfer->write_count > 0) {
        write_words(transfer, "command", 2, stream);
    } else if (transfer->address == NO_FIELD ||
               (transfer->id == FRAME_ID_READ && !transfer->read_count)) {
        fputs(", \"bits\": \"", stream);
        write_bits((unsigned)transfer->id, FRAME_ID_BITS, stream);
        write_bits((unsigned)transfer->address,
                   transfer->address == NO_FIELD ? 0 : FRAME_ADDRESS_BITS, stream);
        fputc('"', stream);
    } else if (transfer->id == FRAME_ID_READ) {
        fprintf(stream, ", \"address\": %d, \"read\": %zu", transfer->address,
                transfer->read_count);
    } else {
        fprintf(stream, ", \"address\": %d", transfer->address);
        write_words(transfer, transfer->modifies && transfer->write_count ? "modify" : "write", 1,
                    stream);
    }
}

void transfer_write_step(const Transfer *transfer, Protocol protocol, FILE *stream)
{
    if (protocol == PROTOCOL_FOUR_WIRE) {
        write_four_wire_step(transfer, stream);
    } else {
        write_two_wire_step(transfer, protocol, stream);
    }
    if (transfer->note[0]) {
        fputs(", \"note\": ", stream);
        write_json_string(stream, transfer->note);
    }
}
