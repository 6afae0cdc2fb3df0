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
    panel_note(table->panel, "COM%u-%u in the table are COM0-%u on the chip", first,
               first + *com_count - 1, *com_count - 1);
    return true;
}

/* Glass pins go to the chip's free SEGs in order. SEG numbers are the chip's own, unless they
 * count from 1 like the COMs. */
static void map_pins(Table *table, unsigned first_seg, SegMask missing, unsigned *seg_of_pin)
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
            while (next < MAX_SEGS && missing & SEG_BIT(next)) {
                next++;
            }
            seg_of_pin[pin] = in_order ? next++ : from_one ? first_seg + pin - 1 : pin;
            last_pin = pin;
        }
    }
    bool has_gaps = in_order && last_pin - first_pin + 1 != next - first_seg;
    panel_note(table->panel, ", and %s%u-%u%s are SEG%u-%u.", in_order ? "pins " : "SEG", first_pin,
               last_pin, has_gaps ? ", less the COM pins and any left out," : "",
               seg_of_pin[first_pin], seg_of_pin[last_pin]);
}

static bool number_segs(Table *table, const ChipModel *chip, const ChipPackage *package,
                        unsigned com_count)
{
    bool has_addresses = false;
    for (size_t i = 0; i < table->crossing_count; i++) {
        const Crossing *crossing = &table->crossings[i];
        has_addresses |= crossing->cell.address != NO_RAM_PLACE;
        if (table->pin_is_com[crossing->seg]) {
            return fail_at(table->error, table->file, crossing->cell.line,
                           "pin %u is a COM pin, so it cannot also drive \"%s\"", crossing->seg,
                           crossing->cell.text);
        }
    }
    if (has_addresses) {
        panel_note(table->panel, "%s", table->bits_for_coms ? "" : ". ");
        return table_follow_addresses(table, chip, package, com_count);
    }
    unsigned seg_of_pin[MAX_NUMBER] = {0};
    map_pins(table, first_free_seg(chip, package, com_count), chip ? package->missing_segs : 0,
             seg_of_pin);
    for (size_t i = 0; i < table->crossing_count; i++) {
        table->crossings[i].seg = seg_of_pin[table->crossings[i].seg];
    }
    return true;
}

bool table_renumber(Table *table, const ChipModel *chip, const ChipPackage *package)
{
    unsigned com_count = 0;
    if ((!table->bits_for_coms && !number_coms(table, &com_count)) ||
        !number_segs(table, chip, package, com_count)) {
        return false;
    }
    for (const Crossing *at = table->crossings; at < table->crossings + table->crossing_count;
         at++) {
        if (at->seg >= MAX_SEGS || at->com >= MAX_COMS) {
            return fail_at(table->error, table->file, at->cell.line,
                           "\"%s\" would be on SEG%u, and the highest is SEG%d", at->cell.text,
                           at->seg, MAX_SEGS - 1);
        }
    }
    return true;
}
