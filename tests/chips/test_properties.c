/* Seeded properties that hold for every chip. */

#include "sim/bits.h"
#include "sim/random.h"
#include "support/rig.h"

#include <string.h>

static const struct {
    const char *name;
    const char *set_up;
    unsigned shown, wraps_at;
    const char *write_at_2; /* the bits before the data, as they go on the wire */
} CHIPS[] = {
    {"aip16c22", NULL, 22, 22, "01111110 1 00000010 1"},
    {"aip16c23", NULL, 28, 28, "01111100 1 10000000 1 00000010 1"},
    {"aip16c23", "82 02", 52, 52, "01111100 1 10000000 1 00000010 1"},
    {"aip31729", NULL, 52, 52, "01111100 1 00000010 1"},
    {"fzh1691", NULL, 18, 32, "01000011 1"},
    {"vk0256c", NULL, 64, 64, "101 000010"},
};

static void prepare(int index)
{
    boot(CHIPS[index].name);
    if (CHIPS[index].set_up) {
        send(CHIPS[index].set_up);
    }
    show_blank();
}

START_TEST(random_writes_wrap_and_read_back)
{
    uint64_t seed = _i;
    unsigned size = CHIPS[_i].wraps_at;
    uint8_t shadow[MAX_RAM_CELLS] = {0};
    prepare(_i);
    for (int round = 0; round < 100; round++) {
        uint8_t cells[2 * MAX_RAM_CELLS];
        unsigned address = random_below(&seed, CHIPS[_i].shown);
        unsigned count = 2 + 2 * random_below(&seed, size);
        for (unsigned i = 0; i < count; i++) {
            cells[i] = shadow[(address + i) % size] =
                random_below(&seed, 1U << chip->model->cell_bits);
        }
        write_cells(address, cells, count);
        ck_assert_uint_eq(chip->pointer, (address + count) % size);
        ck_assert_mem_eq(chip->ram, shadow, CHIPS[_i].shown);
        if (chip->model->readable) {
            address = random_below(&seed, size);
            read_cells(address, cells, count);
            for (unsigned i = 0; i < count; i++) {
                ck_assert_uint_eq(cells[i], shadow[(address + i) % size]);
            }
        }
    }
    assert_rules("ram.wrapped");
}
END_TEST

START_TEST(a_write_that_ends_at_the_last_cell_has_not_wrapped)
{
    uint8_t cells[MAX_RAM_CELLS + 2] = {0};
    prepare(_i);
    write_cells(0, cells, CHIPS[_i].wraps_at);
    assert_rules("");
    write_cells(0, cells, CHIPS[_i].wraps_at + 2);
    assert_rules("ram.wrapped");
}
END_TEST

typedef struct {
    uint8_t bits[64];
    unsigned count;
    unsigned header;
    uint8_t cells[4];
    unsigned lands_at[4]; /* how many bits it takes for each cell to be stored */
    unsigned cell_count;
} Wire;

static Wire random_write(int index, uint64_t *seed)
{
    Wire wire = {0};
    for (const char *bit = CHIPS[index].write_at_2; *bit; bit++) {
        if (*bit != ' ') {
            wire.bits[wire.count++] = *bit == '1';
        }
    }
    wire.header = wire.count;
    unsigned width = chip->model->cell_bits;
    for (; wire.cell_count < 16 / width; wire.cell_count++) {
        unsigned cell = wire.cells[wire.cell_count] = 1 + random_below(seed, (1U << width) - 1);
        for (unsigned bit = 0; bit < width; bit++) {
            wire.bits[wire.count++] =
                bit_at(cell, host.protocol == PROTOCOL_I2C ? width - 1 - bit : bit);
        }
        wire.lands_at[wire.cell_count] = wire.count;
        if (host.protocol != PROTOCOL_FOUR_WIRE && wire.count % 9 == 8) {
            wire.bits[wire.count++] = 1;
        }
    }
    return wire;
}

static void send_cut(const Wire *wire, unsigned cut)
{
    if (host.protocol == PROTOCOL_FOUR_WIRE) {
        host_bits(&host, wire->bits, cut);
        return;
    }
    host_start(&host);
    /* The chip holds SDA through its ACK, so a STOP has to wait for the end of that. */
    host_write_bits(&host, wire->bits, cut + (cut % 9 == 8));
    host_stop(&host);
}

START_TEST(a_transfer_cut_at_any_bit_keeps_whole_cells_and_recovers)
{
    uint64_t seed = _i;
    prepare(_i);
    for (unsigned cut = 0, length = random_write(_i, &seed).count; cut <= length; cut++) {
        Wire wire = random_write(_i, &seed);
        prepare(_i);
        send_cut(&wire, cut);
        bool whole = cut == wire.header || (host.protocol != PROTOCOL_FOUR_WIRE && cut % 9 == 0);
        for (unsigned cell = 0; cell < wire.cell_count; cell++) {
            ck_assert_uint_eq(chip->ram[2 + cell],
                              cut >= wire.lands_at[cell] ? wire.cells[cell] : 0);
            whole |= cut == wire.lands_at[cell];
        }
        if (cut >= wire.header) {
            assert_rules(whole ? "" : "bus.partial");
        }
        write_cells(0, (uint8_t[]){5, 9}, 2);
        ck_assert_mem_eq(chip->ram, "\x5\x9", 2);
    }
}
END_TEST

START_TEST(garbage_depends_on_the_seed_alone)
{
    uint8_t first[MAX_RAM_CELLS];
    BoardConfig config = config_of(CHIPS[_i].name, NULL);
    config.seed = 7;
    boot_with(config);
    memcpy(first, chip->ram, sizeof first);
    ck_assert_uint_eq(strspn(chip_ram_text(chip).text, "? "), strlen(chip_ram_text(chip).text));
    boot_with(config);
    ck_assert_mem_eq(chip->ram, first, sizeof first);
    config.seed = 8;
    boot_with(config);
    ck_assert_mem_ne(chip->ram, first, sizeof first);
}
END_TEST

START_TEST(every_drive_option_does_what_it_says)
{
    DriveOption options[MAX_DRIVE_OPTIONS];
    prepare(_i);
    size_t count = chip_drive_options(chip, options);
    ck_assert_uint_ge(count, 1);
    for (DriveOption *option = options; option < options + count; option++) {
        if (strncmp(option->how, "send ", 5) == 0) {
            char *second = strstr(option->how, ", then ");
            sendf("%.*s", (int)strcspn(option->how + 5, ","), option->how + 5);
            if (second) {
                send(second + strlen(", then "));
            }
        }
        ck_assert(status().display && status().duty == option->duty &&
                  status().bias == option->bias);
        assert_close(status().vop, option->vop);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_writes_wrap_and_read_back, 0, COUNT(CHIPS));
    tcase_add_loop_test(tests, a_write_that_ends_at_the_last_cell_has_not_wrapped, 0, COUNT(CHIPS));
    tcase_add_loop_test(tests, a_transfer_cut_at_any_bit_keeps_whole_cells_and_recovers, 0,
                        COUNT(CHIPS));
    tcase_add_loop_test(tests, garbage_depends_on_the_seed_alone, 0, COUNT(CHIPS));
    tcase_add_loop_test(tests, every_drive_option_does_what_it_says, 0, COUNT(CHIPS));
}
