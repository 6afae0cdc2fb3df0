/* Turns the table's COM and pin numbers into the chip's, and notes how. */

#include "panels/formats.h"
#include "panels/tables/table.h"

static unsigned lowest(const bool *seen)
{
    unsigned number = 0;
    while (number < MAX_NUMBER && !seen[number]) {
        number++;
    }
    return number;
}

static bool number_coms(Table *table, unsigned *com_count)
{
    unsigned first = lowest(table->com_seen);
    if (first > 1) {
        return fail_at(table->error, table->file, 0,
                       "the lowest COM is COM%u, so it is unclear whether they count from 0 or 1; "
                       "add an empty %s for the first",
                       first, table_row_word(table));
    }
    for (unsigned com = first; com < MAX_NUMBER; com++) {
        *com_count = table->com_seen[com] ? com - first + 1 : *com_count;
    }
    if (*com_count > MAX_COMS) {
        return fail_at(table->error, table->file, 0, "the table has %u COMs, and the most is %d",
                       *com_count, MAX_COMS);
    }
    for (size_t i = 0; i < table->crossing_count; i++) {
        table->crossings[i].com -= first;
    }
    table_note(table, "COM%u-%u in the table are COM0-%u on the chip", first,
               first + *com_count - 1, *com_count - 1);
    return true;
}

/* Glass pins go to the chip's free SEGs in order. SEG numbers are the chip's own, unless they
 * count from 1 like the COMs. */
static void map_pins(Table *table, unsigned first_seg, unsigned *seg_of_pin)
{
    for (unsigned pin = 0; pin < MAX_NUMBER; pin++) {
        table->pin_seen[pin] &= !table->pin_is_com[pin];
    }
    unsigned first_pin = lowest(table->pin_seen);
    bool from_one = first_pin == 1 && lowest(table->com_seen) == 1;
    bool in_order = table->numbering == HEADING_PIN;
    unsigned last_pin = first_pin;
    unsigned next = first_seg;
    for (unsigned pin = first_pin; pin < MAX_NUMBER; pin++) {
        if (table->pin_seen[pin]) {
            seg_of_pin[pin] = in_order ? next++ : from_one ? first_seg + pin - 1 : pin;
            last_pin = pin;
        }
    }
    bool has_gaps = in_order && last_pin - first_pin + 1 != next - first_seg;
    table_note(table, ", and %s%u-%u%s are SEG%u-%u.", in_order ? "pins " : "SEG", first_pin,
               last_pin, has_gaps ? ", less the COM pins and any left out," : "",
               seg_of_pin[first_pin], seg_of_pin[last_pin]);
}

static bool number_segs(Table *table, unsigned first_seg)
{
    for (size_t i = 0; i < table->crossing_count; i++) {
        const Crossing *crossing = &table->crossings[i];
        if (table->pin_is_com[crossing->seg]) {
            return fail_at(table->error, table->file, crossing->cell->line,
                           "pin %u is a COM pin, so it cannot also drive \"%s\"", crossing->seg,
                           crossing->cell->text);
        }
    }
    unsigned seg_of_pin[MAX_NUMBER] = {0};
    map_pins(table, first_seg, seg_of_pin);
    for (size_t i = 0; i < table->crossing_count; i++) {
        Crossing *crossing = &table->crossings[i];
        crossing->seg = seg_of_pin[crossing->seg];
        if (crossing->seg >= MAX_SEGS) {
            return fail_at(table->error, table->file, crossing->cell->line,
                           "\"%s\" would be on SEG%u, and the highest is SEG%d",
                           crossing->cell->text, crossing->seg, MAX_SEGS - 1);
        }
    }
    return true;
}

bool table_renumber(Table *table, const ChipModel *chip, const ChipPackage *package)
{
    unsigned com_count = 0;
    return number_coms(table, &com_count) &&
           number_segs(table, first_free_seg(chip, package, com_count));
}
