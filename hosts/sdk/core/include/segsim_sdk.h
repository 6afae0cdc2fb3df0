#pragma once

/* Comes before every file that is built with --sdk. */

#ifndef __ASSEMBLER__

#ifdef __cplusplus
#define SEGSIM_C_BEGIN extern "C" {
#define SEGSIM_C_END }
#else
#define SEGSIM_C_BEGIN
#define SEGSIM_C_END
#endif

SEGSIM_C_BEGIN

/* Cycles that are no estimate, not yet paid for. */
extern unsigned segsim_cpu_cycles_due;

void segsim_cpu_spend(unsigned cycles);
/* Returns whether interrupts were masked before. */
int segsim_cpu_mask(int masked);
/* Until the next interrupt. */
void segsim_cpu_doze(void);

SEGSIM_C_END

/* Has the assembler count each `asm("nop")`, which would otherwise take no time, and take an
 * ARM's barriers for one. */
#if defined(__x86_64__) && defined(__ELF__) && !defined(__clang__) && defined(SEGSIM_FIRMWARE)
__asm__(".macro nop\n incl segsim_cpu_cycles_due(%rip)\n.endm\n"
        ".irp barrier, dsb, dmb, isb\n .macro \\barrier scope:vararg\n nop\n.endm\n.endr");
#endif

#endif
