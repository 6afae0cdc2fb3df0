/* The general timers: their counters, updates and compare flags. Outputs, inputs, slave modes and
 * DMA are not modelled, and a centre-aligned timer counts up, with updates at the right rate. */

#include "hosts/arm/models/models.h"

enum { CR1 = 0x00, SMCR = 0x08, DIER = 0x0C, SR = 0x10, EGR = 0x14, CCMR1 = 0x18, CCER = 0x20 };
enum { CNT = 0x24, PSC = 0x28, ARR = 0x2C, RCR = 0x30, CCR1 = 0x34, CHANNELS = 4 };
enum { CEN = 1, UDIS = 2, URS = 4, OPM = 8, DIR = 0x10, CMS = 0x60, ARPE = 0x80 };
enum { SMS = 7, LAST_ENCODER_MODE = 3, EXTERNAL_CLOCK = 7, ECE = 1 << 14, PINS_ON = 0x5555 };
enum { UPDATE = 1, COMPARE_1 = 2, COMPARES = 0x1E }; /* in DIER, SR and EGR alike */

typedef struct {
    int64_t stamp;          /* the tick at which it got to `position` */
    int64_t position;       /* counts into the period, whichever way it counts */
    int64_t prescaler, top; /* those in force */
    int64_t repeats;        /* periods left before the one that ends in an update */
} Timer;

static uint32_t compare_flag(unsigned channel)
{
    return (uint32_t)COMPARE_1 << channel;
}

static int64_t largest(const Block *block)
{
    return block->row.kind == KIND_TIMER_32 ? UINT32_MAX : UINT16_MAX;
}

/* Between a count and a position, either way. */
static int64_t turned(const Block *block, int64_t count)
{
    const Timer *timer = block->state;
    bool counts_down = (REGISTER(block, CR1) & (DIR | CMS)) == DIR;
    return counts_down ? timer->top - count : count;
}

static bool is_counting(const Block *block)
{
    const Timer *timer = block->state;
    unsigned mode = REGISTER(block, SMCR) & SMS;
    bool awaits_edges = REGISTER(block, SMCR) & ECE || mode == EXTERNAL_CLOCK ||
                        (mode > 0 && mode <= LAST_ENCODER_MODE);
    return REGISTER(block, CR1) & CEN && timer->top > 0 && !awaits_edges;
}

/* A count past the top goes all the way round. */
static int64_t steps_to_wrap(const Block *block)
{
    const Timer *timer = block->state;
    return (timer->position <= timer->top ? timer->top : largest(block)) + 1 - timer->position;
}

/* How far on the channel next matches, or -1 if it never does. */
static int64_t steps_to_match(const Block *block, unsigned channel)
{
    const Timer *timer = block->state;
    bool is_input = REGISTER(block, CCMR1 + channel / 2 * WORD) >> channel % 2 * 8 & 3;
    int64_t at = turned(block, REGISTER(block, CCR1 + channel * WORD));
    if (is_input || at < 0 || at > timer->top) {
        return -1;
    }
    return at > timer->position ? at - timer->position : steps_to_wrap(block) + at;
}

static void update(Block *block, bool raises_flag)
{
    Timer *timer = block->state;
    if (!(REGISTER(block, CR1) & UDIS)) {
        timer->prescaler = REGISTER(block, PSC) & UINT16_MAX;
        timer->top = REGISTER(block, ARR);
        timer->repeats = REGISTER(block, RCR) & UINT16_MAX;
        REGISTER(block, SR) |= bits_if(raises_flag, UPDATE);
    }
}

static void take_steps(Block *block, int64_t steps)
{
    Timer *timer = block->state;
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        if (!(REGISTER(block, SR) & compare_flag(channel))) {
            int64_t match = steps_to_match(block, channel);
            REGISTER(block, SR) |= bits_if(match > 0 && match <= steps, compare_flag(channel));
        }
    }
    timer->stamp += steps * (timer->prescaler + 1);
    timer->position += steps;
}

