#pragma once

/* What every format has in common: named channels, and the changes of the ones being listened to.
 */

#include "io/progress.h"
#include "io/zip/archive.h"
#include "traces/captures/recording/slicer.h"

enum { NO_NUMBER = -1, NO_PIN = -1 };

typedef enum {
    CHANNEL_LOGIC,
    CHANNEL_ANALOG, /* measured volts, at every sample */
    CHANNEL_REAL,   /* a simulator's exact volts, which can only be the supply */
} ChannelKind;

typedef struct {
    char *name;       /* with its scopes: "top.lcd.scl" */
    const char *leaf; /* without them */
    int number;       /* as the analyser counts its inputs, or NO_NUMBER */
    unsigned depth;   /* of scopes */
    unsigned width;   /* above 1 for a vector */
    int first_bit;    /* the index that names a vector's rightmost bit */
    bool ascending;   /* declared as [0:7] */
    uint64_t source;  /* the format's own handle; the same for two names of one signal */
    ChannelKind kind;
    int decoded_as; /* the Pin that a decoder saved in the file takes it for, or NO_PIN */
    bool in_millivolts;
    bool gauged;
    Swing swing; /* of an analog one, once gauged */
} Channel;

typedef struct {
    size_t channel;
    unsigned bit; /* of a vector, from the right */
} Wire;

/* `wires[n]` gives bit n of each sample's levels. The bits not in `used` stay high. */
typedef struct {
    Wire wires[MAX_WIRES];
    PinMask used;
    bool has_supply; /* SUPPLY_SLOT is not a line, but VDD */
} Selection;

typedef enum {
    TIMING_STATED,  /* `resolution` is right */
    TIMING_SAMPLED, /* an analyser took samples, at a rate that the file leaves out */
    TIMING_UNKNOWN, /* only the order of the edges is true */
} Timing;

/* In a comment of a VCD or sigrok file, this marks an export whose timing was unknown. */
#define MADE_UP_TIMING "the timing is made up"

typedef struct {
    bool has[128];
} AddressSet;

typedef struct Format Format;

typedef struct {
    Input *input;
    const Format *format;
    void *state;      /* the format's */
    Archive *archive; /* if the format has a `member` */

    Channel *channels;
    size_t channel_count, channel_capacity;
    Timing timing;
    SimTime resolution, rounding; /* as in CaptureInfo */
    char notes[200];              /* what was assumed, each after "; " */

    AddressSet likely_addresses; /* of the chips, for a file that leaves the form of its own open */
    SimTime gauged_length;       /* of the whole recording, if gauging read that far; else 0 */

    Selection selection;
    PinMask analog; /* the selected slots whose channels are */
    Slicer *slicer; /* one of these two takes their volts */
    Gauges *gauges;
    Changes changes;   /* on the file's own time axis; the very first gives the opening levels */
    size_t batch_size; /* BATCH, or 0 once the gauges have seen enough */
    bool finished;
    SimTime end;
    double progress;
    Progress watcher; /* told of it now and then, and by every other pass too */
} Recording;

struct Format {
    const char *name;
    const char *analog_name; /* where it differs, for when the bus is on analog channels */
    size_t state_size;
    bool decoded; /* holds words, from which channels with the pins' names are rebuilt */
    /* It is known by one of these: a ZIP file's member, words that are all in the first lines, or
     * a test of those lines. They come in lower case, and are empty for a binary file. */
    const char *member;
    const char *words[2];
    bool (*sniff)(const char *text);
    /* Lists the channels. */
    bool (*open)(Recording *recording, Error *error);
    /* Takes note of the selection. May be NULL. */
    bool (*start)(Recording *recording, Error *error);
    /* Puts changes until recording_is_full(), or for a moment at most, and sets `progress`. At the
     * end it calls recording_finish(). */
    bool (*read)(Recording *recording, Error *error);
    /* Also called after a failed open. */
    void (*close)(Recording *recording);
};

/* ---- For the reader of a recording ---- */

Recording *recording_open(Input *input, const Format *format, Error *error);
void recording_close(Recording *recording);
/* Once, before reading. Gauges any analog channels that it selects, in a pass of their own. */
bool recording_select(Recording *recording, const Selection *selection, Error *error);
/* Another pass over the same file. */
Recording *recording_reopen(Recording *recording, const Selection *selection, Error *error);
/* Replaces `changes` with the next batch, which is empty at the end. */
bool recording_read(Recording *recording, Error *error);

typedef struct {
    char text[80];
} WireName;

/* "SCL", "PORTB[3]"; with scopes only where they tell two channels apart. */
WireName recording_wire_name(const Recording *recording, Wire wire);
bool recording_same_wire(const Recording *recording, Wire a, Wire b);

/* ---- For formats ---- */

/* The pace given to samples whose times are unknown: slow enough to pass any input filter. */
#define UNKNOWN_PERIOD TIME_US

/* Returns a channel one bit wide, valid until the next is added. `scope` is "" or ends in '.'. */
Channel *recording_add_channel(Recording *recording, const char *scope, const char *name,
                               uint64_t source, Error *error);
/* An analyser's input. With no `name`, which may be NULL, it is called `stem` and its number. */
bool recording_add_input(Recording *recording, int number, const char *name, const char *stem,
                         uint64_t source, Error *error);
/* A sample of a recording with analog slots. `volts` has those, and `levels` the others. */
void recording_put_volts(Recording *recording, SimTime time, PinMask levels,
                         const float volts[MAX_WIRES]);
void recording_note(Recording *recording, const char *format, ...) PRINTF_LIKE(2, 3);
void recording_lacks_rate(Recording *recording);
void recording_finish(Recording *recording, SimTime end);

/* fail_at() in the recording's file. */
#define recording_fail(recording, error, ...)                                                      \
    fail_at(error, input_name((recording)->input), __VA_ARGS__)
bool recording_too_long(const Recording *recording, long line, Error *error);
bool recording_out_of_memory(const Recording *recording, Error *error);

static inline bool recording_is_full(const Recording *recording)
{
    return recording->changes.count >= recording->batch_size;
}

static inline bool selection_has(const Selection *selection, unsigned slot)
{
    return selection->used >> slot & 1U;
}

/* The channel that gives bit `slot` of the levels, or NULL. */
static inline const Channel *recording_selected(const Recording *recording, unsigned slot)
{
    const Selection *selection = &recording->selection;
    return selection_has(selection, slot) ? &recording->channels[selection->wires[slot].channel]
                                          : NULL;
}
