#include "conform/checks/oddities.h"

#include <string.h>

typedef struct {
    Oddity display_on;
    Oddity first_address;
} Dialect;

static const Dialect DIALECTS[] = {
    {{"aip16c22", .count = 1, {0x8C}}, {.count = 1, {0x00}}},
    {{"aip16c23", .count = 2, {0x84, 0x03}}, {.count = 2, {0x80, 0x00}}},
    {{"aip31729", .count = 1, {0xC8}}, {.count = 1, {0x00}}},
    {{"fzh1691", .count = 1, {0x27}}, {.count = 1, {0xC0}}},
    {{"vk0256c", .count = 2, {0x01, 0x03}}, {0}},
};

static const Oddity ODDITIES[] = {
    {"aip16c22", "blinking", 1, {0xC1}, NULL},
    {"aip16c22", "at 1/2 bias", 1, {0x8D}, NULL},
    {"aip16c22", "at its lowest drive voltage", 1, {0x7F}, NULL},
    {"aip16c22", "with its last SEG pin as VLCD", 1, {0x40}, NULL},
    {"aip16c22", "at 160 Hz", 1, {0x9C}, "frame rate"},

    {"aip16c23", "blinking", 2, {0x88, 0x01}, NULL},
    {"aip16c23", "at 1/8 duty and 1/4 bias", 2, {0x82, 0x03}, NULL},
    {"aip16c23", "at its lowest drive voltage", 2, {0x8A, 0x3F}, NULL},
    {"aip16c23", "at 160 Hz", 2, {0x86, 0x01}, "frame rate"},

    {"aip31729", "blinking", 1, {0xF3}, NULL},
    {"aip31729", "at 1/2 bias", 1, {0xCC}, NULL},
    {"aip31729", "with A5 set", 1, {0xEC}, NULL},
    {"aip31729", "on the external clock", 1, {0xE9}, NULL},
    {"aip31729", "with all pixels forced on", 1, {0xFE}, NULL},
    {"aip31729", "with all pixels forced off", 1, {0xFD}, NULL},
    {"aip31729", "at its lowest frame rate", 1, {0xBA}, "frame"},
    {"aip31729", "at its weakest drive", 1, {0xA0}, "power"},

    {"fzh1691", "at 1/2 bias and its lowest drive voltage", 1, {0x38}, NULL},
    {"fzh1691", "in test mode", 1, {0x67}, NULL},

    {"vk0256c", "on the external clock", 1, {0x1C}, NULL},
    {"vk0256c", "with its oscillator stopped", 1, {0x00}, NULL},
    {"vk0256c", "with its watchdog on /IRQ", 3, {0xA0, 0x07, 0x88}, HIDDEN_IRQ},
    {"vk0256c", "with its time base on /IRQ", 3, {0xA0, 0x06, 0x88}, HIDDEN_IRQ},
    {"vk0256c", "in test mode", 1, {0xE0}, "test mode"},
};

static const Dialect *dialect_of(const ChipModel *model)
{
    static const Dialect unknown;
    for (size_t i = 0; i < LENGTH(DIALECTS); i++) {
        if (strcmp(DIALECTS[i].display_on.chip, model->name) == 0) {
            return &DIALECTS[i];
        }
    }
    return &unknown;
}

const Oddity *oddity_at(const ChipModel *model, size_t index)
{
    for (size_t i = 0; i < LENGTH(ODDITIES); i++) {
        if (strcmp(ODDITIES[i].chip, model->name) == 0 && index-- == 0) {
            return &ODDITIES[i];
        }
    }
    return NULL;
}

size_t write_header_size(const ChipModel *model)
{
    return dialect_of(model)->first_address.count;
}

static void begin_transfer(Host *host, const ChipModel *model, const Oddity *bytes)
{
    host_start(host);
    if (model->protocol == PROTOCOL_I2C) {
        host_write_byte(host, (uint8_t)(model->address << 1));
    }
    for (size_t i = 0; i < bytes->count; i++) {
        host_write_byte(host, bytes->bytes[i]);
    }
}

void oddity_send(Host *host, const ChipModel *model, const Oddity *oddity)
{
    if (model->protocol == PROTOCOL_FOUR_WIRE) {
        host_commands(host, oddity->bytes, oddity->count);
    } else {
        begin_transfer(host, model, oddity);
        host_stop(host);
    }
}

void oddity_begin_write(Host *host, const ChipModel *model)
{
    begin_transfer(host, model, &dialect_of(model)->first_address);
}

static void write_bytes(Host *host, const ChipModel *model, uint8_t value, unsigned count)
{
    if (model->protocol == PROTOCOL_FOUR_WIRE) {
        uint8_t cells[MAX_RAM_CELLS];
        memset(cells, value >> FRAME_CELL_BITS, sizeof cells);
        host_write_cells(host, 0, cells, 2 * count);
        return;
    }
    oddity_begin_write(host, model);
    while (count-- > 0) {
        host_write_byte(host, value);
    }
    host_stop(host);
}

void oddity_fill(Host *host, const ChipModel *model, uint8_t value)
{
    const unsigned resting_place = 3;
    write_bytes(host, model, value, model->ram_cells * model->cell_bits / 8);
    write_bytes(host, model, value, resting_place);
    oddity_send(host, model, &dialect_of(model)->display_on);
}
