#include "traces/captures/formats/sessions/dense.h"

#include <string.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

static uint8_t *block_of(Dense *dense)
{
    return dense->bytes + LIMIT_SAMPLE_BYTES;
}

void dense_start(Dense *dense, const Recording *recording, SampleRate rate, unsigned sample_size)
{
    dense->rate = rate;
    dense->sample_size = sample_size;
    dense->levels = ~0U;
    FOR_EACH_WIRE (slot, recording->selection.used) {
        const Channel *channel = recording_selected(recording, slot);
        size_t byte = (size_t)channel->source / 8;
        unsigned bit = channel->source % 8;
        Lane *lane = &dense->lanes[byte];
        lane->slots |= 1U << slot;
        for (unsigned value = 0; value <= UINT8_MAX; value++) {
            lane->levels[value] |= (value >> bit & 1U) << slot;
        }
        for (size_t i = byte; i < sizeof dense->heard; i += sample_size) {
            dense->heard[i] |= (uint8_t)(1U << bit);
        }
    }
    /* To match `levels`. */
    memset(dense->bytes, UINT8_MAX, LIMIT_SAMPLE_BYTES);
}

uint8_t *dense_next_block(Dense *dense)
{
    memmove(dense->bytes, dense->bytes + dense->size, LIMIT_SAMPLE_BYTES);
    dense->offset += dense->size;
    dense->scanned = dense->size = 0;
    return block_of(dense);
}

/* A bit for each of the next DENSE_STRIDE bytes that differs from `before` in a heard bit. */
static inline uint64_t changed_bytes(const uint8_t *now, const uint8_t *before,
                                     const uint8_t *heard)
{
    uint64_t changed = 0;
#ifdef __SSE2__
    for (unsigned i = 0; i < DENSE_STRIDE; i += sizeof(__m128i)) {
        __m128i flipped = _mm_xor_si128(_mm_loadu_si128((const void *)(now + i)),
                                        _mm_loadu_si128((const void *)(before + i)));
        __m128i relevant = _mm_and_si128(flipped, _mm_loadu_si128((const void *)(heard + i)));
        int same = _mm_movemask_epi8(_mm_cmpeq_epi8(relevant, _mm_setzero_si128()));
        changed |= (uint64_t)(same ^ UINT16_MAX) << i;
    }
#else
    uint8_t any = 0;
    for (unsigned i = 0; i < DENSE_STRIDE; i++) {
        any |= (now[i] ^ before[i]) & heard[i];
    }
    for (unsigned i = 0; any && i < DENSE_STRIDE; i++) {
        changed |= (uint64_t)(((now[i] ^ before[i]) & heard[i]) != 0) << i;
    }
#endif
    return changed;
}

/* Samples of one byte, the usual size: each changed byte is a change of its own, so nothing needs
 * merging. */
static void scan_bytes(Dense *dense, Changes *changes)
{
    const uint8_t *block = block_of(dense);
    const SampleRate rate = dense->rate;
    const Lane *lane = dense->lanes;
    const PinMask others = ~lane->slots;
    const size_t size = dense->size;
    PinSample *next = changes->samples + changes->count;
    size_t at = dense->scanned;
    for (; at < size && next < changes->samples + BATCH; at += DENSE_STRIDE) {
        const int64_t first = (int64_t)(dense->offset + at);
        uint64_t changed = changed_bytes(block + at, block + at - 1, dense->heard) | (first == 0);
        if (size - at < DENSE_STRIDE) {
            changed &= (UINT64_C(1) << (size - at)) - 1;
        }
        for (; changed; changed &= changed - 1) {
            int byte = __builtin_ctzll(changed);
            next->time =
                rate.fraction > 0 ? rate_time_of(&rate, first + byte) : (first + byte) * rate.whole;
            next++->levels = others | lane->levels[block[at + (size_t)byte]];
        }
    }
    changes->count = (size_t)(next - changes->samples);
    dense->scanned = at;
}

/* Inlined for samples of two bytes, which turns its divisions into shifts. */
static inline __attribute__((always_inline)) void scan(Dense *dense, Changes *out,
                                                       unsigned sample_size)
{
    const uint8_t *block = block_of(dense);
    const SampleRate rate = dense->rate;
    const uint64_t offset = dense->offset;
    const size_t size = dense->size;
    Changes changes = *out;
    PinMask levels = dense->levels;
    size_t at = dense->scanned;
    for (; at < size && changes.count < BATCH; at += DENSE_STRIDE) {
        const uint8_t *heard = dense->heard + (offset + at) % sample_size;
        uint64_t changed = changed_bytes(block + at, block + at - sample_size, heard);
        if (size - at < DENSE_STRIDE) {
            changed &= (UINT64_C(1) << (size - at)) - 1;
        }
        for (; changed; changed &= changed - 1) {
            size_t byte = at + (size_t)__builtin_ctzll(changed);
            const Lane *lane = &dense->lanes[(offset + byte) % sample_size];
            levels = (levels & ~lane->slots) | lane->levels[block[byte]];
            changes_put(&changes, rate_time_of(&rate, (int64_t)((offset + byte) / sample_size)),
                        levels);
        }
    }
    *out = changes;
    dense->levels = levels;
    dense->scanned = at;
}

bool dense_scan(Dense *dense, Recording *recording)
{
    if (dense->sample_size <= 1) {
        scan_bytes(dense, &recording->changes);
        return dense->scanned >= dense->size;
    }
    if (dense->offset + dense->scanned == 0) {
        changes_put(&recording->changes, 0, dense->levels);
    }
    if (dense->sample_size == 2) {
        scan(dense, &recording->changes, 2);
    } else {
        scan(dense, &recording->changes, dense->sample_size);
    }
    return dense->scanned >= dense->size;
}
