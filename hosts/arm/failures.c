#include "hosts/arm/failures.h"

#include "hosts/arm/core/exceptions.h"
#include "hosts/arm/soc/fabric.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Far longer than any word or byte takes. */
#define LONGEST_WAIT (100 * TIME_MS)

enum { NULL_REACH = 0x400, CALL_BYTES = 4 };

/* ---- Hard faults ---- */

static const struct {
    const char *before, *after; /* the address, if `after` is not NULL */
    const char *hint;
} FAULTS[] = {
    [FAULT_ON_READ] = {"it read ", ", where there is no memory",
                       "Look for a bad pointer or index, and check that --mcu names the part."},
    [FAULT_ON_WRITE] = {"it wrote to ", ", where there is no RAM",
                        "Look for a bad pointer or index, and check that --mcu names the part."},
    [FAULT_ON_FETCH] = {"it jumped to ", ", where there is no code",
                        "Look for a bad function pointer, or a buffer that overran the stack."},
    [FAULT_UNALIGNED] = {"it made an unaligned access", NULL,
                         "A Cortex-M0 or M0+ allows none. Look for a cast of a byte pointer."},
    [FAULT_UNDEFINED] = {"it met an instruction that this core does not have", NULL,
                         "It may be a trap, or data. Check that the compiler's -mcpu, and --mcu, "
                         "are the part's."},
    [FAULT_NOT_THUMB] = {"it jumped to ", ", which is even and so is no Thumb code",
                         "Look for a null or bad function pointer, or an empty vector."},
    [FAULT_BREAKPOINT] = {"it met a breakpoint, with no debugger attached", NULL,
                          "Semihosting does this: send printf() to a UART, or use MicroLIB."},
    [FAULT_STACKING] = {"an interrupt found the stack at ", ", outside the RAM",
                        "The stack has overflowed. Look for recursion, or a large local array."},
    [FAULT_BAD_RETURN] = {"a handler returned through ", " to a frame that is not sound",
                          "Look for a buffer that overran the stack."},
    [FAULT_MASKED_SVC] = {"it made a supervisor call while that was masked", NULL,
                          "Enable interrupts before starting the scheduler."},
};

void failure_hard_fault(Soc *soc)
{
    CpuFault fault = soc->cpu.fault;
    bool is_write = fault.kind == FAULT_ON_WRITE;
    const char *hint = FAULTS[fault.kind].hint;
    if (is_write && fault.address < NULL_REACH) {
        hint = "That is flash. Look for a null pointer.";
    } else if (is_write && cpu_get(&soc->cpu, UC_ARM_REG_SP) < RAM_AT + OVERFLOW_REACH) {
        hint = FAULTS[FAULT_STACKING].hint;
    }
    if (fault.kind == FAULT_ON_FETCH && fault.address == UINT32_MAX - 1) {
        hint = "The reset handler has returned. It must end in a loop.";
    }
    char address[16] = "";
    if (FAULTS[fault.kind].after) {
        snprintf(address, sizeof address, "0x%08" PRIX32, fault.address);
    }
    soc->now = soc_cpu_time(soc);
    soc_sync(soc);
    segsim_mcu_hint("%s", hint);
    segsim_mcu_crash("had a hard fault in %s: %s%s%s", soc_place(soc).text,
                     FAULTS[fault.kind].before, address,
                     FAULTS[fault.kind].after ? FAULTS[fault.kind].after : "");
}

/* ---- Waiting for good ---- */

static bool can_be_interrupted(Soc *soc)
{
    const Nvic *nvic = &soc->nvic;
    for (uint64_t left = soc->scheduled; left; left &= left - 1) {
        const BlockRow *row = &soc->blocks[__builtin_ctzll(left)].row;
        if (row_is_serial(row) || row_is_dma(row)) {
            return true; /* DMA may yet change the RAM */
        }
    }
    for (unsigned number = SYSTICK; number < EXCEPTION_COUNT; number++) {
        bool may_come = number == SYSTICK ? soc_block_named(soc, "SysTick")->due != TIME_NEVER
                                          : exception_in(&nvic->enabled, number);
        if (may_come && exception_preempts(&soc->cpu, nvic, number, true)) {
            return true;
        }
    }
    return false;
}

