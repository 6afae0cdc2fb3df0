/* The PY32's low-power timer, which is what wakes it from deep sleep. */

#include "hosts/arm/models/models.h"

enum { ISR = 0x00, ICR = 0x04, IER = 0x08, CFGR = 0x0C, CR = 0x10, ARR = 0x18, CNT = 0x1C };
enum { ARRM = 1 << 1, ARROK = 1 << 4, PRESC = 7 << 9, ENABLE = 1, SNGSTRT = 2, CNTSTRT = 4 };

typedef struct {
    bool counts, repeats;
    int64_t started; /* a tick */
} Lptim;

static unsigned prescaler_shift(const Block *block)
{
    return field(REGISTER(block, CFGR), PRESC);
}

static void follow(Block *block)
{
    const Lptim *timer = block->state;
    int64_t period = (int64_t)(REGISTER(block, ARR) & UINT16_MAX) + 1;
    block_interrupt(block, (REGISTER(block, ISR) & REGISTER(block, IER)) != 0);
    if (timer->counts) {
        block_schedule_tick(block, timer->started + (period << prescaler_shift(block)));
    } else {
        block_schedule(block, TIME_NEVER);
    }
}

static void event(Block *block)
{
    Lptim *timer = block->state;
    REGISTER(block, ISR) |= ARRM;
    timer->counts = timer->repeats;
    timer->started = block_ticks(block);
    follow(block);
}

static uint32_t read_register(Block *block, unsigned offset, uint32_t lanes)
{
    (void)lanes;
    const Lptim *timer = block->state;
    if (offset != CNT || !timer->counts) {
        return REGISTER(block, offset);
    }
    soc_saw_timer(block->soc, block->soc->now);
    return (uint32_t)((block_ticks(block) - timer->started) >> prescaler_shift(block));
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Lptim *timer = block->state;
    if (offset == ICR) {
        REGISTER(block, ISR) &= ~value;
    } else if (offset == CR) {
        block_store(block, CR, value, lanes & ENABLE);
        if (value & (SNGSTRT | CNTSTRT) && !timer->counts) {
            *timer = (Lptim){true, value & CNTSTRT, block_ticks(block)};
        }
        timer->counts &= REGISTER(block, CR) & ENABLE;
    } else if (offset != ISR && offset != CNT) {
        block_store(block, offset, value, lanes);
        REGISTER(block, ISR) |= bits_if(offset == ARR, ARROK);
    }
    follow(block);
}

const Model LPTIM_MODEL = {.registers = "ISR ICR IER CFGR CR - ARR CNT",
                           .state_size = sizeof(Lptim),
                           .read = read_register,
                           .write = write_register,
                           .event = event};
