/* The two watchdogs. ASSUMED: the LSI runs at its nominal rate, and no option byte starts or stops
 * either. Feeding too early is not punished, since cycle counts are estimates. */

#include "hosts/arm/models/models.h"

static void bite(Block *block, ResetCause cause)
{
    Soc *soc = block->soc;
    soc->reset_cause = cause;
    cpu_yield(&soc->cpu);
    if (block->has_told) {
        return;
    }
    block->has_told = true;
    soc_sync(soc);
    /* That is one way to wake on time. */
    if (soc->is_stopped) {
        segsim_mcu_remark("%s resets it in deep sleep, in %s", block->row.name,
                          soc_place(soc).text);
        return;
    }
    segsim_mcu_hint("Once started, a watchdog must be fed before each timeout, in long delays too. "
                    "The firmware starts again, and the display's chip is not reset.");
    segsim_mcu_warn("is reset by %s, which it did not feed in time, in %s", block->row.name,
                    soc_place(soc).text);
}

/* ---- The independent one ---- */

enum { KR = 0x00, PR = 0x04, RLR = 0x08, WINR = 0x10 };
enum { UNLOCK = 0x5555, FEED = 0xAAAA, START = 0xCCCC };
enum { PRESCALER = 7, TOP_PRESCALER = 6, LEAST_DIVIDER = 4, COUNT_MASK = 0xFFF };

typedef struct {
    bool runs, is_unlocked;
    uint32_t count; /* as it was last loaded */
    SimTime bites_at;
} Iwdg;

static void iwdg_count_down(Block *block)
{
    Iwdg *dog = block->state;
    const Soc *soc = block->soc;
    int64_t divider = (int64_t)LEAST_DIVIDER << time_min(REGISTER(block, PR), TOP_PRESCALER);
    SimTime timeout = scale_up((dog->count + 1) * divider, TIME_S, soc->family->lsi_hertz);
    dog->bites_at = soc->now + timeout;
    /* A loop that only feeds it is skipped up to the next event, so one comes half way. */
    block_schedule(block, dog->runs ? soc->now + timeout / 2 : TIME_NEVER);
}

static void iwdg_event(Block *block)
{
    const Iwdg *dog = block->state;
    if (block->soc->now < dog->bites_at) {
        block_schedule(block, dog->bites_at);
    } else {
        bite(block, RESET_BY_IWDG);
    }
}

static void iwdg_write(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Iwdg *dog = block->state;
    bool sets = dog->is_unlocked && (offset == PR || offset == RLR || offset == WINR);
    uint16_t key = offset == KR ? (uint16_t)value : 0;
    bool starts = key == START && !dog->runs;
    bool feeds = key == FEED || (sets && offset == WINR);
    if (sets) {
        block_store(block, offset, value, lanes & (offset == PR ? PRESCALER : COUNT_MASK));
    } else if (offset == KR) {
        dog->is_unlocked = key == UNLOCK;
    }
    dog->runs |= starts;
    dog->count = feeds ? REGISTER(block, RLR) : dog->count;
    if (starts || feeds || (sets && offset == PR)) {
        iwdg_count_down(block);
    }
}

static void iwdg_reset(Block *block)
{
    *(Iwdg *)block->state = (Iwdg){.count = COUNT_MASK};
    REGISTER(block, RLR) = REGISTER(block, WINR) = COUNT_MASK;
}

const Model IWDG_MODEL = {.registers = "KR PR RLR SR WINR",
                          .state_size = sizeof(Iwdg),
                          .reset = iwdg_reset,
                          .write = iwdg_write,
                          .event = iwdg_event};

/* ---- The window watchdog ---- */

enum { CR = 0x00, CFR = 0x04, SR = 0x08 };
enum { COUNTER = 0x7F, LAST_COUNT = 0x40, WDGA = 0x80, EWI = 1 << 9, EWIF = 1 };
enum { WDGTB = 3 << 7, G0_WDGTB = 7 << 11, FIXED_DIVIDER = 4096 };

typedef struct {
    int64_t stamp; /* the tick at which the counter was as stored */
} Wwdg;

static void wwdg_update(Block *block)
{
    Wwdg *dog = block->state;
    uint32_t *cr = &REGISTER(block, CR);
    uint32_t cfr = REGISTER(block, CFR);
    int64_t step = (int64_t)FIXED_DIVIDER << (field(cfr, WDGTB) | field(cfr, G0_WDGTB));
    if (!(*cr & WDGA)) {
        return;
    }
    int64_t steps = time_min((block_ticks(block) - dog->stamp) / step, *cr & COUNTER);
    dog->stamp += steps * step;
    *cr -= (uint32_t)steps;
    REGISTER(block, SR) |= bits_if(steps > 0 && (*cr & COUNTER) == LAST_COUNT, EWIF);
    block_interrupt(block, REGISTER(block, SR) & EWIF && cfr & EWI);
    if (*cr & LAST_COUNT) {
        block_schedule_tick(block, dog->stamp + step);
    } else {
        bite(block, RESET_BY_WWDG);
    }
}

static void wwdg_write(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Wwdg *dog = block->state;
    if (offset == SR) {
        REGISTER(block, SR) &= value | ~lanes;
    } else if (offset == CR) {
        block_store(block, CR, value | (REGISTER(block, CR) & WDGA), lanes & (WDGA | COUNTER));
        dog->stamp = block_ticks(block);
    } else {
        block_store(block, offset, value, lanes);
    }
    wwdg_update(block);
}

static void wwdg_reset(Block *block)
{
    REGISTER(block, CR) = REGISTER(block, CFR) = COUNTER;
}

const Model WWDG_MODEL = {.registers = "CR CFR SR",
                          .state_size = sizeof(Wwdg),
                          .reset = wwdg_reset,
                          .write = wwdg_write,
                          .event = wwdg_update};
