#include "conform/checks/oddities.h"

#include <string.h>

/* The PCF8576's device select, with more commands to follow. */
enum { SELECT_DEVICE = 0xE0 };

static const Oddity AIP16C22[] = {
    {"blinking", {1, {0xC1}}, "C0 (no blinking)", .setter = CALL_SET_BLINK},
    {"at 1/2 bias", {1, {0x8D}}, "8C (on, at 1/3 bias)", .setter = CALL_SET_DRIVE},
    {"at its lowest drive voltage",
     {1, {0x7F}},
     "70 (the full voltage)",
     .setter = CALL_SET_CONTRAST},
    {"with its last SEG pin as VLCD", {1, {0x40}}, .cure = "70 (the full voltage)"},
    {"at 160 Hz", {1, {0x9C}}, "8C (on, at 80 Hz)", .hidden = "frame rate"},
    {0},
};

static const Oddity AIP16C23[] = {
    {"blinking", {2, {0x88, 0x01}}, "88 00 (no blinking)", .setter = CALL_SET_BLINK},
    {"at 1/8 duty and 1/4 bias",
     {2, {0x82, 0x03}},
     "82 00 (1/4 duty, 1/3 bias)",
     .setter = CALL_SET_DRIVE},
    {"at its lowest drive voltage",
     {2, {0x8A, 0x3F}},
     "8A 30 (the full voltage)",
     .setter = CALL_SET_CONTRAST},
    {"at 160 Hz", {2, {0x86, 0x01}}, "86 00 (80 Hz)", .hidden = "frame rate"},
    {0},
};

static const Oddity AIP31729[] = {
    {"blinking", {1, {0xF3}}, "F0 (no blinking)", .setter = CALL_SET_BLINK},
    {"at 1/2 bias", {1, {0xCC}}, "C8 (on, at 1/3 bias)", .setter = CALL_SET_DRIVE},
    {"with A5 set", {1, {0xEC}}, .cure = "E8 (A5 clear, the internal clock)"},
    {"on the external clock", {1, {0xE9}}, .cure = "E8 (A5 clear, the internal clock)"},
    {"with all pixels forced on", {1, {0xFE}}, .cure = "FC (show the RAM)"},
    {"with all pixels forced off", {1, {0xFD}}, .cure = "FC (show the RAM)"},
    {"at its lowest frame rate", {1, {0xBA}}, "A2 (the usual scan)", .hidden = "frame"},
    {"at its weakest drive", {1, {0xA0}}, "A2 (the usual scan)", .hidden = "power"},
    {0},
};

static const Oddity FZH1691[] = {
    {"at 1/2 bias and its lowest drive voltage",
     {1, {0x38}},
     .cure = "27 (on, at 1/3 bias and the full voltage)"},
    {"in test mode", {1, {0x67}}, .cure = "27 (on, at 1/3 bias and the full voltage)"},
    {0},
};

static const Oddity VK0256C[] = {
    {"on the external clock", {1, {0x1C}}, .cure = "18 (RC 32K)"},
    {"with its oscillator stopped", {1, {0x00}}, .cure = "01 (SYS EN)"},
    {"with its watchdog on /IRQ", {3, {0xA0, 0x07, 0x88}}, "80 (IRQ DIS)", .hidden = HIDDEN_IRQ},
    {"with its time base on /IRQ", {3, {0xA0, 0x06, 0x88}}, "80 (IRQ DIS)", .hidden = HIDDEN_IRQ},
    {"in test mode", {1, {0xE0}}, "E3 (NORMAL)", .hidden = "test mode"},
    /* Only the HT1622 hears this. */
    {"sounding its tone", {1, {0x40}}, "08 (TONE OFF)", .hidden = "tone"},
    {0},
};

static const Oddity HT1621[] = {
    {"on two COMs at 1/2 bias", {1, {0x20}}, "29 (four COMs, 1/3 bias)", .setter = CALL_SET_DRIVE},
    {"on the external clock", {1, {0x1C}}, .cure = "18 (RC 256K)"},
    {"with its oscillator stopped", {1, {0x00}}, .cure = "01 (SYS EN)"},
    {"with its watchdog on /IRQ", {3, {0xA0, 0x07, 0x88}}, "80 (IRQ DIS)", .hidden = HIDDEN_IRQ},
    {"with its time base on /IRQ", {3, {0xA0, 0x06, 0x88}}, "80 (IRQ DIS)", .hidden = HIDDEN_IRQ},
    {"in test mode", {1, {0xE0}}, "E3 (NORMAL)", .hidden = "test mode"},
    {"sounding its tone", {1, {0x09}}, "08 (TONE OFF)", .hidden = "tone"},
    {0},
};

