/* Decoded SPI, for the four-wire chips, where it shows the frames: Logic 2's table, with rows of
 * type `enable`, `result` and `disable`, and the list "Time [s],Packet ID,MOSI,MISO". */

#include "traces/captures/formats/tables/decoded.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* The first is the row's type, or its packet's ID. */
typedef enum { FRAME_COLUMN, MOSI_COLUMN } Column;

enum { WIDEST_WORD = 56, BITS_IN_A_COMMAND_FRAME = 12 };

typedef struct {
    Decoded decoded;
    unsigned word_bits;
    char id[24]; /* of the last row */
} SpiTable;

static bool sniff_table(const char *text)
{
    const char *line = strstr(text, "start_time");
    if (!line) {
        return false;
    }
    while (line > text && line[-1] != '\n') {
        line--;
    }
    const char *end = line + strcspn(line, "\n");
    const char *mosi = strstr(line, "mosi");
    const char *address = strstr(line, "address");
    return mosi && mosi < end && (!address || address > end);
}

static const char *cell_in(const SpiTable *spi, const CsvRow *row, Column column)
{
    return csv_cell(row, spi->decoded.columns[column]);
}

static bool refuse_unframed(const SpiTable *spi, long line, Error *error)
{
    return recording_fail(spi->decoded.table.recording, error, line,
                          "this SPI table does not show where each frame starts; give the analyser "
                          "its Enable channel, or export the raw channels as CSV");
}

static bool take_word(const SpiTable *spi, Frame *frame, Error *error)
{
    const Table *table = &spi->decoded.table;
    const char *cell = cell_in(spi, &table->row, MOSI_COLUMN);
    Number word;
    bool ok = decoded_number(cell, false, &word) && word.value >> spi->word_bits == 0;
    frame->word = word.value;
    frame->word_bits = spi->word_bits;
    return ok || table_wrong_cell(table, cell,
                                  "a word as wide as the others (set the analyser to hexadecimal)",
                                  error);
}

static bool parse_list_row(Decoded *decoded, Frame *frame, Error *error)
{
    SpiTable *spi = (SpiTable *)decoded;
    const CsvRow *row = &decoded->table.row;
    const char *id = cell_in(spi, row, FRAME_COLUMN);
    if (!stamp_looks_numeric(csv_cell(row, decoded->time_column)) &&
        !stamp_looks_numeric(cell_in(spi, row, MOSI_COLUMN))) {
        return true;
    }
    frame->kind = strncmp(id, spi->id, sizeof spi->id - 1) == 0 ? FRAME_DATA : FRAME_START;
    snprintf(spi->id, sizeof spi->id, "%s", id);
    return *id ? take_word(spi, frame, error) : refuse_unframed(spi, row->line, error);
}

static bool parse_table_row(Decoded *decoded, Frame *frame, Error *error)
{
    SpiTable *spi = (SpiTable *)decoded;
    const CsvRow *row = &decoded->table.row;
    const char *type = cell_in(spi, row, FRAME_COLUMN);
    frame->kind = strcasecmp(type, "enable") == 0    ? FRAME_START
                  : strcasecmp(type, "disable") == 0 ? FRAME_STOP
                  : strcasecmp(type, "result") == 0  ? FRAME_DATA
                                                     : FRAME_NONE;
    if (frame->kind != FRAME_NONE) {
        return frame->kind != FRAME_DATA || take_word(spi, frame, error);
    }
    if (strcasecmp(type, "error") == 0) {
        return recording_fail(
            decoded->table.recording, error, row->line,
            "the analyser could not decode this frame; set it to the clock's idle "
            "level, and to take data on the rising edge");
    }
    return decoded_is_foreign(decoded) ||
           !stamp_looks_numeric(csv_cell(row, decoded->time_column)) ||
           table_wrong_cell(&decoded->table, type, "a type: enable, result or disable", error);
}

/* ASSUMED: words are as wide as they are written, unless all are 0 or 1: the analyser was then set
 * to single bits, as frames of any length call for. Logic 2 pads a word to whole bytes, so one of
 * 12 bits cannot be told from one of 16. Returns whether the rows show frames. */
static bool learn_rows(SpiTable *spi)
{
    Table ahead;
    char first_id[sizeof spi->id] = "";
    bool by_id = spi->decoded.dialect->parse_row == parse_list_row;
    bool framed = false;
    unsigned words = 0;
    uint64_t all_bits = 0;
    table_look_ahead(&spi->decoded.table, &ahead);
    for (int rows = 0; rows < ROWS_LOOKED_AHEAD && table_look_further(&ahead); rows++) {
        const char *frame = cell_in(spi, &ahead.row, FRAME_COLUMN);
        Number word;
        framed |= strcasecmp(frame, "enable") == 0;
        if (decoded_number(cell_in(spi, &ahead.row, MOSI_COLUMN), false, &word)) {
            if (words++ == 0) {
                snprintf(first_id, sizeof first_id, "%s", frame);
            }
            framed |= by_id && strncmp(frame, first_id, sizeof first_id - 1) != 0;
            all_bits |= word.value;
            spi->word_bits = word.bits > spi->word_bits ? word.bits : spi->word_bits;
        }
    }
    table_close(&ahead);
    spi->word_bits = all_bits == 1 && words >= BITS_IN_A_COMMAND_FRAME ? 1
                     : spi->word_bits == 0                             ? 8
                     : spi->word_bits > WIDEST_WORD                    ? WIDEST_WORD
                                                                       : spi->word_bits;
    return framed || words == 0;
}

static bool open_spi(Recording *recording, const Dialect *dialect, Error *error)
{
    SpiTable *spi = recording->state;
    if (!decoded_open(recording, dialect, error)) {
        return false;
    }
    if (!learn_rows(spi)) {
        return refuse_unframed(spi, 0, error);
    }
    recording_note(recording, "words are taken as %u-bit, the highest bit first%s", spi->word_bits,
                   spi->word_bits > 1 ? ", and bits that fill no word are not in the table" : "");
    return true;
}

static bool open_table(Recording *recording, Error *error)
{
    static const Dialect dialect = {.own_heading = "mosi",
                                    .time = "start_time",
                                    .headings = {"type", "mosi"},
                                    .four_wire = true,
                                    .parse_row = parse_table_row};
    return open_spi(recording, &dialect, error);
}

static bool open_list(Recording *recording, Error *error)
{
    static const Dialect dialect = {.own_heading = "mosi",
                                    .time = "time",
                                    .headings = {"packet id", "mosi"},
                                    .four_wire = true,
                                    .lacks_stops = true,
                                    .parse_row = parse_list_row};
    return open_spi(recording, &dialect, error);
}

const Format FORMAT_SPI_TABLE = {
    .name = "Saleae Logic 2 decoded SPI",
    .state_size = sizeof(SpiTable),
    .decoded = true,
    .sniff = sniff_table,
    .open = open_table,
    .start = decoded_start,
    .read = decoded_read,
    .close = table_close_format,
};

const Format FORMAT_SPI_LIST = {
    .name = "list of SPI packets",
    .state_size = sizeof(SpiTable),
    .decoded = true,
    .words = {"packet id", "mosi"},
    .open = open_list,
    .start = decoded_start,
    .read = decoded_read,
    .close = table_close_format,
};
