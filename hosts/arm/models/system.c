/* The core's own registers: the NVIC, the system control block, DWT's cycle counter and the ITM's
 * first port. The MPU and the traps that CCR and CPACR control are not modelled. */

#include "hosts/arm/models/models.h"

#include <limits.h>

/* ---- Priorities ---- */

static uint32_t read_priorities(const Nvic *nvic, unsigned first)
{
    return first < EXCEPTION_COUNT ? word_at(nvic->priorities + first) : 0;
}

static void write_priorities(Soc *soc, unsigned first, uint32_t value, uint32_t lanes)
{
    uint32_t implemented = core_is_v7(soc->family->core) ? 0xF0 : 0xC0;
    for (unsigned i = 0; i < WORD && first < EXCEPTION_COUNT; i++) {
        if (lanes >> i * CHAR_BIT & 1) {
            soc->nvic.priorities[first + i] = (uint8_t)(value >> i * CHAR_BIT & implemented);
        }
    }
}

/* ---- The NVIC ---- */

enum { ISER = 0x000, ICER = 0x080, ISPR = 0x100, ICPR = 0x180, IABR = 0x200, IPR = 0x300 };

static unsigned first_exception(unsigned offset)
{
    return FIRST_IRQ + offset % ICER * CHAR_BIT;
}

static uint32_t nvic_read(Block *block, unsigned offset, uint32_t lanes)
{
    (void)lanes;
    const Nvic *nvic = &block->soc->nvic;
    if (offset >= IPR) {
        return read_priorities(nvic, FIRST_IRQ + offset - IPR);
    }
    const ExceptionSet *set = offset < ISPR   ? &nvic->enabled
                              : offset < IABR ? &nvic->pending
                                              : &nvic->active;
    uint32_t value = 0;
    for (unsigned bit = 0; bit < WORD_BITS; bit++) {
        unsigned number = first_exception(offset) + bit;
        value |= bits_if(number < EXCEPTION_COUNT && exception_in(set, number), 1U << bit);
    }
    return value;
}

static void nvic_write(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Nvic *nvic = &block->soc->nvic;
    cpu_yield(&block->soc->cpu);
    if (offset >= IPR) {
        write_priorities(block->soc, FIRST_IRQ + offset - IPR, value, lanes);
    }
    for (; offset < IABR && value; value &= value - 1) {
        unsigned number = first_exception(offset) + (unsigned)__builtin_ctz(value);
        if (number < EXCEPTION_COUNT && offset < ISPR) {
            exception_put(&nvic->enabled, number, offset < ICER);
        } else if (number < EXCEPTION_COUNT) {
            bool stays = nvic->asserted[number] && !exception_in(&nvic->active, number);
            exception_put(&nvic->pending, number, offset < ICPR || stays);
        }
    }
}

const Model NVIC_MODEL = {.read = nvic_read, .write = nvic_write};

/* ---- The system control block ---- */

enum { CPUID = 0x00, ICSR = 0x04, AIRCR = 0x0C, SHPR1 = 0x18, SHPR3 = 0x20, DEMCR = 0xFC };
enum { STIR = 0x200, FIRST_WITH_PRIORITY = 4 };
enum { VECTPENDING_AT = 12, PENDSTCLR = 1 << 25, PENDSTSET = 1 << 26, PENDSVCLR = 1 << 27 };
enum { PENDSVSET = 1 << 28, NMIPENDSET_AT = 31, RETTOBASE = 1 << 11 };
enum { SYSRESETREQ = 1 << 2, PRIGROUP = 7 << 8, KEY_AT = 16, KEY = 0x05FA, TRCENA = 1 << 24 };
#define KEY_AS_READ UINT32_C(0xFA050000)

static void scb_reset(Block *block)
{
    static const uint32_t identities[] = {[CORTEX_M0] = 0x410CC200,
                                          [CORTEX_M0_PLUS] = 0x410CC601,
                                          [CORTEX_M3] = 0x411FC231,
                                          [CORTEX_M4] = 0x410FC241};
    REGISTER(block, CPUID) = identities[block->soc->family->core];
}

static uint32_t scb_read(Block *block, unsigned offset, uint32_t lanes)
{
    (void)lanes;
    const Nvic *nvic = &block->soc->nvic;
    if (offset == ICSR) {
        ExceptionSet others = nvic->active;
        exception_put(&others, nvic->current, false);
        bool is_alone =
            core_is_v7(block->soc->family->core) && !(others.words[0] | others.words[1]);
        return nvic->current | nvic_next(nvic) << VECTPENDING_AT | bits_if(is_alone, RETTOBASE) |
               bits_if(exception_in(&nvic->pending, SYSTICK), PENDSTSET) |
               bits_if(exception_in(&nvic->pending, PENDSV), PENDSVSET);
    }
    if (offset == AIRCR) {
        return KEY_AS_READ | nvic->grouping << __builtin_ctz(PRIGROUP);
    }
    return offset >= SHPR1 && offset <= SHPR3
               ? read_priorities(nvic, FIRST_WITH_PRIORITY + offset - SHPR1)
               : REGISTER(block, offset);
}

