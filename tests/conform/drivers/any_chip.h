#pragma once

/* The least that starts a chip of any family, and writes its RAM. */

#include <segsim_conform.h>
#include <stdlib.h>
#include <string.h>

enum { WAIT_US = 5, MOST_BYTES = 3 };

typedef struct {
    uint8_t count, bytes[MOST_BYTES];
} Transfer;

typedef struct {
    const char *name;
    enum { I2C, TWO_WIRE, FOUR_WIRE } bus;
    unsigned cells_a_write;
    Transfer start[4], on;
} Family;

static const Family FAMILIES[] = {
    {"aip16c22", I2C, 1, {{1, {0x70}}, {1, {0xC0}}}, {1, {0x8C}}},
    {"aip16c23", I2C, 1, {{2, {0x86, 0}}, {2, {0x88, 0}}, {2, {0x8A, 0x30}}}, {2, {0x84, 3}}},
    {"aip31729", I2C, 2, {{1, {0xEA}}}, {1, {0xC8}}},
    {"pcf8576", I2C, 2, {{3, {0xF0, 0xF8, 0x40}}}, {1, {0x48}}},
    {"fzh1691", TWO_WIRE, 1, {{1, {0x03}}}, {1, {0x23}}},
    {"vk0256c", FOUR_WIRE, 1, {{1, {0x18}}}, {2, {0x01, 0x03}}},
    {"ht1621", FOUR_WIRE, 1, {{2, {0x18, 0x29}}}, {2, {0x01, 0x03}}},
};

static Segsim *sim;
static const Family *family;
static unsigned i2c_address, cell_count, drive_setting;

/* From the arguments FAMILY ADDRESS CELLS, and for the AiP16C23's family its drive setting. */
static void open_chip(int argc, char **argv)
{
    for (family = FAMILIES; strcmp(family->name, argv[1]) != 0; family++) {
    }
    i2c_address = (unsigned)strtoul(argv[2], NULL, 16);
    cell_count = (unsigned)strtoul(argv[3], NULL, 10);
    drive_setting = argc > 4 ? (unsigned)strtoul(argv[4], NULL, 16) : 0;
    sim = segsim_open(NULL, NULL);
}

static bool is_family(const char *name)
{
    return strcmp(family->name, name) == 0;
}

static void move(SegsimPin pin, bool high)
{
    high &&pin == SEGSIM_SDA ? segsim_pin_release(sim, pin) : segsim_pin_write(sim, pin, high);
    segsim_delay_us(sim, WAIT_US);
}

static void send_frame(unsigned bits, unsigned count)
{
    move(SEGSIM_CS, false);
    while (count-- > 0) {
        move(SEGSIM_WR, false);
        segsim_pin_write(sim, SEGSIM_DATA, bits >> count & 1U);
        move(SEGSIM_WR, false);
        move(SEGSIM_WR, true);
    }
    move(SEGSIM_CS, true);
}

static void send_two_wire(const Transfer *transfer)
{
    move(SEGSIM_SDA, false);
    for (unsigned bit = 0; bit < 9U * transfer->count; bit++) {
        move(SEGSIM_SCL, false);
        move(SEGSIM_SDA, (transfer->bytes[bit / 9] | 0x100U) >> bit % 9 & 1U);
        move(SEGSIM_SCL, true);
    }
    move(SEGSIM_SCL, false);
    move(SEGSIM_SDA, false);
    move(SEGSIM_SCL, true);
    move(SEGSIM_SDA, true);
}

static void send(Transfer transfer)
{
    if (family->bus == I2C) {
        segsim_i2c_write(sim, i2c_address, transfer.bytes, transfer.count);
    } else if (family->bus == TWO_WIRE) {
        send_two_wire(&transfer);
    }
    for (unsigned i = 0; family->bus == FOUR_WIRE && i < transfer.count; i++) {
        send_frame((0x400U | transfer.bytes[i]) << 1, 12);
    }
}

/* One cell as the report shows it, or two with the first in the high nibble. */
static int write_ram(unsigned address, uint8_t value)
{
    uint8_t at = (uint8_t)address;
    if (family->bus == FOUR_WIRE) {
        unsigned d0_first =
            (value & 1U) << 3 | (value & 2U) << 1 | (value & 4U) >> 1 | (value & 8U) >> 3;
        send_frame((0x140U | address) << 4 | d0_first, 13);
    } else if (is_family("aip31729")) {
        send((Transfer){3, {at < 32 ? 0xE8 : 0xEC, at % 32, value}});
    } else if (is_family("aip16c23") || is_family("pcf8576")) {
        send((Transfer){3, {is_family("pcf8576") ? 0xE0 : 0x80, at, value}});
    } else {
        send((Transfer){2, {family->bus == TWO_WIRE ? 0xC0 | at : at, value}});
    }
    return 0;
}

static int start_chip(void)
{
    segsim_delay_ms(sim, 1);
    for (const Transfer *transfer = family->start; transfer->count; transfer++) {
        send(*transfer);
    }
    if (is_family("aip16c23")) {
        send((Transfer){2, {0x82, (uint8_t)drive_setting}});
    }
    for (unsigned address = 0; address < cell_count; address += family->cells_a_write) {
        write_ram(address, 0);
    }
    send(family->on);
    return 0;
}
