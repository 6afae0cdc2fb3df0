/* SysTick, DWT's cycle counter and the timers. Each count is a function of the time. A register is
 * known to have been written when it differs from what was last shown in it. */

#include "hosts/sdk/stm32/parts.h"

enum { EXTERNAL_DIVIDER = 8, TICKS_IN_SECOND = 1000 };

static uint64_t ticks_since(McuTime start, uint32_t hertz)
{
    return segsim_cpu_ticks(segsim_mcu_now() - start, hertz);
}

/* ---- SysTick ---- */

static SysTick_Type systick;
static struct {
    SysTick_Type shown;
    McuTime start;
    uint32_t first; /* the count at `start` */
    uint64_t wraps_seen;
    Alarm alarm;
} ticker;

#pragma weak SysTick_Handler

static uint32_t systick_hertz(uint32_t control)
{
    return segsim_cpu_hertz() / (control & SysTick_CTRL_CLKSOURCE_Msk ? 1 : EXTERNAL_DIVIDER);
}

static uint64_t systick_period(void)
{
    return (ticker.shown.LOAD & SysTick_LOAD_RELOAD_Msk) + UINT64_C(1);
}

/* From a count of 0 it first reloads, and reaches 0 again a whole period later. */
static uint64_t ticks_to_first_wrap(void)
{
    return ticker.first ? ticker.first : systick_period();
}

static uint32_t systick_count(uint64_t *wraps)
{
    bool runs = ticker.shown.CTRL & SysTick_CTRL_ENABLE_Msk && systick_period() > 1;
    uint64_t ticks = runs ? ticks_since(ticker.start, systick_hertz(ticker.shown.CTRL)) : 0;
    if (ticks < ticks_to_first_wrap()) {
        *wraps = 0;
        return (uint32_t)(ticks == 0 ? ticker.first : ticks_to_first_wrap() - ticks);
    }
    ticks -= ticks_to_first_wrap();
    *wraps = 1 + ticks / systick_period();
    return (uint32_t)((systick_period() - ticks % systick_period()) % systick_period());
}

static void schedule_systick(void)
{
    const uint32_t needed = SysTick_CTRL_ENABLE_Msk | SysTick_CTRL_TICKINT_Msk;
    uint64_t wraps = 0;
    systick_count(&wraps);
    McuTime next = segsim_cpu_time(ticks_to_first_wrap() + wraps * systick_period(),
                                   systick_hertz(ticker.shown.CTRL));
    bool rings = SysTick_Handler && (ticker.shown.CTRL & needed) == needed && systick_period() > 1;
    McuTime soonest = segsim_mcu_now() + MCU_NS;
    McuTime due = ticker.start + next > soonest ? ticker.start + next : soonest;
    segsim_cpu_set_alarm(&ticker.alarm, rings ? due : MCU_NEVER);
}

static void ring_systick(Alarm *alarm)
{
    (void)alarm;
    schedule_systick();
    if (SysTick_Handler) {
        SysTick_Handler();
    }
}

static void watch_systick(void)
{
    bool is_cleared = systick.VAL != ticker.shown.VAL;
    if (!is_cleared && systick.CTRL == ticker.shown.CTRL && systick.LOAD == ticker.shown.LOAD) {
        return;
    }
    uint64_t wraps = 0;
    uint32_t count = systick_count(&wraps);
    ticker.first = is_cleared ? 0 : count;
    ticker.start = segsim_mcu_now();
    ticker.wraps_seen = 0;
    systick.VAL = ticker.first;
    systick.CTRL &= ~SysTick_CTRL_COUNTFLAG_Msk;
    ticker.shown = systick;
    ticker.alarm.ring = ring_systick;
    schedule_systick();
}

/* Which register will be read is not known, so any use of SysTick clears COUNTFLAG. A running
 * count of 0 is shown as 1, so that writing 0 is always a change. */
SysTick_Type *segsim_stm32_systick(void)
{
    uint64_t wraps = 0;
    segsim_cpu_poll(REGISTER_COST);
    uint32_t count = systick_count(&wraps);
    bool runs = systick.CTRL & SysTick_CTRL_ENABLE_Msk;
    systick.VAL = count == 0 && runs ? 1 : count;
    systick.CTRL &= ~SysTick_CTRL_COUNTFLAG_Msk;
    systick.CTRL |= wraps > ticker.wraps_seen ? SysTick_CTRL_COUNTFLAG_Msk : 0;
    ticker.wraps_seen = wraps;
    ticker.shown = systick;
    return &systick;
}

static void configure_systick(uint32_t ticks, uint32_t control)
{
    segsim_cpu_call(CALL_COST);
    systick = (SysTick_Type){.CTRL = control, .LOAD = ticks - 1, .VAL = ~0U};
    watch_systick();
}

uint32_t SysTick_Config(uint32_t ticks)
{
    if (ticks - 1 > SysTick_LOAD_RELOAD_Msk) {
        return 1;
    }
    configure_systick(ticks, SysTick_CTRL_CLKSOURCE_Msk | SysTick_CTRL_TICKINT_Msk |
                                 SysTick_CTRL_ENABLE_Msk);
    return 0;
}

void segsim_systick_start(int interrupts)
{
    configure_systick(segsim_cpu_hertz() / TICKS_IN_SECOND,
                      SysTick_CTRL_CLKSOURCE_Msk | SysTick_CTRL_ENABLE_Msk |
                          (interrupts ? SysTick_CTRL_TICKINT_Msk : 0));
}

void segsim_delay_ticks(uint32_t count)
{
    segsim_cpu_call(CALL_COST);
    segsim_cpu_wait_until((segsim_mcu_now() / MCU_MS + count + 1) * MCU_MS);
}

