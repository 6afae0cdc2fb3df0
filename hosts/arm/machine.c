#include "hosts/arm/machine.h"

#include "hosts/arm/core/exceptions.h"
#include "hosts/arm/failures.h"
#include "hosts/arm/models/models.h"

#include <stdio.h>

/* segsim hears the time this often, even if no pin moves. */
#define HEARTBEAT TIME_MS

/* ---- Building ---- */

static const Model *const MODELS[KIND_COUNT] = {
    [KIND_PLAIN] = &PLAIN_MODEL,       [KIND_SETTINGS] = &PLAIN_MODEL,
    [KIND_SYSTICK] = &SYSTICK_MODEL,   [KIND_NVIC] = &NVIC_MODEL,
    [KIND_SCB] = &SCB_MODEL,           [KIND_DWT] = &DWT_MODEL,
    [KIND_ITM] = &ITM_MODEL,           [KIND_RCC] = &RCC_MODEL,
    [KIND_FLASH_F1] = &FLASH_MODEL,    [KIND_FLASH_F4] = &FLASH_MODEL,
    [KIND_FLASH_G0] = &FLASH_MODEL,    [KIND_IWDG] = &IWDG_MODEL,
    [KIND_WWDG] = &WWDG_MODEL,         [KIND_GPIO_F1] = &GPIO_F1_MODEL,
    [KIND_GPIO] = &GPIO_MODEL,         [KIND_AFIO] = &AFIO_MODEL,
    [KIND_EXTI] = &EXTI_MODEL,         [KIND_EXTI_G0] = &EXTI_MODEL,
    [KIND_EXTI_PY32] = &EXTI_MODEL,    [KIND_SMALL_ADC] = &SMALL_ADC_MODEL,
    [KIND_TIMER] = &TIMER_MODEL,       [KIND_TIMER_32] = &TIMER_MODEL,
    [KIND_LPTIM] = &LPTIM_MODEL,       [KIND_SPI] = &SPI_MODEL,
    [KIND_SPI_FIFO] = &SPI_MODEL,      [KIND_SPI_PY32] = &SPI_MODEL,
    [KIND_I2C_V1] = &I2C_V1_MODEL,     [KIND_I2C_V2] = &I2C_V2_MODEL,
    [KIND_USART_V1] = &USART_V1_MODEL, [KIND_USART_V2] = &USART_V2_MODEL,
    [KIND_DMA_CHANNELS] = &DMA_MODEL,  [KIND_DMA_STREAMS] = &DMA_MODEL,
};

static const BlockRow CORE_BLOCKS[] = {
    {"SCB", KIND_SCB, 0xE000ED00, .size = 0x300},
    {"SysTick", KIND_SYSTICK, 0xE000E010, .size = 0x10},
    {"NVIC", KIND_NVIC, 0xE000E100, .size = 0x400},
    {"DWT", KIND_DWT, 0xE0001000, .size = 0x20},
    {"ITM", KIND_ITM, 0xE0000000, .size = 0x80},
    {"ITM", KIND_ITM, 0xE0000E00, .size = 0x84}, /* TER to TCR */
    {0},
};

static bool add_blocks(Soc *soc, const BlockRow *rows)
{
    while (rows->name && soc_add(soc, rows, MODELS[rows->kind])) {
        rows++;
    }
    return !rows->name;
}

static void reset(Machine *machine)
{
    Soc *soc = &machine->fabric.soc;
    for (size_t i = 0; i < soc->block_count; i++) {
        if (!soc->reset_cause || !soc->blocks[i].row.is_backed_up) {
            block_reset(&soc->blocks[i]);
        }
    }
    soc->reset_cause = NO_RESET;
    nvic_reset(&soc->nvic);
    /* ASSUMED: if the program is linked to follow a boot loader, that starts it at once. */
    REGISTER(soc->scb, SCB_VTOR) = soc->program->start - FLASH_AT ? soc->program->start : 0;
    cpu_reset(&soc->cpu, soc->program->start);
}

bool machine_build(Machine *machine, Program *program, int64_t crystal, Error *error)
{
    Soc *soc = &machine->fabric.soc;
    soc->program = program;
    soc->family = program->part.family;
    soc->crystal = crystal;
    soc->next_due = TIME_NEVER;
    if (!add_blocks(soc, CORE_BLOCKS) || !add_blocks(soc, soc->family->blocks)) {
        return fail(error, "out of memory");
    }
    soc->scb = soc_block_named(soc, "SCB");
    soc->rcc = soc_block_named(soc, "RCC");
    machine->remapper = soc->family->core == CORTEX_M0 ? soc_block_named(soc, "SYSCFG") : NULL;
    if (!cpu_open(&soc->cpu, program, fabric_bus(&machine->fabric, flash_takes_store), error)) {
        return false;
    }
    reset(machine);
    return true;
}

/* ---- Keeping segsim told ---- */

static void tell_clock(const Soc *soc)
{
    const Part *part = &soc->program->part;
    char crystal[96] = "";
    if (soc->clocks.uses_crystal && !soc->crystal) {
        snprintf(crystal, sizeof crystal, ", from a crystal assumed to be %s; --freq sets another",
                 frequency_text((double)soc->clocks.crystal).text);
    }
    segsim_mcu_remark(
        "the %s runs at %s%s%s", part->title, frequency_text((double)soc->core_hertz).text,
        soc->core_hertz > part->top_hertz ? ", which is above its limit" : "", crystal);
}

