#include "hosts/arm/core/cpu.h"

#include "sim/bits.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define RAM_BITS_AT UINT32_C(0x22000000)
#define DEVICE_BYTES UINT32_C(0x20000000)
#define CORE_DEVICE_BYTES UINT32_C(0x00100000)

enum { BIT_BAND_SHIFT = 5 };
/* QEMU's numbers, which Unicorn passes on. */
enum { QEMU_SVC = 2, QEMU_FETCH_ABORT, QEMU_DATA_ABORT, QEMU_BREAKPOINT = 7, QEMU_RETURN };

/* ---- Registers and memory ---- */

uint32_t cpu_get(const Cpu *cpu, int name)
{
    uint32_t value = 0;
    uc_reg_read(cpu->engine, name, &value);
    return value;
}

void cpu_set(Cpu *cpu, int name, uint32_t value)
{
    uc_reg_write(cpu->engine, name, &value);
}

uint32_t cpu_code_at(const Cpu *cpu, uint32_t address)
{
    uint32_t code = 0;
    const uint8_t *whole = program_memory(cpu->program, address, 4);
    const uint8_t *bytes = whole ? whole : program_memory(cpu->program, address, 2);
    if (bytes) {
        memcpy(&code, bytes, whole ? 4 : 2);
    }
    return code;
}

/* The flash and its alias share the lower half of the table, and the RAM has the upper. */
static Cost *cost_at(const Cpu *cpu, uint32_t address)
{
    return &cpu->costs[(address % MAX_FLASH + (address & RAM_AT ? MAX_FLASH : 0)) / 2];
}

static void forget_code_in_ram(Cpu *cpu)
{
    uc_ctl_remove_cache(cpu->engine, (uint64_t)cpu->code_from, (uint64_t)cpu->code_to);
    memset(cost_at(cpu, cpu->code_from), 0, (cpu->code_to - cpu->code_from) / 2 * sizeof(Cost));
    cpu->code_from = cpu->code_to = 0;
}

/* The digest is the sum of these, so it depends on what the RAM holds and not on how it came to. */
static uint64_t weigh(uint32_t offset, uint64_t word)
{
    uint64_t weight = (offset + 1) * UINT64_C(0x9E3779B97F4A7C15);
    return (word ^ word >> 32) * ((weight ^ weight >> 29) | 1) + (word >> 32) * weight;
}

bool cpu_store(Cpu *cpu, uint32_t address, unsigned size, uint64_t value)
{
    uint32_t offset = address - RAM_AT;
    unsigned within = offset % sizeof value;
    if (offset >= cpu->program->part.ram_bytes) {
        return false;
    }
    if (within + size > sizeof value) {
        unsigned first = (unsigned)sizeof value - within;
        return cpu_store(cpu, address, first, value) &&
               cpu_store(cpu, address + first, size - first, value >> first * CHAR_BIT);
    }
    uint64_t old = 0;
    uint64_t lanes = (size < sizeof value ? (UINT64_C(1) << size * CHAR_BIT) - 1 : UINT64_MAX)
                     << within * CHAR_BIT;
    offset -= within;
    memcpy(&old, cpu->program->ram + offset, sizeof old);
    uint64_t word = (old & ~lanes) | (value << within * CHAR_BIT & lanes);
    if (word != old) {
        memcpy(cpu->program->ram + offset, &word, sizeof word);
        cpu->ram_digest += weigh(offset, word) - weigh(offset, old);
        if (address < cpu->code_to && address + size > cpu->code_from &&
            cost_at(cpu, address)->flags) {
            forget_code_in_ram(cpu);
        }
    }
    return true;
}

void cpu_fault(Cpu *cpu, FaultKind kind, uint32_t address)
{
    if (cpu->stop != STOP_FAULT) {
        cpu->stop = STOP_FAULT;
        cpu->fault = (CpuFault){kind, address};
    }
    cpu_yield(cpu);
}

/* ---- Hooks ---- */

