#pragma once

/* A piece of glass: what is drawn on it, and the COM and SEG behind each segment. */

#include "glass/curve.h"
#include "glass/strokes.h"
#include "sim/outputs.h"

#include <stdbool.h>

enum {
    MAX_PARTS = 1280, /* these two have room for the largest chip's matrix */
    MAX_SEGMENTS = 1152,
    MAX_DRAWN = 1024,     /* parts, or segments, of any other panel */
    MAX_VERTICES = 16384, /* of all polygons together */
    MAX_NAME = 32,        /* with its null, as are the next two */
    MAX_LABEL = 48,
    MAX_NOTE = 800,
};

#define USUAL_RESPONSE (200 * TIME_MS)
#define USUAL_SLANT 6.0

/* In the panel's own units, from its top left corner. */
typedef struct {
    double x, y;
} Vertex;

typedef struct {
    double x, y, width, height;
} Frame;

typedef enum {
    PART_DIGIT,
    PART_POINT,
    PART_COLON,
    PART_BAR,
    PART_ICON,
    PART_LABEL,
    PART_POLYGON,
    PART_KIND_COUNT
} PartKind;

/* One thing drawn on the glass. A digit has a segment for each wired stroke, a printed part has
 * none, and any other part has one. */
typedef struct {
    PartKind kind;
    char name[MAX_NAME];
    Frame frame;
    bool printed;         /* in ink, so that it always shows */
    DigitKind digit;      /* PART_DIGIT */
    char text[MAX_LABEL]; /* a label's words, or the name of an icon's shape */
    bool flush_left;      /* a label that is not centred in its frame */
    size_t first_vertex;  /* PART_POLYGON */
    size_t vertex_count;
    /* What learning left open. Unseen strokes may be missing, or on any pixel that is not wired. */
    Strokes unseen;
    bool unknown; /* it has no segments, and reads as undefined */
} Part;

/* Several segments may hang on one pixel. */
typedef struct {
    char name[MAX_NAME + 3]; /* the part's, followed in a digit by the stroke's: "1a" */
    unsigned com, seg;
    size_t part;
    Strokes strokes; /* 0 outside a digit */
    bool open;       /* one of several pixels that it may be on; the name ends in '?' */
} Segment;

/* The drive that the glass is made for. */
typedef struct {
    double least_volts, most_volts; /* equal, unless it can be trimmed to any Vop between them */
    unsigned duty, bias;
    bool known; /* otherwise it is taken to suit the chip's drive, and raises no alarm */
} Rating;

typedef struct Artwork Artwork;

/* Large (a few hundred kilobytes), so keep it off the stack. */
typedef struct Panel {
    char name[MAX_LABEL];
    char note[MAX_NOTE]; /* what it is; for a pin table, how that was read */
    enum { PANEL_DRAWN, PANEL_FROM_TABLE, PANEL_MATRIX, PANEL_FROM_ARTWORK } origin;
    Artwork *artwork; /* drawn in place of the parts, or NULL; the only pointer, and owned */
    Rating rating;
    SimTime response; /* to go nine tenths of the way from clear to dark */
    double width, height;
    double slant; /* of the digits, in degrees */
    size_t part_count, segment_count, vertex_count;
    Part parts[MAX_PARTS];
    Segment segments[MAX_SEGMENTS];
    Vertex vertices[MAX_VERTICES];
} Panel;

/* An empty panel of unknown rating. */
void panel_init(Panel *panel, const char *name);

/* Both return NULL when the panel is full. */
Part *panel_add_part(Panel *panel, PartKind kind, const char *name, Frame frame);
/* `stroke` is NULL outside a digit. */
Segment *panel_add_segment(Panel *panel, const Part *part, const StrokeName *stroke, unsigned com,
                           unsigned seg);
void segment_leave_open(Segment *segment);

/* Ignores letter case, and returns NULL for no match. */
const Segment *panel_find_segment(const Panel *panel, const char *name);
/* The same for a user, who may call "1b" "B1" as a pin table does. */
const Segment *panel_segment_called(const Panel *panel, const char *name);

/* The first segment on a pixel, or the next after `previous` if that is not NULL. */
const Segment *panel_next_on_pixel(const Panel *panel, const Segment *previous, unsigned com,
                                   unsigned seg);

/* The pixels that have a segment behind them. */
void panel_wired(const Panel *panel, SegMask wired[MAX_COMS]);
SegMask panel_segs(const Panel *panel);
/* One more than the highest COM in use. */
unsigned panel_com_count(const Panel *panel);

/* The rating, with whatever it leaves open filled in from the chip's present drive. */
Multiplex rating_drive(Rating rating, Multiplex present);
