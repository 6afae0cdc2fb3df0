/* Saleae Logic 2's data table: a row for each `start`, `address`, `data` and `stop`. */

#include "traces/captures/formats/tables/decoded.h"

#include <string.h>
#include <strings.h>

typedef enum { TYPE_COLUMN, ACK_COLUMN, ADDRESS_COLUMN, READ_COLUMN, DATA_COLUMN } Column;

enum { HIGHEST_ADDRESS = 0x7F };

static const char TIME_HEADING[] = "start_time";

static const char *cell_in(const Decoded *decoded, Column column)
{
    return csv_cell(&decoded->table.row, decoded->columns[column]);
}

static bool take_flag(const Decoded *decoded, Column column, bool *flag, Error *error)
{
    const char *cell = cell_in(decoded, column);
    *flag = strcasecmp(cell, "true") == 0 || strcmp(cell, "1") == 0;
    return *flag || strcasecmp(cell, "false") == 0 || strcmp(cell, "0") == 0 ||
           table_wrong_cell(&decoded->table, cell,
                            column == ACK_COLUMN ? "true or false for \"ack\""
                                                 : "true or false for \"read\"",
                            error);
}

static bool take_answer(const Decoded *decoded, Answer *answer, Error *error)
{
    const CsvRow *row = &decoded->table.row;
    /* The analyser's own words for a byte that had no ninth clock. */
    for (size_t i = 0; i < row->count && !*cell_in(decoded, ACK_COLUMN); i++) {
        if (starts_with(row->cells[i], "missing")) {
            *answer = ANSWER_MISSING;
            return true;
        }
    }
    bool ack = false;
    bool ok = take_flag(decoded, ACK_COLUMN, &ack, error);
    *answer = ack ? ANSWER_ACK : ANSWER_NACK;
    return ok;
}

static bool take_address(const Decoded *decoded, uint8_t *byte, Error *error)
{
    const char *cell = cell_in(decoded, ADDRESS_COLUMN);
    uint8_t address = 0;
    bool read = false;
    if (!decoded_byte(decoded, cell, &address, error) ||
        !take_flag(decoded, READ_COLUMN, &read, error)) {
        return false;
    }
    *byte = (uint8_t)(address << 1 | read);
    return address <= HIGHEST_ADDRESS ||
           table_wrong_cell(&decoded->table, cell, "a 7-bit address", error);
}

static FrameKind kind_of(const Decoded *decoded)
{
    static const char *const types[] = {[FRAME_START] = "start",
                                        [FRAME_ADDRESS] = "address",
                                        [FRAME_DATA] = "data",
                                        [FRAME_STOP] = "stop"};
    for (FrameKind kind = FRAME_START; kind <= FRAME_STOP; kind++) {
        if (strcasecmp(cell_in(decoded, TYPE_COLUMN), types[kind]) == 0) {
            /* A serial analyser has `data` rows too. */
            bool foreign =
                kind == FRAME_DATA && !*cell_in(decoded, ACK_COLUMN) && decoded_is_foreign(decoded);
            return foreign ? FRAME_NONE : kind;
        }
    }
    return FRAME_NONE;
}

static bool parse_row(Decoded *decoded, Frame *frame, Error *error)
{
    frame->kind = kind_of(decoded);
    if (frame->kind == FRAME_NONE) {
        const CsvRow *row = &decoded->table.row;
        bool timed = stamp_looks_numeric(csv_cell(row, decoded->time_column));
        bool named = strcasecmp(csv_cell(row, decoded->name_column), decoded->analyser) == 0;
        return decoded_is_foreign(decoded) || !(timed || (named && *decoded->analyser)) ||
               table_wrong_cell(&decoded->table, cell_in(decoded, TYPE_COLUMN),
                                "a type: start, address, data or stop", error);
    }
    if (frame->kind == FRAME_ADDRESS) {
        return take_address(decoded, &frame->byte, error) &&
               take_answer(decoded, &frame->answer, error);
    }
    return frame->kind != FRAME_DATA ||
           (decoded_byte(decoded, cell_in(decoded, DATA_COLUMN), &frame->byte, error) &&
            take_answer(decoded, &frame->answer, error));
}

static bool open_table(Recording *recording, Error *error)
{
    /* Logic 2 leaves out a column that no row uses. */
    static const Dialect dialect = {.own_heading = TIME_HEADING,
                                    .time = TIME_HEADING,
                                    .headings = {"type", "ack", "address", "read", "data"},
                                    .optional = "data",
                                    .parse_row = parse_row};
    return decoded_open(recording, &dialect, error);
}

const Format FORMAT_LOGIC2_TABLE = {
    .name = "Saleae Logic 2 decoded I2C",
    .state_size = sizeof(Decoded),
    .decoded = true,
    .words = {TIME_HEADING},
    .open = open_table,
    .start = decoded_start,
    .read = decoded_read,
    .close = table_close_format,
};