static void learn(Cpu *cpu, uint32_t address, Cost *cost)
{
    uint32_t code = cpu_code_at(cpu, address);
    uint8_t in_block = cost->flags & COST_IN_IT_BLOCK;
    *cost = instruction_cost(cpu->program->part.family, address, code, cpu_code_at(cpu, cpu->at));
    cost->flags |= in_block;
    uint32_t end = address + instruction_size(code);
    for (unsigned left = it_block_length(code); left > 0; left--) {
        cost_at(cpu, end)->flags |= COST_IN_IT_BLOCK;
        end += instruction_size(cpu_code_at(cpu, end));
    }
    if (address >= RAM_AT) {
        cpu->code_from = cpu->code_to && cpu->code_from < address ? cpu->code_from : address;
        cpu->code_to = cpu->code_to > end ? cpu->code_to : end;
    }
}

static void begin(Cpu *cpu, uint32_t address, uint32_t size, Cost cost)
{
    cpu_spend(cpu, cost);
    cpu->at = address;
    cpu->next = address + size;
}

static __attribute__((noinline)) void attend(Cpu *cpu, uint32_t address, uint32_t size, Cost *cost)
{
    if (!(cost->flags & COST_KNOWN)) {
        learn(cpu, address, cost);
    }
    bool is_back = address == cpu->watch && cpu->cycles > cpu->watch_from;
    if ((is_back || cpu->cycles >= cpu->deadline) && !(cost->flags & COST_IN_IT_BLOCK)) {
        if (cpu->stop != STOP_FAULT) {
            cpu->stop = cpu->cycles >= cpu->deadline ? STOP_DEADLINE : STOP_WATCH;
        }
        uc_emu_stop(cpu->engine);
        return;
    }
    if (cost->flags & COST_UNMASKS && cpu->has_masked_interrupt) {
        cpu_yield(cpu);
    }
    cpu->has_event |= (cost->flags & COST_SENDS_EVENT) != 0;
    if (cpu->stop != STOP_FAULT) {
        begin(cpu, address, size, *cost);
    }
}

/* Before every instruction, so that an access knows its own time and place. */
static void on_instruction(uc_engine *engine, uint64_t wide_address, uint32_t size, void *context)
{
    (void)engine;
    Cpu *cpu = context;
    uint32_t address = (uint32_t)wide_address;
    if (address != cpu->next) {
        cpu_spend(cpu, cpu->jump);
        cpu->next = address;
    }
    Cost *cost = cost_at(cpu, address);
    if (cost->flags != COST_KNOWN || cpu->cycles >= cpu->deadline || address == cpu->watch) {
        attend(cpu, address, size, cost);
    } else {
        begin(cpu, address, size, *cost);
    }
}

static __attribute__((noinline)) void store_anywhere(Cpu *cpu, uint32_t address, unsigned size,
                                                     uint64_t value)
{
    if (cpu_store(cpu, address, size, value)) {
        return;
    }
    /* The factory's memory ends where the RAM starts, so a stack overflows into it. */
    bool is_overflow = address + OVERFLOW_REACH >= RAM_AT || cpu_get(cpu, UC_ARM_REG_SP) < RAM_AT;
    uint8_t *flash = is_overflow ? NULL : program_memory(cpu->program, address, size);
    if (!flash) {
        cpu_fault(cpu, FAULT_ON_WRITE, address);
    } else if (cpu->bus.programs(cpu->bus.context, address)) {
        memcpy(flash, &value, size);
    }
}

/* Unicorn's own store to RAM looks for code to throw away, and takes longer than five cycles of the
 * real part. So all memory is mapped read-only, and this does the storing. */
static bool on_store(uc_engine *engine, uc_mem_type type, uint64_t address, int size, int64_t value,
                     void *context)
{
    (void)engine, (void)type;
    Cpu *cpu = context;
    uint32_t word = (uint32_t)value;
    uint32_t offset = (uint32_t)address - RAM_AT;
    if (size == sizeof word && offset <= cpu->program->part.ram_bytes - sizeof word &&
        address >= cpu->code_to && cpu->watch == NO_WATCH) {
        memcpy(cpu->program->ram + offset, &word, sizeof word);
    } else {
        store_anywhere(cpu, (uint32_t)address, (unsigned)size, (uint64_t)value);
    }
    return true;
}

static bool on_bad_access(uc_engine *engine, uc_mem_type type, uint64_t address, int size,
                          int64_t value, void *context)
{
    (void)engine, (void)size, (void)value;
    FaultKind kind = type == UC_MEM_READ_UNMAPPED    ? FAULT_ON_READ
                     : type == UC_MEM_WRITE_UNMAPPED ? FAULT_ON_WRITE
                                                     : FAULT_ON_FETCH;
    cpu_fault(context, kind, (uint32_t)address);
    return false;
}

