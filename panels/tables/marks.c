/* Some cells look like segments until the whole table is seen: those that mark a COM's own pin,
 * and those that mark nothing. */

#include "io/text.h"
#include "panels/tables/table.h"

#include <string.h>
#include <strings.h>

typedef struct {
    Table *table;
    unsigned on_pin[MAX_NUMBER];
    unsigned com_count;
} Tally;

static bool names_its_com(const Crossing *crossing)
{
    unsigned com = 0;
    return table_numbered(crossing->cell.text, "C", &com) && com == crossing->com;
}

static bool marks_like(const Tally *tally, const Crossing *crossing, const Crossing *model)
{
    return tally->on_pin[crossing->seg] == 1 &&
           (names_its_com(model) ? names_its_com(crossing)
                                 : strcasecmp(crossing->cell.text, model->cell.text) == 0);
}

/* Whether each COM has one pin with nothing on it but this kind of mark: a diagonal. */
static bool marks_every_com(const Tally *tally, const Crossing *model)
{
    const Table *table = tally->table;
    bool marked[MAX_NUMBER] = {false};
    unsigned count = 0;
    for (size_t i = 0; i < table->crossing_count; i++) {
        const Crossing *crossing = &table->crossings[i];
        if (marks_like(tally, crossing, model)) {
            if (marked[crossing->com]) {
                return false;
            }
            marked[crossing->com] = true;
            count++;
        }
    }
    return count == tally->com_count && (count > 1 || strcasecmp(model->cell.text, "COM") == 0);
}

static void drop_com_marks(Table *table)
{
    Tally tally = {.table = table};
    for (size_t i = 0; i < table->crossing_count; i++) {
        tally.on_pin[table->crossings[i].seg]++;
    }
    for (unsigned com = 0; com < MAX_NUMBER; com++) {
        tally.com_count += table->com_seen[com];
    }
    size_t found = 0;
    while (found < table->crossing_count && !marks_every_com(&tally, &table->crossings[found])) {
        found++;
    }
    if (found == table->crossing_count) {
        return;
    }
    const Crossing model = table->crossings[found];
    size_t kept = 0;
    for (size_t i = 0; i < table->crossing_count; i++) {
        if (marks_like(&tally, &table->crossings[i], &model)) {
            table->pin_is_com[table->crossings[i].seg] = true;
        } else {
            table->crossings[kept++] = table->crossings[i];
        }
    }
    table->crossing_count = kept;
}

static bool is_cross(const Crossing *crossing)
{
    return text_is_among(crossing->cell.text, "X * \u00D7");
}

/* One X may be a segment's name, but two cannot. */
static void drop_crosses(Table *table)
{
    size_t crosses = 0;
    for (size_t i = 0; i < table->crossing_count; i++) {
        crosses += is_cross(&table->crossings[i]);
    }
    size_t kept = 0;
    for (size_t i = 0; i < table->crossing_count; i++) {
        if (crosses < 2 || !is_cross(&table->crossings[i])) {
            table->crossings[kept++] = table->crossings[i];
        }
    }
    table->crossing_count = kept;
}

/* A pin that has segments is no COM's, so there the number meant something else. */
static void take_pins_named_by_coms(Table *table)
{
    for (size_t i = 0; i < table->crossing_count; i++) {
        table->pin_named_by_com[table->crossings[i].seg] = false;
    }
    for (unsigned pin = 0; table->numbering == HEADING_PIN && pin < MAX_NUMBER; pin++) {
        table->pin_is_com[pin] |= table->pin_named_by_com[pin];
    }
}

static bool has_com_pins(const Table *table)
{
    return memchr(table->pin_is_com, true, sizeof table->pin_is_com) != NULL;
}

void table_drop_marks(Table *table)
{
    /* A cross may be the diagonal's mark, or the blank around it. */
    if (!has_com_pins(table)) {
        drop_com_marks(table);
    }
    drop_crosses(table);
    if (!has_com_pins(table)) {
        drop_com_marks(table);
    }
    take_pins_named_by_coms(table);
}