typedef struct {
    char text[48];
} Source;

static Source name_exception(const Soc *soc, unsigned number)
{
    Source source;
    const char *name = number == SYSTICK  ? "SysTick"
                       : number == PENDSV ? "PendSV"
                       : number == SVCALL ? "SVC"
                                          : "NMI";
    if (number < FIRST_IRQ) {
        snprintf(source.text, sizeof source.text, "%s", name);
        return source;
    }
    int used = snprintf(source.text, sizeof source.text, "IRQ %u", number - FIRST_IRQ);
    for (const Block *block = soc->blocks; block < soc->blocks + soc->block_count; block++) {
        if (block->lines && memchr(block->row.irqs, (int)(number - FIRST_IRQ), MAX_BLOCK_IRQS)) {
            snprintf(source.text + used, sizeof source.text - (size_t)used, " (%s)",
                     block->row.name);
        }
    }
    return source;
}

static bool is_for_giving_up(const Symbol *function)
{
    static const char *const words[] = {"Error", "error", "assert", "Assert", "abort", "panic"};
    for (size_t i = 0; function && i < LENGTH(words); i++) {
        if (strstr(function->name, words[i])) {
            return true;
        }
    }
    return false;
}

static void judge_register_wait(Soc *soc, bool *has_told)
{
    const Block *block = soc->last_read.block;
    if (block->model->is_plain || (block->is_clocked && !block->model->stuck_hint) ||
        soc->now - soc->written_at < LONGEST_WAIT) {
        return;
    }
    /* A driver that never blocks looks at its bus, and then at the time. */
    if (block->is_clocked && block->model->is_at_rest && block->model->is_at_rest(block) &&
        can_be_interrupted(soc)) {
        return;
    }
    *has_told = true;
    soc_sync(soc);
    if (block->is_clocked) {
        segsim_mcu_hint("%s", block->model->stuck_hint);
    } else {
        block_hint_at_clock(block);
    }
    segsim_mcu_warn("is stuck waiting on %s%s, in %s",
                    block_register_name(block, soc->last_read.offset).text,
                    block->is_clocked ? "" : ", whose clock is not enabled",
                    program_place(soc->program, soc->last_read.from).text);
}

void failure_judge_wait(Soc *soc, uint64_t cycles, bool *has_told)
{
    if (*has_told) {
        return;
    }
    if (soc->last_read.block) {
        judge_register_wait(soc, has_told);
        return;
    }
    bool is_empty = cycles <= 2U + soc->cpu.jump.cycles; /* a branch, and at most a NOP */
    if (is_empty && is_for_giving_up(program_function(soc->program, soc->cpu.at))) {
        uint32_t caller = cpu_get(&soc->cpu, UC_ARM_REG_LR) & ~1U;
        soc_sync(soc);
        segsim_mcu_hint("See what failed there. It may need another I2C device, which --device "
                        "adds, or a peripheral that is not modelled.");
        segsim_mcu_crash("gave up in %s; the last call was from %s", soc_place(soc).text,
                         program_place(soc->program, caller - CALL_BYTES).text);
    }
    if (!(is_empty && soc->nvic.current != NO_EXCEPTION) && can_be_interrupted(soc)) {
        return;
    }
    *has_told = true;
    soc_sync(soc);
    if (soc->nvic.current != NO_EXCEPTION) {
        segsim_mcu_hint(is_empty
                            ? "The interrupt is enabled, but may have no handler. Check the "
                              "handler's name, and in C++ declare it extern \"C\"."
                            : "It may be waiting for a tick, as HAL_Delay() does, which cannot "
                              "come unless that has a higher priority.");
        segsim_mcu_crash("never returns from the handler of %s: it is stuck in %s",
                         name_exception(soc, soc->nvic.current).text, soc_place(soc).text);
    }
    segsim_mcu_remark("it ends in a loop in %s, which no interrupt can break", soc_place(soc).text);
}
