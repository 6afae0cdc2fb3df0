#pragma once

/* The memory that a client shares with the server. A message belongs to the server as soon as it
 * is written, so a crash loses none, and a pin call needs no system call. The socket between the
 * two carries only single bytes, to wake the other side. */

#include "hosts/link/message.h"

#include <stdatomic.h>

enum { LINK_RING_BYTES = 1 << 18 };

/* The counts are of all bytes so far, and wrap. */
typedef struct {
    uint32_t version;
    _Atomic uint32_t written;
    _Alignas(LinkMessage) uint8_t bytes[LINK_RING_BYTES];
    _Atomic uint32_t taken; /* far from `written`, since each side writes one */
    LinkReply reply;
} LinkRing;

/* Payloads are padded, so that a message itself never straddles the ring's end. */
static inline uint32_t link_ring_size(const LinkMessage *message)
{
    const uint32_t unit = sizeof *message;
    return unit + (message->length + unit - 1) / unit * unit;
}

/* The caller has checked that there is room. */
void link_ring_put(LinkRing *ring, const LinkMessage *message, const void *payload);

/* Copies out the message at `at`, so that the client cannot change it once it has been checked.
 * Returns false if it does not lie whole before `end`. */
bool link_ring_get(const LinkRing *ring, uint32_t at, uint32_t end, LinkMessage *message,
                   uint8_t payload[LINK_MAX_PAYLOAD]);
