#pragma once

#include "sim/pins.h"

/* Everything that can be due at a later time. Each is pending at most once, so the queue is a
 * few words and never full. The scan, blink and timers are not here: they are functions of time. */
typedef enum {
    EVENT_SCL_FILTERED,
    EVENT_SDA_FILTERED,
    EVENT_CHIP_OUTPUT,
    EVENT_VDD_RAMP,
    EVENT_VLCD_RAMP,
    EVENT_SUPPLIES_STEADY,
    EVENT_RISEN, /* a line that was let go crosses the threshold: one kind for each Pin */
    EVENT_KINDS = EVENT_RISEN + PIN_COUNT
} EventKind;

static inline EventKind event_risen(Pin pin)
{
    return (EventKind)((unsigned)EVENT_RISEN + pin);
}

typedef struct {
    SimTime time;
    EventKind kind;
} Event;

/* Latest first, so that the next event pops off the end. Ties fire in the order scheduled. */
typedef struct {
    Event pending[EVENT_KINDS];
    unsigned count;
    unsigned kinds; /* a bit for each kind in `pending` */
} EventQueue;

static inline bool events_pending(const EventQueue *queue, EventKind kind)
{
    return queue->kinds >> kind & 1U;
}

void events_cancel(EventQueue *queue, EventKind kind);

/* Replaces a pending event of the same kind. */
static inline void events_schedule(EventQueue *queue, EventKind kind, SimTime time)
{
    if (events_pending(queue, kind)) {
        events_cancel(queue, kind);
    }
    unsigned slot = queue->count++;
    for (; slot > 0 && queue->pending[slot - 1].time <= time; slot--) {
        queue->pending[slot] = queue->pending[slot - 1];
    }
    queue->pending[slot] = (Event){time, kind};
    queue->kinds |= 1U << kind;
}

/* Takes the earliest event, if it is due by `time`. */
static inline bool events_pop(EventQueue *queue, SimTime time, Event *event)
{
    if (queue->count == 0 || queue->pending[queue->count - 1].time > time) {
        return false;
    }
    *event = queue->pending[--queue->count];
    queue->kinds &= ~(1U << event->kind);
    return true;
}