static const Oddity PCF8576[] = {
    {"blinking", {1, {0x71}}, "F0 (no blinking)", .setter = CALL_SET_BLINK},
    {"at 1:2 and 1/2 bias", {1, {0x4E}}, "C8 (on, at 1:4 and 1/3 bias)", .setter = CALL_SET_DRIVE},
    {"showing its other bank", {1, {0x79}}, .cure = "F8 (bank 0)"},
    {"writing to its other bank", {1, {0x7A}}, .cure = "F8 (bank 0)"},
    {"with subaddress 7 selected", {1, {0x67}}, .cure = "E0 (device 0)"},
    {0},
};

typedef struct {
    const char *family;
    const Oddity *oddities;
    Commands display_on;
    Commands first_address;
} Dialect;

static const Dialect DIALECTS[] = {
    {"aip16c22", AIP16C22, {1, {0x8C}}, {1, {0x00}}},
    {"aip16c23", AIP16C23, {2, {0x84, 0x03}}, {2, {0x80, 0x00}}},
    {"aip31729", AIP31729, {1, {0xC8}}, {1, {0x00}}},
    {"fzh1691", FZH1691, {1, {0x27}}, {1, {0xC0}}},
    {"vk0256c", VK0256C, {2, {0x01, 0x03}}, {0}},
    {"ht1621", HT1621, {3, {0x29, 0x01, 0x03}}, {0}},
    {"pcf8576", PCF8576, {1, {0x48}}, {1, {0x00}}},
};

static const Dialect *dialect_of(const ChipModel *model)
{
    static const Oddity none;
    static const Dialect unknown = {.oddities = &none};
    for (size_t i = 0; i < LENGTH(DIALECTS); i++) {
        if (strcmp(DIALECTS[i].family, model->family->name) == 0) {
            return &DIALECTS[i];
        }
    }
    return &unknown;
}

const Oddity *oddities_of(const ChipModel *model)
{
    return dialect_of(model)->oddities;
}

size_t write_header_size(const ChipModel *model)
{
    return dialect_of(model)->first_address.count;
}

static void begin_transfer(Run *run, const Commands *commands)
{
    const Chip *chip = &run->board.chips[0];
    host_start(&run->host);
    if (chip->model->protocol == PROTOCOL_I2C) {
        host_write_byte(&run->host, (uint8_t)(chip->address << 1));
    }
    if (chip->model->cascades) {
        host_write_byte(&run->host, (uint8_t)(SELECT_DEVICE | chip->subaddress));
    }
    for (size_t i = 0; i < commands->count; i++) {
        host_write_byte(&run->host, commands->bytes[i]);
    }
}

void oddity_send(Run *run, const Commands *commands)
{
    if (run->board.config.protocol == PROTOCOL_FOUR_WIRE) {
        host_commands(&run->host, commands->bytes, commands->count);
    } else {
        begin_transfer(run, commands);
        host_stop(&run->host);
    }
}

void oddity_begin_write(Run *run)
{
    begin_transfer(run, &dialect_of(run->board.chips[0].model)->first_address);
}

static void write_bytes(Run *run, uint8_t value, unsigned count)
{
    if (run->board.config.protocol == PROTOCOL_FOUR_WIRE) {
        uint8_t cells[MAX_RAM_CELLS];
        memset(cells, value >> FRAME_CELL_BITS, sizeof cells);
        host_write_cells(&run->host, 0, cells, 2 * count);
        return;
    }
    oddity_begin_write(run);
    while (count-- > 0) {
        host_write_byte(&run->host, value);
    }
    host_stop(&run->host);
}

void oddity_fill(Run *run, uint8_t value)
{
    const unsigned resting_place = 3;
    const ChipModel *model = run->board.chips[0].model;
    write_bytes(run, value, (model->ram_cells * model->cell_bits + 7) / 8);
    write_bytes(run, value, resting_place);
    oddity_send(run, &dialect_of(model)->display_on);
}