/* Firmware sets up its clocks, and then its pins. */
static bool has_settled(const Soc *soc)
{
    for (const Block *block = soc->blocks; block < soc->blocks + soc->block_count; block++) {
        if (row_is_port(&block->row) && block->was_ever_clocked) {
            return true;
        }
    }
    return false;
}

static void beat(Machine *machine)
{
    Soc *soc = &machine->fabric.soc;
    machine->beats_at = soc->now + HEARTBEAT;
    if (soc->core_hertz > machine->told_hertz && has_settled(soc)) {
        machine->told_hertz = soc->core_hertz;
        tell_clock(soc);
    }
    soc_sync(soc);
}

/* ---- Exceptions and sleep ---- */

static uint32_t vectors(const Machine *machine)
{
    enum { MEM_MODE = 3, RAM_AT_ZERO = 3 };
    if (machine->remapper && (machine->remapper->words[0] & MEM_MODE) == RAM_AT_ZERO) {
        return RAM_AT;
    }
    return REGISTER(machine->fabric.soc.scb, SCB_VTOR);
}

static void enter(Machine *machine, unsigned number)
{
    Soc *soc = &machine->fabric.soc;
    if (!exception_enter(&soc->cpu, &soc->nvic, number, vectors(machine))) {
        failure_hard_fault(soc);
    }
}

static void take_interrupt(Machine *machine)
{
    Soc *soc = &machine->fabric.soc;
    unsigned number = nvic_next(&soc->nvic);
    bool is_taken = number && exception_preempts(&soc->cpu, &soc->nvic, number, true);
    if (is_taken) {
        enter(machine, number);
    }
    soc->cpu.has_masked_interrupt = number && nvic_next(&soc->nvic);
}

static bool wakes(Soc *soc, Stop how)
{
    unsigned number = nvic_next(&soc->nvic);
    return soc->reset_cause || (how == STOP_WFE && soc->cpu.has_event) ||
           (number && exception_preempts(&soc->cpu, &soc->nvic, number, how == STOP_WFE));
}

static void sleep_until_woken(Machine *machine, Stop how)
{
    Soc *soc = &machine->fabric.soc;
    soc_catch_up(soc);
    bool is_deep = REGISTER(soc->scb, SCB_SCR) & SLEEPDEEP && !wakes(soc, how);
    if (is_deep) {
        rcc_set_stopped(soc, true);
    }
    while (!wakes(soc, how)) {
        if (soc->now >= machine->beats_at || !soc->scheduled) {
            beat(machine);
        }
        if (!soc->scheduled) {
            segsim_mcu_remark("it ends asleep in %s: nothing that is modelled can wake it",
                              soc_place(soc).text);
            segsim_mcu_halt();
        }
        soc_rebase(soc, time_max(soc->next_due, soc->now));
        soc_catch_up(soc);
    }
    soc->cpu.has_event &= how != STOP_WFE;
    if (is_deep) {
        rcc_set_stopped(soc, false);
    }
}

static void leave_handler(Machine *machine)
{
    Soc *soc = &machine->fabric.soc;
    if (!exception_return(&soc->cpu, &soc->nvic)) {
        failure_hard_fault(soc);
    }
    if (soc->nvic.current == NO_EXCEPTION && REGISTER(soc->scb, SCB_SCR) & SLEEPONEXIT) {
        sleep_until_woken(machine, STOP_WFI);
    }
}

static void answer(Machine *machine, Stop stop)
{
    Soc *soc = &machine->fabric.soc;
    if (stop == STOP_WFI || stop == STOP_WFE) {
        sleep_until_woken(machine, stop);
    } else if (stop == STOP_RETURN) {
        leave_handler(machine);
    } else if (stop == STOP_SVC && exception_preempts(&soc->cpu, &soc->nvic, SVCALL, true)) {
        enter(machine, SVCALL);
    } else if (stop == STOP_SVC || stop == STOP_FAULT) {
        cpu_fault(&soc->cpu, FAULT_MASKED_SVC, 0); /* which gives way to one that is there */
        failure_hard_fault(soc);
    }
}

static Stop run_on(Machine *machine)
{
    enum { TRIAL_CYCLES = 512 };
    Soc *soc = &machine->fabric.soc;
    Spins *spins = &machine->fabric.spins;
    SimTime limit = time_min(soc->next_due, machine->beats_at);
    Stop stop = STOP_DEADLINE;
    /* How a spin ended is told before any time is skipped, since the run may end in that time. */
    if (spins->tried) {
        uint64_t deadline = soc_cycles_at(soc, limit);
        stop = cpu_run(&soc->cpu, deadline < TRIAL_CYCLES ? deadline : TRIAL_CYCLES);
    } else {
        stop = idle_run(&machine->idle, soc, limit);
    }
    if (spins->tried) {
        soc_catch_up(soc);
        spins_settle(spins, soc, stop == STOP_WFI || stop == STOP_WFE || stop == STOP_FAULT);
    }
    return stop;
}

void machine_run(Machine *machine)
{
    Soc *soc = &machine->fabric.soc;
    machine->beats_at = HEARTBEAT;
    for (;;) {
        soc_catch_up(soc);
        if (soc->now >= machine->beats_at) {
            beat(machine);
        }
        if (soc->reset_cause) {
            reset(machine);
        }
        take_interrupt(machine);
        soc_rebase(soc, soc_cpu_time(soc));
        answer(machine, run_on(machine));
    }
}