static void set_pending(Nvic *nvic, unsigned number, bool sets, bool clears)
{
    if (sets || clears) {
        exception_put(&nvic->pending, number, sets);
    }
}

static void scb_write(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Soc *soc = block->soc;
    Nvic *nvic = &soc->nvic;
    cpu_yield(&soc->cpu);
    if (offset == ICSR) {
        set_pending(nvic, SYSTICK, value & PENDSTSET, value & PENDSTCLR);
        set_pending(nvic, PENDSV, value & PENDSVSET, value & PENDSVCLR);
        set_pending(nvic, NMI, value >> NMIPENDSET_AT, false);
    } else if (offset == AIRCR && value >> KEY_AT == KEY) {
        nvic->grouping = core_is_v7(soc->family->core) ? field(value, PRIGROUP) : 0;
        if (value & SYSRESETREQ) {
            soc->reset_cause = RESET_BY_SOFTWARE;
            soc_sync(soc);
            segsim_mcu_remark("it resets itself in %s", soc_place(soc).text);
        }
    } else if (offset >= SHPR1 && offset <= SHPR3) {
        write_priorities(soc, FIRST_WITH_PRIORITY + offset - SHPR1, value, lanes);
    } else if (offset == STIR && value < EXCEPTION_COUNT - FIRST_IRQ) {
        soc_pend(soc, FIRST_IRQ + value);
    } else if (offset != CPUID && (offset != SCB_VTOR || soc->family->core != CORTEX_M0)) {
        block_store(block, offset, value, lanes);
    }
    if (offset == DEMCR) {
        Block *dwt = soc_block_named(soc, "DWT");
        dwt->model->write(dwt, 0, 0, 0);
    }
}

const Model SCB_MODEL = {.registers = "CPUID ICSR VTOR AIRCR SCR CCR SHPR1 SHPR2 SHPR3 SHCSR",
                         .reset = scb_reset,
                         .read = scb_read,
                         .write = scb_write};

/* ---- The cycle counter ---- */

enum { DWT_CTRL = 0x00, CYCCNT = 0x04, CYCCNTENA = 1 };

typedef struct {
    bool counts;
    int64_t stamp; /* the tick at which CYCCNT was as stored */
} Dwt;

static uint32_t dwt_read(Block *block, unsigned offset, uint32_t lanes)
{
    (void)lanes;
    const Dwt *dwt = block->state;
    if (offset != CYCCNT || !dwt->counts) {
        return REGISTER(block, offset);
    }
    soc_saw_timer(block->soc, block->soc->now);
    return REGISTER(block, CYCCNT) + (uint32_t)(block_ticks(block) - dwt->stamp);
}

static void dwt_write(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    Dwt *dwt = block->state;
    if (core_is_v7(block->soc->family->core)) {
        REGISTER(block, CYCCNT) = dwt_read(block, CYCCNT, UINT32_MAX);
        block_store(block, offset, value, lanes);
        dwt->stamp = block_ticks(block);
        dwt->counts =
            REGISTER(block, DWT_CTRL) & CYCCNTENA && REGISTER(block->soc->scb, DEMCR) & TRCENA;
    }
}

const Model DWT_MODEL = {
    .registers = "CTRL CYCCNT",
    .state_size = sizeof(Dwt),
    .stuck_hint = "The cycle counter runs only with TRCENA set in CoreDebug->DEMCR, which a "
                  "debugger does for you, and CYCCNTENA in DWT->CTRL. A Cortex-M0 or M0+ has none.",
    .read = dwt_read,
    .write = dwt_write};

/* ---- The ITM, whose first port is always enabled and ready, as under a debugger ---- */

static uint32_t itm_read(Block *block, unsigned offset, uint32_t lanes)
{
    enum { READY = 1 };
    (void)block, (void)offset, (void)lanes;
    return READY;
}

static void itm_write(Block *block, unsigned offset, uint32_t value, uint32_t lanes)
{
    if (block->row.base + offset == CORE_DEVICES_AT) {
        soc_sync(block->soc);
        segsim_mcu_print(&value, (size_t)__builtin_popcount(lanes) / CHAR_BIT);
    }
}

const Model ITM_MODEL = {.read = itm_read, .write = itm_write};
