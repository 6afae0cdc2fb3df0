/* A client's ring, as the server reads it: a byte that picks the chip, then messages. */

#include "fuzz.h"
#include "hosts/link/ring.h"
#include "hosts/link/service.h"

/* A legal read may be 65535 bytes long, and a fuzzer would call many of those a hang. */
enum { MOST_READ = 64 };

static LinkRing ring;
static _Alignas(LinkHello) uint8_t payload[LINK_MAX_PAYLOAD];

static void greet(const LinkHello *hello)
{
    Error error;
    Setup setup;
    if (service_setup(hello, &setup, &error)) {
        setup.chips[0].panel = NULL; /* it could name any file */
        run_free(run_create("fuzz", &setup, &error));
    }
}

static void serve(Run *run, uint32_t at, uint32_t end)
{
    LinkMessage message;
    for (; at != end && link_ring_get(&ring, at, end, &message, payload);
         at += link_ring_size(&message)) {
        if (!service_accepts(&message, payload) ||
            (link_kind(&message) == LINK_I2C_READ && message.value % LINK_KEEP_BUS > MOST_READ)) {
            continue;
        }
        if (message.kind == LINK_HELLO) {
            greet((const LinkHello *)payload);
        }
        service_handle(run, &message, payload, &ring.reply);
        REQUIRE(ring.reply.length <= LINK_MAX_PAYLOAD && board_now(&run->board) <= TIME_LIMIT);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Two messages before both the ring's end and the wrap of its counts. */
    const uint32_t start = 0U - 2 * (uint32_t)sizeof(LinkMessage);
    if (size == 0 || size > LINK_RING_BYTES) {
        return 0;
    }
    for (uint32_t i = 1; i < size; i++) {
        ring.bytes[(start + i - 1) % LINK_RING_BYTES] = data[i];
    }
    Error error;
    Setup setup = {
        .chip_count = 1,
        .chips = {{.model = chip_model_at(data[0] % chip_model_count()), .panel = "clock"}},
        .powered_for = BOARD_SETTLED};
    Run *run = run_create("fuzz", &setup, &error);
    if (run) {
        serve(run, start, start + (uint32_t)size - 1);
        run_conclude(run);
    }
    run_free(run);
    return 0;
}
