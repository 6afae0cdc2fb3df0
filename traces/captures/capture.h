#pragma once

/* A logic analyser's or simulator's recording, in any format we read, as a stream of pin levels. */

#include "bus/protocol.h"
#include "traces/captures/recording/recording.h"

typedef struct Capture Capture;

typedef struct {
    Protocol protocol;
    const char *map; /* "scl=D0,sda=D1", for some pins or all; NULL to find them */
} CaptureRequest;

typedef struct {
    const char *format; /* "sigrok session" */
    char channels[400]; /* what was chosen and how: "scl = D0, sda = D1, by their edges" */
    SimTime resolution; /* the sample period, as stated or inferred; 0 if times are exact */
    SimTime rounding;   /* the part of it that comes from times being rounded in the file */
    SimTime epoch;      /* sample times less this are the file's own, which may be negative */
    bool decoded;       /* the timing is made up: the file has decoded bytes, or no sample rate */
    PinMask initial;    /* the levels that the recording opens with; pins it lacks stay high */
} CaptureInfo;

Capture *capture_open(Input *input, const CaptureRequest *request, Error *error);
void capture_close(Capture *capture);
const CaptureInfo *capture_info(const Capture *capture);

/* The next changes, at strictly rising times from 0 up. `*count` is 0 at the end. Floating and
 * unknown levels read as high, as the pull-ups make them. */
bool capture_read(Capture *capture, PinSample *samples, size_t capacity, size_t *count,
                  Error *error);

/* Where the recording ends, once capture_read() has got there. */
SimTime capture_end(const Capture *capture);
/* From 0 to 1. */
double capture_progress(const Capture *capture);