static void on_exception(uc_engine *engine, uint32_t number, void *context)
{
    Cpu *cpu = context;
    if (number == QEMU_SVC || number == QEMU_RETURN) {
        Stop stop = number == QEMU_SVC ? STOP_SVC : STOP_RETURN;
        cpu->stop = cpu->stop == STOP_FAULT ? STOP_FAULT : stop;
    } else {
        FaultKind kind = number == QEMU_FETCH_ABORT  ? FAULT_ON_FETCH
                         : number == QEMU_DATA_ABORT ? FAULT_UNALIGNED
                         : number == QEMU_BREAKPOINT ? FAULT_BREAKPOINT
                                                     : FAULT_UNDEFINED;
        cpu_fault(cpu, kind, cpu_get(cpu, UC_ARM_REG_PC));
    }
    uc_emu_stop(engine);
}

static uint64_t read_device(uc_engine *engine, uint64_t offset, unsigned size, void *context)
{
    (void)engine;
    const Cpu *cpu = context;
    return cpu->bus.read(cpu->bus.context, DEVICES_AT + (uint32_t)offset, size);
}

static void write_device(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value,
                         void *context)
{
    (void)engine;
    const Cpu *cpu = context;
    cpu->bus.write(cpu->bus.context, DEVICES_AT + (uint32_t)offset, size, (uint32_t)value);
}

static uint64_t read_core_device(uc_engine *engine, uint64_t offset, unsigned size, void *context)
{
    return read_device(engine, offset + (CORE_DEVICES_AT - DEVICES_AT), size, context);
}

static void write_core_device(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value,
                              void *context)
{
    write_device(engine, offset + (CORE_DEVICES_AT - DEVICES_AT), size, value, context);
}

static uint64_t read_ram_bit(uc_engine *engine, uint64_t offset, unsigned size, void *context)
{
    (void)engine, (void)size;
    const Cpu *cpu = context;
    return bit_at(cpu->program->ram[offset >> BIT_BAND_SHIFT], (unsigned)(offset / 4 % CHAR_BIT));
}

static void write_ram_bit(uc_engine *engine, uint64_t offset, unsigned size, uint64_t value,
                          void *context)
{
    (void)engine, (void)size;
    Cpu *cpu = context;
    uint32_t at = (uint32_t)(offset >> BIT_BAND_SHIFT);
    unsigned bit = 1U << offset / 4 % CHAR_BIT;
    cpu_store(cpu, RAM_AT + at, 1, (cpu->program->ram[at] & ~bit) | (value & 1 ? bit : 0));
}

/* ---- Starting ---- */

static uc_err map_rom(Cpu *cpu, uint32_t address, uint32_t size, uint8_t *bytes)
{
    const uint32_t access = UC_PROT_READ | (address == FACTORY_AT ? 0 : UC_PROT_EXEC);
    /* Only a change of protection makes Unicorn leave the storing to the hook. */
    uc_err failure = uc_mem_map_ptr(cpu->engine, address, size, UC_PROT_ALL, bytes);
    return failure ? failure : uc_mem_protect(cpu->engine, address, size, access);
}

static bool map_memory(Cpu *cpu)
{
    Program *program = cpu->program;
    const Part *part = &program->part;
    uc_engine *engine = cpu->engine;
    return !map_rom(cpu, 0, part->flash_bytes, program->flash) &&
           !map_rom(cpu, FLASH_AT, part->flash_bytes, program->flash) &&
           !map_rom(cpu, FACTORY_AT, FACTORY_BYTES, program->factory) &&
           !map_rom(cpu, RAM_AT, part->ram_bytes, program->ram) &&
           !uc_mmio_map(engine, DEVICES_AT, DEVICE_BYTES, read_device, cpu, write_device, cpu) &&
           !uc_mmio_map(engine, CORE_DEVICES_AT, CORE_DEVICE_BYTES, read_core_device, cpu,
                        write_core_device, cpu) &&
           (!core_is_v7(part->family->core) ||
            !uc_mmio_map(engine, RAM_BITS_AT, (size_t)part->ram_bytes << BIT_BAND_SHIFT,
                         read_ram_bit, cpu, write_ram_bit, cpu));
}

