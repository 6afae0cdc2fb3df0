#include "support/rig.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 256 };

Board board;
Host host;
const Chip *const chip = &board.chips[0];

static Board ended;
static char heard[1024];

static void hear(void *context, const Board *observed, const Traffic *traffic)
{
    (void)context, (void)observed;
    size_t used = strlen(heard);
    if (*traffic->meaning) {
        snprintf(heard + used, sizeof heard - used, "%s%s", used ? " | " : "", traffic->meaning);
    }
}

BoardConfig config_of(const char *name, const char *package)
{
    BoardConfig config = board_config_for(chip_model_named(name));
    config.chips[0].package = chip_package_named(config.chips[0].model, package);
    return config;
}

void switch_on(BoardConfig config)
{
    heard[0] = '\0';
    board_init(&board, &config);
    board_observe(&board, (Observer){.on_traffic = hear, .wants_meaning = true});
    host_init(&host, board_host_port(&board), board.config.protocol);
}

void boot_with(BoardConfig config)
{
    switch_on(config);
    board_wait(&board, 2 * TIME_MS);
}

void boot_at(const char *name, Millivolts vdd)
{
    BoardConfig config = config_of(name, NULL);
    config.vdd = vdd;
    boot_with(config);
}

void boot(const char *name)
{
    boot_with(config_of(name, NULL));
}

static bool is(const char *name)
{
    return strcmp(chip->model->name, name) == 0;
}

static bool send_bytes(uint8_t address, const uint8_t *bytes, size_t count)
{
    if (host.protocol == PROTOCOL_FOUR_WIRE) {
        host_commands(&host, bytes, count);
        return true;
    }
    I2cTransfer transfer = {.address = address, .write = bytes, .write_count = count};
    return host.protocol == PROTOCOL_I2C ? host_i2c(&host, &transfer) == I2C_DONE
                                         : host_send(&host, bytes, count, false);
}

bool send_to(uint8_t address, const char *hex)
{
    uint8_t bytes[MOST_BYTES];
    size_t count = 0;
    for (char *end = NULL; *hex; hex = end) {
        bytes[count++] = (uint8_t)strtoul(hex, &end, 16);
    }
    return send_bytes(address, bytes, count);
}

bool send(const char *hex)
{
    return send_to(chip->model->address, hex);
}

static size_t pointer_command(unsigned address, uint8_t *bytes)
{
    size_t count = 0;
    if (is("aip16c23")) {
        bytes[count++] = 0x80;
    } else if (is("aip31729")) {
        bytes[count++] = address & 0x20 ? 0xEC : 0xE8;
        address &= 0x1F;
    }
    bytes[count++] = is("fzh1691") ? 0xC0 | address : address;
    return count;
}

void write_cells(unsigned address, const uint8_t *cells, size_t count)
{
    if (is("vk0256c")) {
        host_write_cells(&host, address, cells, count);
        return;
    }
    uint8_t bytes[MOST_BYTES];
    size_t length = pointer_command(address, bytes);
    bool nibbles = chip->model->cell_bits == 4;
    ck_assert(!nibbles || count % 2 == 0);
    for (size_t i = 0; i < count; i += 1 + nibbles) {
        bytes[length++] = nibbles ? cells[i] << 4 | cells[i + 1] : cells[i];
    }
    ck_assert(send_bytes(chip->model->address, bytes, length));
}

void read_cells(unsigned address, uint8_t *cells, size_t count)
{
    if (is("vk0256c")) {
        host_read_cells(&host, address, cells, count);
        return;
    }
    uint8_t bytes[2];
    I2cTransfer transfer = {chip->model->address, bytes, pointer_command(address, bytes), cells,
                            count};
    ck_assert_int_eq(host_i2c(&host, &transfer), I2C_DONE);
}

void fill_ram(uint8_t cell)
{
    uint8_t cells[MAX_RAM_CELLS];
    memset(cells, chip->model->cell_bits == 4 ? cell & 0xF : cell, sizeof cells);
    write_cells(0, cells, is("aip16c23") && status().duty == 4 ? 28 : chip->model->ram_cells);
}

void enable(void)
{
    send(is("aip16c22")   ? "8C"
         : is("aip16c23") ? "84 03"
         : is("aip31729") ? "C8"
         : is("fzh1691")  ? "27"
                          : "01 03");
}

void show_blank(void)
{
    fill_ram(0);
    enable();
}

ChipStatus status(void)
{
    return chip_status(chip);
}

const Finding *finding(Rule rule)
{
    board_conclude(&ended, &board);
    return findings_find(&ended.sim.findings, rule);
}

const char *rules_raised(void)
{
    static char names[1024];
    board_conclude(&ended, &board);
    names[0] = '\0';
    for (size_t i = 0; i < ended.sim.findings.count; i++) {
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", i ? " " : "",
                 rule_info(ended.sim.findings.items[i].rule)->name);
    }
    return names;
}

bool sendf(const char *format, ...)
{
    char hex[3 * MOST_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(hex, sizeof hex, format, arguments);
    va_end(arguments);
    return send(hex);
}

void assert_only_pixel(unsigned com, unsigned seg)
{
    unsigned lit = 0;
    for (unsigned row = 0; row < MAX_COMS; row++) {
        for (unsigned column = 0; column < MAX_SEGS; column++) {
            lit += chip_pixel(chip, row, column) == PIXEL_ON;
        }
    }
    ck_assert_msg(lit == 1 && chip_pixel(chip, com, seg) == PIXEL_ON, "COM%u SEG%u: %u lit", com,
                  seg, lit);
}

static bool matches(const char *pattern, unsigned code)
{
    for (int bit = 7; bit >= 0; bit--, pattern++) {
        if (*pattern != 'x' && *pattern - '0' != (int)(code >> bit & 1)) {
            return false;
        }
    }
    return true;
}

void assert_command_set(const char *name, const char *const *patterns)
{
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        bool defined = false;
        for (const char *const *pattern = patterns; *pattern; pattern++) {
            defined |= matches(*pattern, code);
        }
        boot(name);
        Chip before = *chip;
        ck_assert(sendf("%02X", code));
        ck_assert_msg((finding(RULE_COMMAND_UNDEFINED) == NULL) == defined, "code %02X", code);
        if (!defined) {
            ck_assert_mem_eq(chip->registers, before.registers, MAX_REGISTERS);
        }
    }
}

const char *meanings(void)
{
    static char copy[sizeof heard];
    memcpy(copy, heard, sizeof heard);
    heard[0] = '\0';
    return copy;
}

const char *settings(void)
{
    static char text[1024];
    Setting list[MAX_SETTINGS];
    size_t count = chip_settings(chip, list);
    text[0] = '\0';
    for (size_t i = 0; i < count; i++) {
        size_t used = strlen(text);
        snprintf(text + used, sizeof text - used, "%s: %s; ", list[i].name, list[i].value);
    }
    return text;
}
