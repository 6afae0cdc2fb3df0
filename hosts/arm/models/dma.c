/* DMA between memory and an SPI, I2C or USART, or within memory: the channels of most parts, and
 * the streams of the F4. ASSUMED: a channel serves the peripheral whose address it holds, whichever
 * request it is set to, and a transfer takes no time. FIFOs and double buffers are not modelled. */

#include "hosts/arm/models/models.h"

#include <string.h>

enum { CONTROL, COUNT, PERIPHERAL, MEMORY }; /* a channel's words */
enum { ENABLE = 1, MAX_CHANNELS = 8 };

typedef struct {
    unsigned first, stride, channel_count, clear_at;
    uint32_t done_enable, half_enable, to_peripheral, within_memory, circular;
    uint32_t peripheral_steps, memory_steps, peripheral_size, memory_size;
    uint32_t any_flag, done_flag, half_flag;
} Layout;

/* clang-format off */
static const Layout CHANNELS = {0x08, 0x14, 7, 0x04,
                                1 << 1, 1 << 2, 1 << 4, 1 << 14, 1 << 5,
                                1 << 6, 1 << 7, 3 << 8, 3 << 10,
                                1 << 0, 1 << 1, 1 << 2};
/* Without its FIFO, a stream has one size for both sides. */
static const Layout STREAMS = {0x10, 0x18, 8, 0x08,
                               1 << 4, 1 << 3, 1 << 6, 1 << 7, 1 << 8,
                               1 << 9, 1 << 10, 3 << 11, 3 << 11,
                               0, 1 << 5, 1 << 4};
/* clang-format on */

typedef struct {
    uint32_t totals[MAX_CHANNELS]; /* the counts that they were started with */
} Dma;

static const Layout *layout_of(const Block *block)
{
    return block->row.kind == KIND_DMA_STREAMS ? &STREAMS : &CHANNELS;
}

static uint32_t *registers_of(Block *block, unsigned channel)
{
    return &REGISTER(block, layout_of(block)->first + channel * layout_of(block)->stride);
}

/* The word that holds a channel's flags, and where in it they start. */
static uint32_t *flags_of(Block *block, unsigned channel, unsigned *shift)
{
    static const uint8_t stream_shifts[] = {0, 6, 16, 22};
    bool is_stream = layout_of(block) == &STREAMS;
    *shift = is_stream ? stream_shifts[channel % LENGTH(stream_shifts)] : 4 * channel;
    return &block->words[is_stream ? channel / LENGTH(stream_shifts) : 0];
}

/* ---- Moving ---- */

static uint32_t fetch(Soc *soc, uint32_t address, unsigned size)
{
    uint32_t value = 0;
    const uint8_t *bytes = program_memory(soc->program, address, size);
    Block *block = bytes ? NULL : fabric_find(soc, address);
    if (bytes) {
        memcpy(&value, bytes, size);
    }
    return block ? fabric_read(block, address, size) : value;
}

static void deliver(Soc *soc, uint32_t address, unsigned size, uint32_t value)
{
    Block *block = cpu_store(&soc->cpu, address, size, value) ? NULL : fabric_find(soc, address);
    if (block) {
        fabric_write(block, address, size, value);
    }
}

static unsigned size_in(uint32_t control, uint32_t mask)
{
    unsigned size = 1U << field(control, mask);
    return size < WORD ? size : WORD;
}