static bool add_hooks(Cpu *cpu)
{
    const int bad_accesses = UC_HOOK_MEM_UNMAPPED | UC_HOOK_MEM_FETCH_PROT;
    uc_hook hook = 0;
    return !uc_hook_add(cpu->engine, &hook, UC_HOOK_CODE, on_instruction, cpu, 1, 0) &&
           !uc_hook_add(cpu->engine, &hook, UC_HOOK_MEM_WRITE_PROT, on_store, cpu, 1, 0) &&
           !uc_hook_add(cpu->engine, &hook, bad_accesses, on_bad_access, cpu, 1, 0) &&
           !uc_hook_add(cpu->engine, &hook, UC_HOOK_INTR, on_exception, cpu, 1, 0);
}

bool cpu_open(Cpu *cpu, Program *program, CpuBus bus, Error *error)
{
    static const int models[] = {[CORTEX_M0] = UC_CPU_ARM_CORTEX_M0,
                                 [CORTEX_M0_PLUS] = UC_CPU_ARM_CORTEX_M0,
                                 [CORTEX_M3] = UC_CPU_ARM_CORTEX_M3,
                                 [CORTEX_M4] = UC_CPU_ARM_CORTEX_M4};
    const Family *family = program->part.family;
    *cpu = (Cpu){.program = program,
                 .bus = bus,
                 .jump = jump_cost(family),
                 .watch = NO_WATCH,
                 .costs = calloc(MAX_FLASH, sizeof(Cost))};
    /* Not UC_MODE_MCLASS, which makes every model a Cortex-M33. With exits on and none given, a run
     * ends at no address. */
    bool good = cpu->costs && !uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &cpu->engine) &&
                !uc_ctl_set_cpu_model(cpu->engine, models[family->core]) && map_memory(cpu) &&
                !uc_ctl_exits_enable(cpu->engine) && add_hooks(cpu) &&
                !uc_context_alloc(cpu->engine, &cpu->at_reset) &&
                !uc_context_save(cpu->engine, cpu->at_reset);
    return good || fail(error, "Unicorn could not make a Cortex-M; is memory short?");
}

void cpu_reset(Cpu *cpu, uint32_t vectors)
{
    uc_context_restore(cpu->engine, cpu->at_reset);
    cpu_set(cpu, UC_ARM_REG_SP, cpu_code_at(cpu, vectors) & ~3U);
    cpu_set(cpu, UC_ARM_REG_LR, UINT32_MAX);
    cpu_jump(cpu, cpu_code_at(cpu, vectors + 4));
    cpu->at = cpu->next;
    cpu->has_event = false;
}

/* ---- Running ---- */

/* Unicorn ends a run by itself for a hint, and for an instruction that it cannot run. */
static void explain_stop(Cpu *cpu, uint32_t pc)
{
    enum { THUMB_STATE = 1 << 24 };
    unsigned hint = instruction_hint(cpu_code_at(cpu, cpu->at));
    if (!(cpu_get(cpu, UC_ARM_REG_XPSR) & THUMB_STATE)) {
        cpu_fault(cpu, FAULT_NOT_THUMB, pc);
    } else if (hint == OPCODE_WFE) {
        cpu->stop = STOP_WFE;
    } else if (hint == OPCODE_YIELD) {
        cpu->stop = STOP_DEADLINE;
    } else {
        cpu_fault(cpu, FAULT_UNDEFINED, pc);
    }
}

Stop cpu_run(Cpu *cpu, uint64_t deadline)
{
    cpu->deadline = deadline;
    cpu->watch_from = cpu->cycles;
    cpu->stop = STOP_WFI; /* the one stop that no hook sees */
    uc_err failure = uc_emu_start(cpu->engine, cpu->next | 1, 0, 0, 0);
    if (failure && cpu->stop != STOP_FAULT) {
        explain_stop(cpu, cpu_get(cpu, UC_ARM_REG_PC));
    }
    if (cpu->stop == STOP_RETURN) {
        cpu->next = cpu_get(cpu, UC_ARM_REG_PC);
    }
    return cpu->stop;
}
