#include "sim/events.h"

void events_cancel(EventQueue *queue, EventKind kind)
{
    unsigned kept = 0;
    for (unsigned i = 0; i < queue->count; i++) {
        if (queue->pending[i].kind != kind) {
            queue->pending[kept++] = queue->pending[i];
        }
    }
    queue->count = kept;
    queue->kinds &= ~(1U << kind);
}