static void catch_up(Block *block)
{
    Timer *timer = block->state;
    int64_t tick = block_ticks(block);
    for (unsigned updates = 0; is_counting(block);) {
        int64_t steps = (tick - timer->stamp) / (timer->prescaler + 1);
        int64_t to_wrap = steps_to_wrap(block);
        take_steps(block, time_min(steps, to_wrap));
        if (steps < to_wrap) {
            return;
        }
        bool overflows = timer->position == timer->top + 1;
        timer->position = 0;
        if (overflows && timer->repeats-- <= 0) {
            update(block, true);
            REGISTER(block, CR1) &= ~bits_if(REGISTER(block, CR1) & OPM, CEN);
            /* From the second on, each is like the last. */
            int64_t span = scale_down((timer->prescaler + 1) * (timer->top + 1),
                                      time_max(timer->repeats, 0) + 1, 1);
            timer->stamp += updates++ > 0 ? (tick - timer->stamp) / span * span : 0;
        }
    }
    timer->stamp = tick;
}

/* When the next of these flags is raised, or a little before. */
static int64_t next_flag_tick(const Block *block, uint32_t flags)
{
    const Timer *timer = block->state;
    int64_t steps = steps_to_wrap(block);
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        int64_t match = flags & compare_flag(channel) ? steps_to_match(block, channel) : -1;
        steps = match > 0 ? time_min(steps, match) : steps;
    }
    return timer->stamp + steps * (timer->prescaler + 1);
}

static void follow_flags(Block *block)
{
    uint32_t enabled = REGISTER(block, DIER) & (UPDATE | COMPARES);
    uint32_t raised = REGISTER(block, SR) & enabled;
    block_interrupt(block, bits_if(raised & UPDATE, 1) | bits_if(raised & COMPARES, 2));
    if (enabled & ~raised && is_counting(block)) {
        block_schedule_tick(block, next_flag_tick(block, enabled));
    } else {
        block_schedule(block, TIME_NEVER);
    }
}

static void event(Block *block)
{
    catch_up(block);
    follow_flags(block);
}

static uint32_t read_register(Block *block, unsigned offset, uint32_t lanes)
{
    (void)lanes;
    const Timer *timer = block->state;
    if (offset == CNT || offset == SR || offset == CR1) {
        catch_up(block);
        int64_t changes = offset == CNT ? timer->stamp + timer->prescaler + 1
                                        : next_flag_tick(block, ~REGISTER(block, SR));
        if (is_counting(block)) {
            soc_saw_timer(block->soc, block_time_of(block, changes));
        }
    }
    return offset == CNT ? (uint32_t)(turned(block, timer->position) & largest(block))
                         : REGISTER(block, offset);
}

static void write_register(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Timer *timer = block->state;
    catch_up(block);
    int64_t count = turned(block, timer->position);
    if (offset == SR) {
        REGISTER(block, SR) &= value | ~lanes;
    } else if (offset == EGR) {
        REGISTER(block, SR) |= value & COMPARES;
    } else {
        block_store(block, offset, value, lanes & (uint32_t)largest(block));
    }
    if (offset == SMCR && value & (SMS | ECE)) {
        block_tell_gap(block, SMCR,
                       "a timer's inputs and triggers are not modelled, and never come");
    } else if (offset == CCER && value & PINS_ON) {
        block_tell_gap(block, CCER, "PWM and capture are not modelled, so the timer moves no pin");
    }
    if (!(REGISTER(block, CR1) & ARPE)) {
        timer->top = REGISTER(block, ARR);
    }
    timer->position = turned(block, offset == CNT ? REGISTER(block, CNT) : count);
    if (offset == EGR && value & UPDATE) {
        update(block, !(REGISTER(block, CR1) & URS));
        timer->position = 0;
        timer->stamp = block_ticks(block);
    }
    follow_flags(block);
}

static void reset(Block *block)
{
    REGISTER(block, ARR) = (uint32_t)largest(block);
    *(Timer *)block->state = (Timer){.top = largest(block)};
}

const Model TIMER_MODEL = {
    .registers = "CR1 CR2 SMCR DIER SR EGR CCMR1 CCMR2 CCER CNT PSC ARR RCR CCR1 CCR2 CCR3 CCR4",
    .state_size = sizeof(Timer),
    .reset = reset,
    .read = read_register,
    .write = write_register,
    .event = event};
