#pragma once

/* Turns decoded words back into edges. They keep to the words' times where they fit, and are
 * otherwise made up. */

#include "traces/captures/recording/changes.h"

/* On four wires, START and STOP are /CS falling and rising. */
typedef enum { FRAME_NONE, FRAME_START, FRAME_ADDRESS, FRAME_DATA, FRAME_STOP } FrameKind;
typedef enum { ANSWER_ACK, ANSWER_NACK, ANSWER_MISSING } Answer;

typedef struct {
    FrameKind kind;
    uint8_t byte;  /* as on the wire: an address has its direction bit */
    uint64_t word; /* in its place on four wires */
    unsigned word_bits;
    Answer answer;
    SimTime time;
} Frame;

typedef struct {
    Changes *changes;
    bool four_wire;
    bool lacks_stops; /* or, on four wires, the end of each frame */
    bool in_transfer;
    SimTime cursor;
    PinMask levels;
} Rebuilder;

/* Puts the idle bus, before the first frame. */
void rebuild_start(Rebuilder *rebuilder, Changes *changes, const Frame *first);
void rebuild_frame(Rebuilder *rebuilder, const Frame *frame, const Frame *next);
