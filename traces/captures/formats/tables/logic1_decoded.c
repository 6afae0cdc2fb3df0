/* Saleae Logic 1's decoded export: "0.0037,I2C,Setup Write to [0x7C] + ACK", "0xEA + ACK". */

#include "io/text.h"
#include "traces/captures/formats/tables/decoded.h"

#include <stdio.h>
#include <string.h>

enum { RESULT_COLUMN };

static const char RESULT_HEADING[] = "decoded protocol result";

/* Cuts " + ACK", and any remark after it, off the lower-case result. */
static bool take_answer(char *result, Answer *answer)
{
    for (char *plus = strchr(result, '+'); plus; plus = strchr(plus + 1, '+')) {
        if (decoded_answer(plus + 1 + strspn(plus + 1, " "), answer)) {
            *(plus > result && plus[-1] == ' ' ? plus - 1 : plus) = '\0';
            return true;
        }
    }
    return false;
}

static bool take_address(const Decoded *decoded, char *result, Frame *frame, Error *error)
{
    const Table *table = &decoded->table;
    bool read = strstr(result, "read");
    char *open = strchr(result, '[');
    char *close = strrchr(result, ']');
    if (!open || close < open) {
        return table_wrong_cell(table, result, "an address such as \"Setup Write to [0x7C]\"",
                                error);
    }
    *close = '\0';
    frame->kind = FRAME_ADDRESS;
    return decoded_byte(decoded, open + 1, &frame->byte, error) &&
           (read == (frame->byte & 1U) ||
            recording_fail(table->recording, error, table->row.line,
                           "the address 0x%02X does not end in its %s bit; set the analyser's "
                           "address display to \"8-bit, read/write bit included\"",
                           frame->byte, read ? "read" : "write"));
}

static bool parse_row(Decoded *decoded, Frame *frame, Error *error)
{
    const CsvRow *row = &decoded->table.row;
    const char *cell = csv_cell(row, decoded->columns[RESULT_COLUMN]);
    char result[128];
    snprintf(result, sizeof result, "%s", cell);
    text_lower(result);
    if (!take_answer(result, &frame->answer)) {
        /* "1.4 ms pause" is a remark; "0.0037", alone, is a row cut short. */
        const char *time = csv_cell(row, decoded->time_column);
        bool timed = stamp_looks_numeric(time) && !strchr(time, ' ');
        bool shifted = row->count > decoded->columns[RESULT_COLUMN] + 1 &&
                       strchr(row->cells[row->count - 1], '+');
        bool foreign = *cell && decoded_is_foreign(decoded) && !strstr(result, "setup");
        return !timed || (foreign && !shifted) ||
               table_wrong_cell(&decoded->table, cell, "an I2C result such as \"0xEA + ACK\"",
                                error);
    }
    if (strstr(result, "setup") == result) {
        return take_address(decoded, result, frame, error);
    }
    frame->kind = FRAME_DATA;
    return decoded_byte(decoded, result, &frame->byte, error);
}

static bool open_export(Recording *recording, Error *error)
{
    static const Dialect dialect = {.own_heading = RESULT_HEADING,
                                    .time = "time",
                                    .analyser = "analy",
                                    .headings = {RESULT_HEADING},
                                    .lacks_stops = true,
                                    .parse_row = parse_row};
    recording_note(recording,
                   "addresses are taken as 8-bit, and each transfer as ending in a STOP");
    return decoded_open(recording, &dialect, error);
}

const Format FORMAT_LOGIC1_DECODED = {
    .name = "Saleae Logic 1 decoded I2C",
    .state_size = sizeof(Decoded),
    .decoded = true,
    .words = {RESULT_HEADING},
    .open = open_export,
    .start = decoded_start,
    .read = decoded_read,
    .close = table_close_format,
};
