/* A table's pins are the glass's, but its addresses say how the board is wired. */

#include "panels/tables/table.h"

enum { NIBBLE = 4, BYTE = 8 };

/* How the table's addresses are laid out. */
typedef struct {
    bool has_bits;
    unsigned width;    /* bits at one address, as far as the table shows */
    bool two_pins;     /* at one address */
    bool splits_a_pin; /* between two addresses */
    bool all_even;
} Shape;

static Shape shape_of(const Table *table, unsigned com_count)
{
    Shape shape = {.has_bits = true, .width = NIBBLE, .all_even = true};
    const Crossing *end = table->crossings + table->crossing_count;
    bool several = false;
    for (const Crossing *one = table->crossings; one < end; one++) {
        shape.has_bits &= one->cell.bit != NO_RAM_PLACE;
        shape.width = one->cell.bit >= NIBBLE ? BYTE : shape.width;
        shape.all_even &= one->cell.address % 2 == 0;
        several |= one->cell.address != table->crossings[0].cell.address;
        for (const Crossing *other = table->crossings; other < one; other++) {
            shape.two_pins |= other->cell.address == one->cell.address && other->seg != one->seg;
            shape.splits_a_pin |=
                other->cell.address != one->cell.address && other->seg == one->seg;
        }
    }
    shape.all_even &= several;
    shape.splits_a_pin |= com_count > NIBBLE && shape.all_even && !table->bits_for_coms;
    return shape;
}

/* 1 for the second of the two pins at an address. */
static unsigned rank_of(const Table *table, const Crossing *crossing, Shape shape)
{
    if (shape.has_bits && shape.width == BYTE && table->lacks_pins) {
        return crossing->cell.bit >= NIBBLE;
    }
    bool shared = false;
    for (size_t i = 0; i < table->crossing_count; i++) {
        const Crossing *other = &table->crossings[i];
        if (other->cell.address == crossing->cell.address && other->seg < crossing->seg) {
            return 1;
        }
        shared |= other->cell.address == crossing->cell.address && other->seg > crossing->seg;
    }
    /* The other pin has no segments. */
    unsigned next = crossing->seg + 1;
    return !shared &&
           (table->numbering == HEADING_SEG ? crossing->seg % 2 == 1
                                            : next == MAX_NUMBER || !table->pin_seen[next]);
}

typedef struct {
    const ChipModel *chip;
    const ChipPackage *package;
    unsigned duty;
} Mode;

/* The `skip`th SEG that has the address, and the bit unless that is NO_RAM_PLACE. */
static bool find_pixel(Mode mode, int address, int bit, unsigned skip, Crossing *found)
{
    for (unsigned seg = chip_first_seg(mode.chip, mode.package, mode.duty);
         seg < mode.package->seg_count; seg++) {
        for (unsigned com = 0; com < mode.duty; com++) {
            RamBit at = mode.chip->locate(mode.duty, com, seg);
            if ((int)at.address != address || (bit != NO_RAM_PLACE && (int)at.bit != bit)) {
                continue;
            }
            if (skip-- > 0) {
                break;
            }
            found->seg = seg;
            found->com = bit == NO_RAM_PLACE ? found->com : com;
            return true;
        }
    }
    return false;
}

/* For addresses that are not laid out as the chip's are, or with no chip. */
static void count_along(const Table *table, const Crossing *crossing, Shape shape, Crossing *found)
{
    unsigned address = (unsigned)crossing->cell.address;
    if (table->bits_for_coms) {
        found->com = crossing->com % NIBBLE;
        found->seg = shape.width == BYTE ? 2 * address + crossing->com / NIBBLE : address;
    } else if (shape.two_pins) {
        found->seg = (shape.all_even ? address : 2 * address) + rank_of(table, crossing, shape);
    } else {
        found->seg = shape.splits_a_pin ? address / 2 : address;
    }
}

static bool place_all(Table *table, Mode mode, Shape shape, Crossing *placed)
{
    const ChipModel *chip = mode.chip;
    bool by_bit = chip && shape.has_bits && shape.width == chip->cell_bits;
    bool by_address =
        chip && shape.two_pins == (mode.duty * 2 <= chip->cell_bits && chip->cell_bits == BYTE);
    if (chip && table->bits_for_coms && !by_bit) {
        return fail_at(table->error, table->file, 0,
                       "the table has %u bits at an address, and the %s has %u; head the bits with "
                       "their COMs and SEGs too",
                       shape.width, chip->title, chip->cell_bits);
    }
    for (size_t i = 0; i < table->crossing_count; i++) {
        const Crossing *crossing = &table->crossings[i];
        unsigned rank = shape.two_pins && !by_bit ? rank_of(table, crossing, shape) : 0;
        placed[i] = *crossing;
        if (!by_bit && !by_address) {
            count_along(table, crossing, shape, &placed[i]);
        } else if (!find_pixel(mode, crossing->cell.address,
                               by_bit ? crossing->cell.bit : NO_RAM_PLACE, rank, &placed[i])) {
            return fail_at(table->error, table->file, crossing->cell.line,
                           "\"%s\" is at address %d, where the %s has no pixel for it at 1/%u duty",
                           crossing->cell.text, crossing->cell.address, chip->title, mode.duty);
        }
    }
    if (by_bit || by_address) {
        panel_note(table->panel, "Wired by its addresses%s, as on the %s at 1/%u duty.",
                   by_bit ? " and bits" : "", chip->title, mode.duty);
    } else {
        panel_note(table->panel, "Wired by its addresses, with %s%s.",
                   shape.two_pins || (table->bits_for_coms && shape.width == BYTE)
                       ? "two SEGs at each, from SEG0"
                   : shape.splits_a_pin ? "two to a SEG, from SEG0"
                                        : "SEG0 at address 0 and so on",
                   chip ? "" : "; --chip checks that");
    }
    return true;
}

static bool check_places(const Table *table)
{
    const Crossing *end = table->crossings + table->crossing_count;
    for (const Crossing *one = table->crossings; one < end; one++) {
        for (const Crossing *other = table->crossings; other < one; other++) {
            if (one->com == other->com && one->seg == other->seg) {
                return fail_at(table->error, table->file, one->cell.line,
                               "by their addresses, \"%s\" and \"%s\" on line %d are one pixel",
                               one->cell.text, other->cell.text, other->cell.line);
            }
        }
    }
    return true;
}

bool table_follow_addresses(Table *table, const ChipModel *chip, const ChipPackage *package,
                            unsigned com_count)
{
    for (Crossing *at = table->crossings; at < table->crossings + table->crossing_count; at++) {
        at->cell.bit = table->bits_for_coms ? (int)at->com : at->cell.bit;
        if (at->cell.address == NO_RAM_PLACE) {
            return fail_at(table->error, table->file, at->cell.line, "\"%s\" has no address",
                           at->cell.text);
        }
    }
    /* ASSUMED: a map of bits alone is for the usual four COMs, if the chip has that mode. */
    Mode mode = {chip, package,
                 chip ? chip_duty_for(chip, package, table->bits_for_coms ? NIBBLE : com_count)
                      : 0};
    Crossing placed[MAX_CROSSINGS];
    if (!place_all(table, mode, shape_of(table, com_count), placed)) {
        return false;
    }
    for (size_t i = 0; i < table->crossing_count; i++) {
        table->crossings[i] = placed[i];
    }
    return check_places(table);
}
