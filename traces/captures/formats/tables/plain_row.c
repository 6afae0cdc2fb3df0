#include "traces/captures/formats/tables/plain_row.h"

PlainRows plain_rows_of(const Table *table, const RawLayout *layout)
{
    char separator = csv_separator(table->csv);
    PlainRows rows = {.separator = separator, .point = separator == ',' ? '.' : ','};
    if (layout->column_count > MOST_PLAIN_COLUMNS) {
        return rows;
    }
    FOR_EACH_WIRE (slot, table->recording->selection.used) {
        const Channel *channel = recording_selected(table->recording, slot);
        if (channel->source >= layout->column_count) {
            return rows;
        }
        rows.columns[channel->source].kind =
            channel->kind == CHANNEL_LOGIC ? CELLS_LOGIC : CELLS_VOLTS;
        rows.columns[channel->source].slot = slot;
    }
    if (layout->clock_column < layout->column_count) {
        rows.columns[layout->clock_column].kind = CELLS_CLOCK;
    } else if (layout->clock != CLOCK_ROWS) {
        return rows;
    }
    rows.column_count = layout->column_count;
    return rows;
}

bool plain_row_read(const PlainRows *rows, const char *line, RowValues *values)
{
    const char *at = line;
    PinMask lows = 0;
    for (size_t column = 0; column < rows->column_count; column++) {
        if (column > 0 && *at++ != rows->separator) {
            return false;
        }
        at += *at == ' ';
        unsigned slot = rows->columns[column].slot;
        if (rows->columns[column].kind == CELLS_LOGIC) {
            if (*at != '0' && *at != '1') {
                return false;
            }
            lows |= (PinMask)(*at++ == '0') << slot;
            continue;
        }
        Decimal number;
        if (!(at = decimal_scan(at, rows->point, &number)) ||
            (rows->columns[column].kind == CELLS_VOLTS &&
             !decimal_volts(number, &values->volts[slot]))) {
            return false;
        }
        if (rows->columns[column].kind == CELLS_CLOCK) {
            values->clock = number;
        }
    }
    while (*at == rows->separator || *at == ' ') {
        at++;
    }
    values->levels = ~lows;
    return *at == '\0' && rows->column_count > 0;
}
