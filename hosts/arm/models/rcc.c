/* The clock tree. ASSUMED: every oscillator is there, is exact, and is ready at once. */

#include "hosts/arm/models/models.h"

enum { CR = 0x00, HSEON = 1 << 16, PLLON = 1 << 24, PLLI2SON = 1 << 26, LOW_SPEED_ON = 1 };
enum { HSI14ON = 1, RESET_FLAGS_AT = 25, PIN_RESET_FLAG = 1 << 26 };
/* A bridge to a slower bus takes up to this many of that bus's cycles. */
enum { BRIDGE_CYCLES = 3, SLOWEST_HERTZ = 64 };

/* What outlives a reset. */
typedef struct {
    uint32_t reset_flags, bdcr;
} Rcc;

static unsigned ahb_shift(unsigned hpre)
{
    static const uint8_t shifts[] = {0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 6, 7, 8, 9};
    return shifts[hpre];
}

static unsigned apb_shift(unsigned ppre)
{
    return ppre < 4 ? 0 : ppre - 3;
}

static void clock_block(Block *block, int64_t ahb)
{
    Soc *soc = block->soc;
    const ClockTree *tree = soc->family->tree;
    const BlockRow *row = &block->row;
    bool is_on_apb = row->gate == ON_APB1 || row->gate == ON_APB2;
    unsigned shift = is_on_apb ? apb_shift(field(REGISTER(soc->rcc, tree->cfgr),
                                                 row->gate == ON_APB1 ? tree->ppre1 : tree->ppre2))
                               : 0;
    int64_t hertz = ahb >> shift;
    if (shift > 0 && (row->kind == KIND_TIMER || row->kind == KIND_TIMER_32)) {
        hertz *= 2;
    }
    int64_t own = row->kind == KIND_LPTIM ? soc->clocks.lptim : soc->clocks.i2c1;
    bool has_own = row->has_own_clock && own;
    bool runs = !soc->is_stopped || (has_own && row->kind == KIND_LPTIM);
    block->is_clocked = row->gate == ALWAYS_ON ||
                        bit_at(REGISTER(soc->rcc, tree->enables[row->gate]), row->gate_bit);
    block->was_ever_clocked |= block->is_clocked;
    block->bus_doubt = is_on_apb ? (unsigned)BRIDGE_CYCLES << shift : row->gate == ON_AHB;
    block_set_clock(block, !block->is_clocked || !runs ? 0 : has_own ? own : hertz);
}

static void clock_blocks(Soc *soc)
{
    const ClockTree *tree = soc->family->tree;
    soc->clocks = (Clocks){.crystal = soc->crystal};
    uint32_t cfgr = REGISTER(soc->rcc, tree->cfgr);
    tree->derive(soc->rcc->words, (ClockSource)field(cfgr, tree->sws), &soc->clocks);
    unsigned shift = ahb_shift(field(cfgr, tree->hpre));
    int64_t ahb = time_max(soc->clocks.system >> shift, SLOWEST_HERTZ);
    soc_set_core_clock(soc, ahb);
    for (size_t i = 0; i < soc->block_count; i++) {
        clock_block(&soc->blocks[i], ahb);
    }
}

static void move_field(uint32_t *word, uint32_t from, uint32_t to)
{
    *word = (*word & ~to) | field(*word, from) << __builtin_ctz(to);
}

static void follow_requests(Block *rcc)
{
    const ClockTree *tree = rcc->soc->family->tree;
    uint32_t *cr = &REGISTER(rcc, CR);
    uint32_t *cfgr = &REGISTER(rcc, tree->cfgr);
    move_field(cr, tree->hsi_on, tree->hsi_ready);
    move_field(cr, HSEON, HSEON << 1);
    move_field(cr, PLLON, PLLON << 1);
    move_field(cr, PLLI2SON, PLLI2SON << 1);
    move_field(&REGISTER(rcc, tree->bdcr), LOW_SPEED_ON, LOW_SPEED_ON << 1);
    move_field(&REGISTER(rcc, tree->csr), LOW_SPEED_ON, LOW_SPEED_ON << 1);
    if (tree->cr2) {
        move_field(&REGISTER(rcc, tree->cr2), HSI14ON, HSI14ON << 1);
    }
    /* A switch waits for its source. */
    unsigned source = field(*cfgr, tree->sw);
    if ((source != FROM_HSE || *cr & HSEON) && (source != FROM_PLL || *cr & PLLON)) {
        move_field(cfgr, tree->sw, tree->sws);
    }
    clock_blocks(rcc->soc);
}

void rcc_set_stopped(Soc *soc, bool is_stopped)
{
    const ClockTree *tree = soc->family->tree;
    soc->is_stopped = is_stopped;
    if (!is_stopped) {
        REGISTER(soc->rcc, CR) &= ~(uint32_t)(HSEON | PLLON);
        REGISTER(soc->rcc, CR) |= tree->hsi_on;
        REGISTER(soc->rcc, tree->cfgr) &= ~tree->sw;
    }
    follow_requests(soc->rcc);
}

static void reset_peripherals(Soc *soc, unsigned offset, uint32_t bits)
{
    for (size_t i = 0; i < soc->block_count; i++) {
        Block *block = &soc->blocks[i];
        if (block->row.gate != ALWAYS_ON && soc->family->tree->resets[block->row.gate] == offset &&
            bit_at(bits, block->row.gate_bit)) {
            block_reset(block);
        }
    }
}

static void rcc_write(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    const ClockTree *tree = block->soc->family->tree;
    uint32_t flags = UINT32_MAX << RESET_FLAGS_AT;
    uint32_t fixed = offset == tree->cfgr  ? tree->sws
                     : offset == tree->csr ? flags | tree->remove_flags
                                           : 0;
    Rcc *rcc = block->state;
    uint32_t old = block_store(block, offset, value, lanes & ~fixed);
    rcc->bdcr = REGISTER(block, tree->bdcr);
    if (offset == tree->csr && value & tree->remove_flags) {
        REGISTER(block, offset) &= ~flags;
        rcc->reset_flags = 0;
    }
    reset_peripherals(block->soc, offset, value & ~old);
    follow_requests(block);
}

static void rcc_reset(Block *block)
{
    const Soc *soc = block->soc;
    const ClockTree *tree = soc->family->tree;
    Rcc *rcc = block->state;
    /* A reset from within pulls the reset pin low too. */
    rcc->reset_flags |= soc->reset_cause ? soc->reset_cause | PIN_RESET_FLAG : tree->power_on_flags;
    REGISTER(block, tree->csr) = rcc->reset_flags;
    REGISTER(block, tree->bdcr) = rcc->bdcr;
    follow_requests(block);
}

const Model RCC_MODEL = {.state_size = sizeof(Rcc), .reset = rcc_reset, .write = rcc_write};
