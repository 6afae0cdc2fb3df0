/* SysTick. On all these parts its other clock is an eighth of the core's. */

#include "hosts/arm/models/models.h"

enum { CTRL = 0x0, LOAD = 0x4, VAL = 0x8 };
enum { ENABLE = 1, TICKINT = 2, CLKSOURCE = 4, COUNTFLAG = 1 << 16, COUNT_MASK = 0xFFFFFF };

typedef struct {
    int64_t stamp; /* the tick at which VAL was as stored */
} SysTick;

static unsigned divider_shift(const Block *block)
{
    return REGISTER(block, CTRL) & CLKSOURCE ? 0 : 3;
}

static void catch_up(Block *block, int64_t tick)
{
    SysTick *timer = block->state;
    int64_t steps = (tick - timer->stamp) >> divider_shift(block);
    int64_t value = REGISTER(block, VAL);
    int64_t period = (int64_t)REGISTER(block, LOAD) + 1;
    timer->stamp += steps << divider_shift(block);
    if (!(REGISTER(block, CTRL) & ENABLE)) {
        return;
    }
    bool reached_zero = (value > 0 && steps >= value) || (period > 1 && steps - value >= period);
    REGISTER(block, VAL) =
        (uint32_t)(steps <= value ? value - steps : period - 1 - (steps - value - 1) % period);
    if (reached_zero) {
        REGISTER(block, CTRL) |= COUNTFLAG;
        if (REGISTER(block, CTRL) & TICKINT) {
            soc_pend(block->soc, SYSTICK);
        }
    }
}

/* The tick at which it next counts down to zero, or -1. */
static int64_t next_zero(const Block *block)
{
    const SysTick *timer = block->state;
    uint32_t value = REGISTER(block, VAL);
    uint32_t load = REGISTER(block, LOAD);
    if (!(REGISTER(block, CTRL) & ENABLE) || (value == 0 && load == 0)) {
        return -1;
    }
    return timer->stamp + ((int64_t)(value ? value : load + 1) << divider_shift(block));
}

static void schedule(Block *block)
{
    int64_t tick = next_zero(block);
    if (tick >= 0 && REGISTER(block, CTRL) & TICKINT) {
        block_schedule_tick(block, tick);
    } else {
        block_schedule(block, TIME_NEVER);
    }
}

static void event(Block *block)
{
    catch_up(block, block_ticks(block));
    schedule(block);
}

static uint32_t read_register(Block *block, unsigned offset, uint32_t lanes)
{
    (void)lanes;
    catch_up(block, block_ticks(block));
    uint32_t value = REGISTER(block, offset);
    int64_t zero = next_zero(block);
    if (offset == CTRL) {
        REGISTER(block, CTRL) &= ~(uint32_t)COUNTFLAG;
    }
    if (zero >= 0 && (offset == CTRL || offset == VAL)) {
        soc_saw_timer(block->soc, offset == VAL ? block->soc->now : block_time_of(block, zero));
    }
    return value;
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    catch_up(block, block_ticks(block));
    if (offset == CTRL) {
        block_store(block, CTRL, value, lanes & (ENABLE | TICKINT | CLKSOURCE));
    } else if (offset == LOAD) {
        block_store(block, LOAD, value, lanes & COUNT_MASK);
    } else if (offset == VAL) {
        REGISTER(block, VAL) = 0;
        REGISTER(block, CTRL) &= ~(uint32_t)COUNTFLAG;
    }
    schedule(block);
}

const Model SYSTICK_MODEL = {.registers = "CTRL LOAD VAL CALIB",
                             .state_size = sizeof(SysTick),
                             .read = read_register,
                             .write = write_register,
                             .event = event};
