#include "hosts/arm/idle.h"

#include "hosts/arm/failures.h"

#include <string.h>

enum { LEAST_PATIENCE = 64, MOST_PATIENCE = 16384, LONGEST_LOOK = 4096 };
/* A loop may pass one place several times in a turn. */
enum { MOST_VISITS = 8 };
/* The first turn may have read a flag that reading clears. */
enum { TURNS_TO_BE_SURE = 2 };
enum { LOW_REGISTERS = 13, FLOAT_REGISTERS = 32 };

#define LONGEST_SKIP (10 * TIME_MS)
#define BETWEEN_JUDGEMENTS (5 * TIME_MS)

typedef struct {
    uint64_t ram, changes;
    uint32_t registers[LOW_REGISTERS + 3];
    uint32_t floats[FLOAT_REGISTERS];
} Snapshot;

static Snapshot take_snapshot(const Soc *soc)
{
    static const int others[] = {UC_ARM_REG_SP, UC_ARM_REG_LR, UC_ARM_REG_XPSR};
    Snapshot shot = {.ram = soc->cpu.ram_digest, .changes = soc->changes};
    for (int i = 0; i < (int)LENGTH(shot.registers); i++) {
        shot.registers[i] =
            cpu_get(&soc->cpu, i < LOW_REGISTERS ? UC_ARM_REG_R0 + i : others[i - LOW_REGISTERS]);
    }
    for (int i = 0; soc->family->core == CORTEX_M4 && i < FLOAT_REGISTERS; i++) {
        shot.floats[i] = cpu_get(&soc->cpu, UC_ARM_REG_S0 + i);
    }
    return shot;
}

static void skip_turns(Idle *idle, Soc *soc, uint64_t turn)
{
    Cpu *cpu = &soc->cpu;
    soc->now = soc_cpu_time(soc);
    if (soc->steady_until == TIME_NEVER && soc->now >= idle->judge_at) {
        idle->judge_at = soc->now + BETWEEN_JUDGEMENTS;
        failure_judge_wait(soc, turn, &idle->has_told);
    }
    SimTime end = time_min(time_min(soc->next_due, soc->steady_until), soc->now + LONGEST_SKIP);
    uint64_t last = soc_cycles_at(soc, end);
    /* The last whole turn is run, in case it feeds the watchdog. */
    uint64_t turns = last > cpu->cycles ? (last - 1 - cpu->cycles) / turn : 0;
    cpu->cycles += turns > 1 ? (turns - 1) * turn : 0;
}

static Stop look_for_loop(Idle *idle, Soc *soc, uint64_t deadline)
{
    Cpu *cpu = &soc->cpu;
    const Snapshot first = take_snapshot(soc);
    uint64_t turn_began = cpu->cycles;
    unsigned turns = 0;
    Stop stop = STOP_WATCH;
    soc->steady_until = TIME_NEVER;
    soc->last_read.block = NULL;
    cpu->watch = cpu->next;
    for (unsigned visits = 0; visits < MOST_VISITS && turns < TURNS_TO_BE_SURE; visits++) {
        stop = cpu_run(cpu, deadline);
        if (stop != STOP_WATCH || soc->changes != first.changes || soc->steady_until <= soc->now) {
            break;
        }
        Snapshot shot = take_snapshot(soc);
        bool is_as_before = memcmp(&shot, &first, sizeof shot) == 0;
        if (is_as_before && ++turns == TURNS_TO_BE_SURE) {
            skip_turns(idle, soc, cpu->cycles - turn_began);
        } else if (is_as_before) {
            turn_began = cpu->cycles;
        }
    }
    cpu->watch = NO_WATCH;
    soc->steady_until = 0;
    /* A look that began in a handler says nothing of what it interrupted. */
    if (turns == TURNS_TO_BE_SURE || stop == STOP_RETURN) {
        idle->patience = turns == TURNS_TO_BE_SURE ? 0 : idle->patience;
    } else if (idle->patience < MOST_PATIENCE) {
        idle->patience = 2 * idle->patience + LEAST_PATIENCE;
    }
    return stop;
}

Stop idle_run(Idle *idle, Soc *soc, SimTime limit)
{
    uint64_t deadline = soc_cycles_at(soc, limit);
    uint64_t wanted = idle->patience + LEAST_PATIENCE;
    if (idle->waited >= wanted) {
        idle->waited = 0;
        return look_for_loop(idle, soc, deadline < LONGEST_LOOK ? deadline : LONGEST_LOOK);
    }
    uint64_t left = wanted - idle->waited;
    Stop stop = cpu_run(&soc->cpu, deadline < left ? deadline : left);
    /* Firmware that sleeps needs no help. */
    idle->waited = stop == STOP_WFI || stop == STOP_WFE ? 0 : idle->waited + soc->cpu.cycles;
    return stop;
}
