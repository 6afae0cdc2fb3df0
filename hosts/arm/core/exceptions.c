#include "hosts/arm/core/exceptions.h"

/* The words of a frame. With floating point, S0 to S15, FPSCR and a spare follow. */
enum { AT_PC = 6, AT_XPSR, BASIC_WORDS, FLOAT_REGISTERS = 16, FLOAT_WORDS = 26 };
enum { XPSR_NUMBER = 0x1FF, XPSR_REALIGNED = 1 << 9, XPSR_THUMB = 1 << 24, XPSR_IT = 0x0600FC00 };
enum { UNPRIVILEGED = 1, SPSEL = 2, FPCA = 4 };
enum { RETURN_TO_PSP = 4, RETURN_TO_THREAD = 8, RETURN_BASIC = 16 };
#define RETURN_BASE UINT32_C(0xFFFFFFE1)

static const int STACKED[] = {UC_ARM_REG_R0, UC_ARM_REG_R1,  UC_ARM_REG_R2,
                              UC_ARM_REG_R3, UC_ARM_REG_R12, UC_ARM_REG_LR};

bool exception_preempts(const Cpu *cpu, const Nvic *nvic, unsigned number, bool minds_primask)
{
    int group = nvic_group_of(nvic, number);
    if (group >= nvic_running_group(nvic)) {
        return false;
    }
    if (number == NMI) {
        return true;
    }
    if (core_is_v7(cpu->program->part.family->core)) {
        uint32_t base = cpu_get(cpu, UC_ARM_REG_BASEPRI);
        if ((base && group >= nvic_group(nvic, base)) || cpu_get(cpu, UC_ARM_REG_FAULTMASK)) {
            return false;
        }
    }
    return !minds_primask || !cpu_get(cpu, UC_ARM_REG_PRIMASK);
}

static int register_in_word(unsigned word)
{
    return word < AT_PC                           ? STACKED[word]
           : word < BASIC_WORDS + FLOAT_REGISTERS ? UC_ARM_REG_S0 + (int)(word - BASIC_WORDS)
                                                  : UC_ARM_REG_FPSCR;
}

static bool holds_register(unsigned word)
{
    return word != AT_PC && word != AT_XPSR && word != FLOAT_WORDS - 1;
}

/* Unicorn keeps a summary of the mode for its translator, and only this write renews it. */
static void renew_mode(Cpu *cpu, uint32_t xpsr)
{
    cpu_set(cpu, UC_ARM_REG_APSR_NZCV, xpsr);
}

bool exception_enter(Cpu *cpu, Nvic *nvic, unsigned number, uint32_t vectors)
{
    uint32_t xpsr = cpu_get(cpu, UC_ARM_REG_XPSR);
    uint32_t control = cpu_get(cpu, UC_ARM_REG_CONTROL);
    uint32_t top = cpu_get(cpu, UC_ARM_REG_SP);
    unsigned words = control & FPCA ? FLOAT_WORDS : BASIC_WORDS;
    uint32_t frame = (top - words * WORD) & ~7U;
    uint32_t handler = cpu_code_at(cpu, vectors + number * WORD);
    for (unsigned i = 0; i < words; i++) {
        uint32_t value = i == AT_PC          ? cpu->next
                         : i == AT_XPSR      ? xpsr | (top & WORD ? XPSR_REALIGNED : 0)
                         : holds_register(i) ? cpu_get(cpu, register_in_word(i))
                                             : 0;
        if (!cpu_store(cpu, frame + i * WORD, WORD, value)) {
            cpu_fault(cpu, FAULT_STACKING, frame);
            return false;
        }
    }
    bool from_thread = nvic->current == NO_EXCEPTION;
    cpu_set(cpu, UC_ARM_REG_SP, frame);
    cpu_set(cpu, UC_ARM_REG_LR,
            RETURN_BASE | (control & FPCA ? 0 : RETURN_BASIC) |
                (from_thread ? RETURN_TO_THREAD | (control & SPSEL ? RETURN_TO_PSP : 0) : 0));
    /* This changes to the main stack too. */
    cpu_set(cpu, UC_ARM_REG_XPSR, (xpsr & ~(uint32_t)(XPSR_NUMBER | XPSR_IT)) | number);
    if (control & FPCA) {
        cpu_set(cpu, UC_ARM_REG_CONTROL, control & ~(uint32_t)FPCA);
    }
    renew_mode(cpu, xpsr);

    exception_put(&nvic->pending, number, false);
    exception_put(&nvic->active, number, true);
    nvic->current = number;
    cpu_spend(cpu, exception_cost(cpu->program->part.family));
    cpu_jump(cpu, handler);
    if (!(handler & 1)) {
        cpu_fault(cpu, FAULT_NOT_THUMB, handler);
    }
    return handler & 1;
}

/* Unicorn lets only privileged thread code choose its stack. */
static void restore_mode(Cpu *cpu, uint32_t code, uint32_t xpsr)
{
    uint32_t old = cpu_get(cpu, UC_ARM_REG_CONTROL);
    uint32_t control = (old & UNPRIVILEGED) | (code & RETURN_BASIC ? 0 : FPCA) |
                       (code & RETURN_TO_THREAD ? (code & RETURN_TO_PSP ? SPSEL : 0) : old & SPSEL);
    if (control != old && old & UNPRIVILEGED) {
        cpu_set(cpu, UC_ARM_REG_CONTROL, old & ~(uint32_t)UNPRIVILEGED);
    }
    cpu_set(cpu, UC_ARM_REG_XPSR_NZCVQG, xpsr);
    renew_mode(cpu, xpsr);
    if (control != old) {
        cpu_set(cpu, UC_ARM_REG_CONTROL, control);
        renew_mode(cpu, xpsr);
    }
}

bool exception_return(Cpu *cpu, Nvic *nvic)
{
    uint32_t code = cpu->next | 1;
    unsigned words = code & RETURN_BASIC ? BASIC_WORDS : FLOAT_WORDS;
    uint32_t frame = cpu_get(cpu, code & RETURN_TO_PSP ? UC_ARM_REG_PSP : UC_ARM_REG_MSP);
    const uint8_t *bytes = program_memory(cpu->program, frame, words * WORD);
    uint32_t xpsr = bytes ? word_at(bytes + AT_XPSR * WORD) : 0;
    unsigned number = xpsr & XPSR_NUMBER;
    bool is_sound = code & RETURN_TO_THREAD
                        ? number == NO_EXCEPTION
                        : number < EXCEPTION_COUNT && exception_in(&nvic->active, number);
    if ((code & RETURN_BASE) != RETURN_BASE || !(xpsr & XPSR_THUMB) || !is_sound) {
        cpu_fault(cpu, FAULT_BAD_RETURN, code);
        return false;
    }
    for (unsigned i = 0; i < words; i++) {
        if (holds_register(i)) {
            cpu_set(cpu, register_in_word(i), word_at(bytes + i * WORD));
        }
    }
    restore_mode(cpu, code, xpsr);
    cpu_set(cpu, UC_ARM_REG_SP, frame + words * WORD + (xpsr & XPSR_REALIGNED ? WORD : 0));

    exception_put(&nvic->active, nvic->current, false);
    if (nvic->asserted[nvic->current]) {
        exception_put(&nvic->pending, nvic->current, true);
    }
    nvic->current = number;
    cpu->has_event = true;
    cpu_spend(cpu, exception_cost(cpu->program->part.family));
    cpu_jump(cpu, word_at(bytes + AT_PC * WORD));
    return true;
}