static void move_one(Block *block, unsigned channel)
{
    const Layout *layout = layout_of(block);
    uint32_t *words = registers_of(block, channel);
    uint32_t control = words[CONTROL];
    uint32_t total = ((const Dma *)block->state)->totals[channel];
    uint32_t done = total - words[COUNT];
    unsigned near_size = size_in(control, layout->peripheral_size);
    unsigned far_size = size_in(control, layout->memory_size);
    uint32_t near =
        words[PERIPHERAL] + bits_if(control & layout->peripheral_steps, done * near_size);
    uint32_t far = words[MEMORY] + bits_if(control & layout->memory_steps, done * far_size);
    if (control & layout->to_peripheral) {
        deliver(block->soc, near, near_size, fetch(block->soc, far, far_size));
    } else {
        deliver(block->soc, far, far_size, fetch(block->soc, near, near_size));
    }

    uint32_t left = --words[COUNT];
    uint32_t raised = bits_if(left == 0, layout->done_flag | layout->any_flag) |
                      bits_if(left == total / 2, layout->half_flag | layout->any_flag);
    unsigned shift = 0;
    uint32_t *flags = flags_of(block, channel, &shift);
    *flags |= raised << shift;
    if (left == 0 && control & layout->circular && !(control & layout->within_memory)) {
        words[COUNT] = total;
    } else if (left == 0 && layout == &STREAMS) {
        words[CONTROL] &= ~(uint32_t)ENABLE;
    }
}

static bool is_wanted(Block *block, unsigned channel)
{
    const Layout *layout = layout_of(block);
    const uint32_t *words = registers_of(block, channel);
    uint32_t control = words[CONTROL];
    if (!(control & ENABLE) || words[COUNT] == 0 || control & layout->within_memory) {
        return control & ENABLE && words[COUNT] > 0;
    }
    Block *served = fabric_find(block->soc, words[PERIPHERAL]);
    if (!served) {
        return false;
    }
    if (!(control & layout->to_peripheral)) {
        served->dma_left = words[COUNT];
    }
    return control & layout->to_peripheral ? served->wants_write : served->wants_read;
}

static void event(Block *block)
{
    const Layout *layout = layout_of(block);
    unsigned lines = 0;
    for (unsigned channel = 0; channel < layout->channel_count; channel++) {
        /* Bounded, since a channel set to the wrong register would never still its request. */
        for (unsigned moves = 0; moves <= UINT16_MAX && is_wanted(block, channel); moves++) {
            move_one(block, channel);
        }
        unsigned shift = 0;
        uint32_t flags = *flags_of(block, channel, &shift);
        uint32_t control = registers_of(block, channel)[CONTROL];
        uint32_t enabled = bits_if(control & layout->done_enable, layout->done_flag) |
                           bits_if(control & layout->half_enable, layout->half_flag);
        lines |= bits_if(flags >> shift & enabled, 1U << channel);
    }
    block_interrupt(block, lines);
}

/* ---- Registers ---- */

static void start(Block *block, unsigned channel)
{
    Soc *soc = block->soc;
    const uint32_t *words = registers_of(block, channel);
    const Block *served = fabric_find(soc, words[PERIPHERAL]);
    ((Dma *)block->state)->totals[channel] = words[COUNT];
    if (served && !row_is_serial(&served->row) &&
        !(words[CONTROL] & layout_of(block)->within_memory)) {
        soc_sync(soc);
        segsim_mcu_remark("%s moves nothing for %s: only an SPI, an I2C or a USART asks it to",
                          block->row.name,
                          block_register_name(served, words[PERIPHERAL] - served->row.base).text);
    }
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    enum { ALL_ANY_FLAGS = 0x11111111, WHOLE_CHANNEL = 0xF };
    const Layout *layout = layout_of(block);
    if (offset >= layout->first) {
        unsigned channel = (offset - layout->first) / layout->stride;
        unsigned which = (offset - layout->first) % layout->stride / WORD;
        uint32_t old =
            block_store(block, offset, value, which == COUNT ? lanes & UINT16_MAX : lanes);
        if (channel < layout->channel_count && which == CONTROL && value & ~old & ENABLE) {
            start(block, channel);
        }
    } else if (offset >= layout->clear_at) {
        uint32_t whole = layout->any_flag ? (value & ALL_ANY_FLAGS) * WHOLE_CHANNEL : 0;
        REGISTER(block, offset - layout->clear_at) &= ~(value | whole);
    }
    block_schedule(block, block->soc->now);
}

const Model DMA_MODEL = {.state_size = sizeof(Dma), .write = write_register, .event = event};
