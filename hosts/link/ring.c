#include "hosts/link/ring.h"

#include <string.h>

static size_t part_before_end(uint32_t at, size_t length)
{
    size_t room = LINK_RING_BYTES - at % LINK_RING_BYTES;
    return length < room ? length : room;
}

void link_ring_put(LinkRing *ring, const LinkMessage *message, const void *payload)
{
    uint32_t at = atomic_load_explicit(&ring->written, memory_order_relaxed);
    memcpy(ring->bytes + at % LINK_RING_BYTES, message, sizeof *message);
    if (payload) {
        uint32_t start = at + (uint32_t)sizeof *message;
        size_t first = part_before_end(start, message->length);
        memcpy(ring->bytes + start % LINK_RING_BYTES, payload, first);
        memcpy(ring->bytes, (const uint8_t *)payload + first, message->length - first);
    }
    atomic_store_explicit(&ring->written, at + link_ring_size(message), memory_order_release);
}

bool link_ring_get(const LinkRing *ring, uint32_t at, uint32_t end, LinkMessage *message,
                   uint8_t payload[LINK_MAX_PAYLOAD])
{
    memcpy(message, ring->bytes + at % LINK_RING_BYTES, sizeof *message);
    if (end - at > LINK_RING_BYTES || end - at < link_ring_size(message)) {
        return false;
    }
    if (message->length > 0) {
        uint32_t start = at + (uint32_t)sizeof *message;
        size_t first = part_before_end(start, message->length);
        memcpy(payload, ring->bytes + start % LINK_RING_BYTES, first);
        memcpy(payload + first, ring->bytes, message->length - first);
    }
    return true;
}
