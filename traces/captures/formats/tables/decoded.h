#pragma once

/* Turns a table of decoded I2C traffic back into SCL and SDA, with the recorded ACKs and read
 * data. The edges keep to the rows' times where they fit, and are otherwise made up. */

#include "traces/captures/formats/tables/table.h"

typedef enum { FRAME_NONE, FRAME_START, FRAME_ADDRESS, FRAME_DATA, FRAME_STOP } FrameKind;
typedef enum { ANSWER_ACK, ANSWER_NACK, ANSWER_MISSING } Answer;

typedef struct {
    FrameKind kind;
    uint8_t byte; /* as on the wire: an address has its direction bit */
    Answer answer;
    SimTime time;
} Frame;

typedef struct Decoded Decoded;

enum { MOST_DECODED_COLUMNS = 5 };

struct Decoded {
    Table table;
    size_t time_column, name_column;
    size_t columns[MOST_DECODED_COLUMNS]; /* the dialect's own */
    /* Leaves `frame` as FRAME_NONE for a remark. Its time is filled in afterwards. */
    bool (*parse_row)(Decoded *decoded, Frame *frame, Error *error);
    bool lacks_stops;

    char analyser[64]; /* whose rows are being read */
    bool has_analyser;
    Frame next;
    bool in_transfer;
    SimTime cursor;
    PinMask levels;
};

/* Leaves the table at the row with `heading`, for the dialect to find its columns. */
bool decoded_open(Recording *recording, const char *heading, Error *error);
bool decoded_start(Recording *recording, Error *error);
bool decoded_read(Recording *recording, Error *error);
void decoded_close(Recording *recording);

/* Whether the present row comes from an analyser other than the I2C one. */
bool decoded_is_foreign(const Decoded *decoded);

/* Reads "0x7C", "124", "0b0111 1100" or "| (0x7C)", which is the whole of `text`. */
bool decoded_byte(const Decoded *decoded, const char *text, uint8_t *byte, Error *error);
