#pragma once

/* Plays the start of a capture to one model, or to none, and notes how it went. */

#include "board/board.h"

enum { I2C_ADDRESSES = 128 };

typedef struct {
    bool timed;
    SimTime resolution;
    PinMask initial;
    const PinSample *samples;
    size_t count;
} Excerpt;

/* What two wires carry, taken as I2C. */
typedef struct {
    struct {
        bool seen, acknowledged, has_data, refused_data;
    } addresses[I2C_ADDRESSES];
    unsigned transfers;
    unsigned reads; /* that end as only I2C's do, with the host refusing a byte */
} Census;

typedef struct {
    ChipConfig chip;
    uint8_t address;
    uint8_t subaddresses; /* a bit for each chip of a cascade; 0 for `chip` alone */

    unsigned transfers, words;
    unsigned faulty;      /* transfers with something that the chip does not define */
    unsigned stray_codes; /* those things */
    unsigned repeats; /* commands that undo the one before, as when an argument is taken for one */
    unsigned words_outside;
    bool overran;      /* a write went past the RAM, */
    bool lost_content; /* with more than a fill of zeros or ones */
    bool has_content;  /* some data is more than that */
    bool unclaimed;    /* data went to a subaddress with no chip */
    uint8_t written;   /* a bit for each subaddress whose RAM was */
    bool too_fast;
    bool acknowledged; /* on the real wire, which trial_run() does not look at */
    bool came_on;
    bool lacks_command;    /* it is on, but without one that its drivers all send */
    SegMask lit[MAX_COMS]; /* at the end, were the display on */
} Trial;

/* `board` is room to work in. */
void census_take(Census *census, Board *board, const Excerpt *excerpt);
/* `config` has the supplies. Fills in the trial from `transfers` on. */
void trial_run(Trial *trial, Board *board, BoardConfig config, const Excerpt *excerpt);
