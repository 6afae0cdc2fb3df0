#pragma once

/* The processor: Unicorn, with memory and a count of cycles. Unicorn has no interrupt controller
 * and takes no exception, so a run stops for each, and the caller does the rest. */

#include "hosts/arm/core/costs.h"
#include "hosts/arm/parts/program.h"

#include <unicorn/unicorn.h>

typedef enum {
    STOP_DEADLINE,
    STOP_WATCH,
    STOP_WFI,
    STOP_WFE,
    STOP_SVC,
    STOP_RETURN, /* from an exception; the PC holds EXC_RETURN */
    STOP_FAULT,
} Stop;

typedef enum {
    FAULT_ON_READ,
    FAULT_ON_WRITE,
    FAULT_ON_FETCH,
    FAULT_UNALIGNED,
    FAULT_UNDEFINED,
    FAULT_NOT_THUMB,
    FAULT_BREAKPOINT,
    FAULT_STACKING,
    FAULT_BAD_RETURN,
    FAULT_MASKED_SVC,
} FaultKind;

typedef struct {
    FaultKind kind;
    uint32_t address; /* that it used or went to */
} CpuFault;

/* Whether a store to the flash is taken. It may call cpu_fault(). */
typedef bool (*CpuPrograms)(void *context, uint32_t address);

/* Everything from 0x40000000 up. */
typedef struct {
    void *context;
    uint32_t (*read)(void *context, uint32_t address, unsigned size);
    void (*write)(void *context, uint32_t address, unsigned size, uint32_t value);
    CpuPrograms programs;
} CpuBus;

enum { NO_WATCH = 1 };
/* How far below the stack pointer an instruction may store. */
enum { OVERFLOW_REACH = 256 };

typedef struct {
    /* `cycles`, `doubt` and `stalls` count from when the caller last took them. They stand apart
     * so that no compiler adds to two at once, which stalls the host at every jump. */
    uint64_t cycles, deadline;
    uint64_t doubt;
    uint32_t at, next; /* the instruction last begun, and the one that follows it */
    uint64_t stalls;
    uint32_t watch; /* a run stops when it comes back to this address */
    uint64_t watch_from;
    Cost jump;
    Cost *costs; /* for each halfword, once it has been run */

    bool has_masked_interrupt;   /* so stop when a mask changes */
    bool has_event;              /* for WFE */
    uint64_t ram_digest;         /* equal when the RAM is, while there is a watch */
    uint32_t code_from, code_to; /* what has been run in the RAM */

    Stop stop;
    CpuFault fault;
    uc_engine *engine;
    uc_context *at_reset;
    Program *program;
    CpuBus bus;
} Cpu;

bool cpu_open(Cpu *cpu, Program *program, CpuBus bus, Error *error);
void cpu_reset(Cpu *cpu, uint32_t vectors);

/* Runs until `cycles` reaches the deadline, or a little past it, or something else stops it. */
Stop cpu_run(Cpu *cpu, uint64_t deadline);

/* These two end a run, from within an access, after the present instruction. */
static inline void cpu_yield(Cpu *cpu)
{
    cpu->deadline = 0;
}
void cpu_fault(Cpu *cpu, FaultKind kind, uint32_t address);

static inline void cpu_spend(Cpu *cpu, Cost cost)
{
    cpu->cycles += cost.cycles;
    cpu->doubt += cost.doubt;
    cpu->stalls += cost.stalls;
}

/* `name` is one of Unicorn's. The PC is `next`, and is set with cpu_jump(). */
uint32_t cpu_get(const Cpu *cpu, int name);
void cpu_set(Cpu *cpu, int name, uint32_t value);
static inline void cpu_jump(Cpu *cpu, uint32_t address)
{
    cpu->next = address & ~1U;
}

/* Up to 8 bytes, to the RAM. Returns false if it is not there. */
bool cpu_store(Cpu *cpu, uint32_t address, unsigned size, uint64_t value);
/* 0 where there is no memory. */
uint32_t cpu_code_at(const Cpu *cpu, uint32_t address);
