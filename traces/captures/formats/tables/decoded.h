#pragma once

/* What the tables of decoded traffic share: a row or more for each word, from which the bus is
 * rebuilt with the recorded ACKs and read data. */

#include "traces/captures/formats/tables/rebuild.h"
#include "traces/captures/formats/tables/table.h"

typedef struct Decoded Decoded;

enum { MOST_DECODED_COLUMNS = 5, ROWS_LOOKED_AHEAD = 20000 };

/* The headings are the starts of the true ones, in any letter case. */
typedef struct {
    const char *own_heading; /* which no row above the headings has */
    const char *time, *analyser;
    const char *headings[MOST_DECODED_COLUMNS];
    const char *optional; /* one of those, which may be missing as the analyser's may */
    bool four_wire, lacks_stops;
    /* Leaves `frame` as FRAME_NONE for a remark. Its time is filled in afterwards. */
    bool (*parse_row)(Decoded *decoded, Frame *frame, Error *error);
} Dialect;

struct Decoded {
    Table table;
    const Dialect *dialect;
    size_t time_column, name_column;
    size_t columns[MOST_DECODED_COLUMNS];
    bool row_has_more; /* the dialect sets this to be given the same row again */
    bool bare_hex;     /* "80" is 0x80 */
    Rebuilder rebuilder;

    char analyser[64]; /* whose rows are being read */
    bool has_analyser;
    Frame next;
};

/* Leaves the table at its headings. The recording's state begins with a Decoded. */
bool decoded_open(Recording *recording, const Dialect *dialect, Error *error);
bool decoded_start(Recording *recording, Error *error);
bool decoded_read(Recording *recording, Error *error);

/* Whether the present row comes from an analyser other than the bus's. */
bool decoded_is_foreign(const Decoded *decoded);

/* By the first word: "ACK", "NAK", "NACK" or "Missing". */
bool decoded_answer(const char *text, Answer *answer);

/* Reads "0x7C", "124", "0b0111 1100" or "| (0x7C)", which is the whole of `text`. */
bool decoded_byte(const Decoded *decoded, const char *text, uint8_t *byte, Error *error);

typedef struct {
    uint64_t value;
    unsigned bits; /* that its digits could hold; 0 in decimal */
} Number;

/* The same for a word of up to 56 bits. */
bool decoded_number(const char *text, bool bare_hex, Number *number);