/* ---- DWT ---- */

CoreDebug_Type segsim_stm32_debug;
static DWT_Type dwt;
static struct {
    uint32_t shown, first;
    bool runs;
    McuTime start;
} cycles;

static void watch_dwt(void)
{
    bool runs = dwt.CTRL & DWT_CTRL_CYCCNTENA_Msk && CoreDebug->DEMCR & CoreDebug_DEMCR_TRCENA_Msk;
    if (runs != cycles.runs || dwt.CYCCNT != cycles.shown) {
        cycles.runs = runs;
        cycles.first = cycles.shown = dwt.CYCCNT;
        cycles.start = segsim_mcu_now();
    }
}

DWT_Type *segsim_stm32_dwt(void)
{
    enum { MANY_READS = 10000 };
    static unsigned stopped_reads;
    segsim_cpu_poll(REGISTER_COST);
    stopped_reads = cycles.runs ? 0 : stopped_reads + 1;
    if (stopped_reads == MANY_READS) {
        segsim_mcu_hint("Set TRCENA in CoreDebug->DEMCR and CYCCNTENA in DWT->CTRL. A debugger "
                        "does so by itself, which hides this fault.");
        segsim_mcu_warn("waits on DWT's cycle counter, which it never started");
    }
    if (cycles.runs) {
        dwt.CYCCNT = cycles.shown =
            cycles.first + (uint32_t)ticks_since(cycles.start, segsim_cpu_hertz());
    }
    return &dwt;
}

/* ---- Timers ---- */

enum { TIMERS = sizeof segsim_stm32_timers / sizeof *segsim_stm32_timers, RARELY = 64 };

typedef struct {
    Alarm alarm; /* first, since it is handed back */
    TIM_TypeDef shown;
    uint32_t first;
    McuTime start;
    uint64_t wraps_seen;
    void (*handler)(void *context);
    void *context;
} Timer;

TIM_TypeDef segsim_stm32_timers[18];
static Timer timers[TIMERS];
static uint32_t timers_in_use;

static uint32_t timer_hertz(const Timer *timer)
{
    const uint32_t on_apb2 = 1U << 1 | 1U << 10 | 1U << 11 | 1U << 16 | 1U << 17;
    return segsim_rcc_timer_hertz(on_apb2 >> (timer - timers) & 1U ? 2 : 1);
}

static uint64_t timer_period(const Timer *timer)
{
    return (timer->shown.ARR ? timer->shown.ARR : UINT16_MAX) + UINT64_C(1);
}

static uint64_t timer_total(const Timer *timer)
{
    uint64_t ticks =
        timer->shown.CR1 & TIM_CR1_CEN ? ticks_since(timer->start, timer_hertz(timer)) : 0;
    return timer->first + ticks / (timer->shown.PSC + UINT64_C(1));
}

static void schedule_timer(Timer *timer)
{
    uint64_t next = (timer_total(timer) / timer_period(timer) + 1) * timer_period(timer);
    McuTime due = timer->start + segsim_cpu_time((next - timer->first) * (timer->shown.PSC + 1U),
                                                 timer_hertz(timer));
    bool rings = timer->handler && timer->shown.CR1 & TIM_CR1_CEN;
    due = due > segsim_mcu_now() ? due : segsim_mcu_now() + MCU_NS;
    segsim_cpu_set_alarm(&timer->alarm, rings ? due : MCU_NEVER);
}

static void ring_timer(Alarm *alarm)
{
    Timer *timer = (Timer *)alarm;
    schedule_timer(timer);
    timer->handler(timer->context);
}

static void watch_timer(TIM_TypeDef *registers, Timer *timer)
{
    const TIM_TypeDef *shown = &timer->shown;
    bool is_written = registers->CR1 != shown->CR1 || registers->CNT != shown->CNT ||
                      registers->PSC != shown->PSC || registers->ARR != shown->ARR ||
                      registers->EGR;
    if (!is_written && !(shown->CR1 & TIM_CR1_CEN)) {
        return;
    }
    segsim_cpu_pay();
    if (is_written) {
        timers_in_use |= 1U << (timer - timers);
        registers->CNT = timer->first = registers->EGR ? 0 : registers->CNT;
        registers->EGR = 0;
        timer->start = segsim_mcu_now();
        timer->wraps_seen = 0;
        timer->shown = *registers;
        schedule_timer(timer);
    }
    uint64_t total = timer_total(timer);
    registers->SR |= total / timer_period(timer) > timer->wraps_seen ? TIM_SR_UIF : 0U;
    timer->wraps_seen = total / timer_period(timer);
    registers->CNT = timer->shown.CNT = (uint32_t)(total % timer_period(timer));
}

uint32_t segsim_timer_count(TIM_TypeDef *timer)
{
    timers_in_use |= 1U << (timer - segsim_stm32_timers);
    segsim_cpu_poll(REGISTER_COST);
    watch_timer(timer, &timers[timer - segsim_stm32_timers]);
    return timer->CNT;
}

void segsim_timer_on_update(TIM_TypeDef *timer, void (*handler)(void *context), void *context)
{
    Timer *state = &timers[timer - segsim_stm32_timers];
    segsim_timer_count(timer);
    state->alarm.ring = ring_timer;
    state->handler = handler;
    state->context = context;
    schedule_timer(state);
}

void segsim_timers_watch(void)
{
    static unsigned turn;
    watch_systick();
    watch_dwt();
    for (uint32_t left = ++turn % RARELY ? timers_in_use : (1U << TIMERS) - 1; left;
         left &= left - 1) {
        int index = __builtin_ctz(left);
        watch_timer(&segsim_stm32_timers[index], &timers[index]);
    }
}
