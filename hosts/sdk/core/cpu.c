#include "hosts/sdk/core/cpu.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

/* ASSUMED: a block of the host's code stands for about four cycles of a 32-bit MCU, and for no
 * fewer or more than these. The slow bound is that of a build with no optimiser and slow flash. */
static const Cost BLOCK = {3, 10};

/* An interrupt is late by at most this many blocks. */
enum { BLOCKS_AT_ONCE = 256 };

/* A loop that only polls is let skip ahead by this share of the time that it has waited. */
enum { POLL_SHARE = 64 };
#define POLL_PATIENCE (100 * MCU_US)
#define LONGEST_SKIP (100 * MCU_US)

/* A loop of one block that has lasted this long is taken for `while (1)`. */
#define ENDLESS (3 * MCU_S)
#define DOZE (10 * MCU_MS)

unsigned segsim_cpu_cycles_due;

static struct {
    McuOptions given;
    const char *title;
    uint32_t hertz;
    double cycle; /* in picoseconds */
    bool has_told_clock;
    unsigned blocks;
    Cost calls;
    const void *block;
    bool has_moved_on; /* to another block, since `moved_at` */
    McuTime moved_at, polling_since;
    Alarm *alarms; /* the earliest first */
    bool is_masked, in_interrupt;
} cpu;

/* ---- The clock ---- */

void segsim_cpu_set_clock(const char *title, uint32_t hertz)
{
    cpu.title = title;
    cpu.hertz = cpu.given.hertz ? cpu.given.hertz : hertz;
    cpu.cycle = (double)MCU_S / cpu.hertz;
}

uint32_t segsim_cpu_hertz(void)
{
    return cpu.hertz;
}

uint64_t segsim_cpu_ticks(McuTime duration, uint32_t hertz)
{
    return (uint64_t)(duration / MCU_S) * hertz +
           (uint64_t)((double)(duration % MCU_S) * hertz / (double)MCU_S);
}

McuTime segsim_cpu_time(uint64_t ticks, uint32_t hertz)
{
    const uint64_t longest_seconds = 1000000;
    uint64_t seconds = ticks / hertz < longest_seconds ? ticks / hertz : longest_seconds;
    /* Rounded up, so that the count has been reached by then. */
    return (McuTime)seconds * MCU_S + (McuTime)((double)(ticks % hertz) * (double)MCU_S / hertz) +
           1;
}

/* ---- Interrupts ---- */

void segsim_cpu_set_alarm(Alarm *alarm, McuTime due)
{
    Alarm **link = &cpu.alarms;
    while (*link && *link != alarm) {
        link = &(*link)->next;
    }
    *link = *link ? alarm->next : NULL;
    alarm->due = due;
    for (link = &cpu.alarms; *link && (*link)->due <= due;) {
        link = &(*link)->next;
    }
    if (due != MCU_NEVER) {
        alarm->next = *link;
        *link = alarm;
    }
}

bool segsim_cpu_can_switch(void)
{
    return !cpu.is_masked && !cpu.in_interrupt;
}

McuTime segsim_cpu_next_alarm(void)
{
    return cpu.alarms && segsim_cpu_can_switch() ? cpu.alarms->due : MCU_NEVER;
}

void segsim_cpu_pay(void)
{
    double exact = segsim_cpu_cycles_due;
    double fast = cpu.blocks * BLOCK.fast + cpu.calls.fast;
    double slow = cpu.blocks * BLOCK.slow + cpu.calls.slow;
    segsim_cpu_cycles_due = cpu.blocks = 0;
    cpu.calls = (Cost){0};
    segsim_mcu_pass((McuTime)((exact + fast) * cpu.cycle));
    segsim_mcu_doubt((McuTime)((slow - fast) * cpu.cycle));
}

static void watch(void)
{
    if (segsim_platform.watch) {
        segsim_platform.watch();
    }
}

static void run_until(McuTime time)
{
    for (McuTime due; (due = segsim_cpu_next_alarm()) <= time || due <= segsim_mcu_now();) {
        Alarm *alarm = cpu.alarms;
        segsim_mcu_pass_until(due);
        segsim_cpu_set_alarm(alarm, MCU_NEVER);
        cpu.in_interrupt = true;
        alarm->ring(alarm);
        watch();
        segsim_cpu_pay();
        cpu.in_interrupt = false;
        if (segsim_platform.schedule) {
            segsim_platform.schedule();
        }
    }
    segsim_mcu_pass_until(time);
}

int segsim_cpu_mask(int masked)
{
    bool was_masked = cpu.is_masked;
    cpu.is_masked = masked;
    return was_masked;
}

/* ---- Taking time ---- */

void segsim_cpu_settle(void)
{
    if (!cpu.has_told_clock) {
        cpu.has_told_clock = true;
        segsim_mcu_remark("built for the host, and timed as %s at %g MHz", cpu.title,
                          (double)cpu.hertz / MHZ);
    }
    segsim_cpu_pay();
}

static void enter(Cost cost)
{
    watch();
    cpu.calls.fast += cost.fast;
    cpu.calls.slow += cost.slow;
    segsim_cpu_pay();
    run_until(0);
}

void segsim_cpu_call(Cost cost)
{
    enter(cost);
    cpu.polling_since = MCU_NEVER;
}

void segsim_cpu_pin_call(Cost cost)
{
    segsim_cpu_call(cpu.given.pin_time ? (Cost){0} : cost);
    segsim_mcu_pass(cpu.given.pin_time);
}

McuTime segsim_cpu_poll(Cost cost)
{
    enter(cost);
    segsim_mcu_saw_timer();
    McuTime now = segsim_mcu_now();
    cpu.polling_since = now < cpu.polling_since ? now : cpu.polling_since;
    McuTime skip = (now - cpu.polling_since) / POLL_SHARE;
    if (now - cpu.polling_since > POLL_PATIENCE) {
        run_until(now + (skip < LONGEST_SKIP ? skip : LONGEST_SKIP));
    }
    return segsim_mcu_now();
}

void segsim_cpu_wait_until(McuTime time)
{
    segsim_cpu_call((Cost){0});
    run_until(time);
}

void segsim_cpu_wait(McuTime duration)
{
    segsim_cpu_call((Cost){0});
    run_until(segsim_mcu_now() + duration);
}

int segsim_cpu_input_by(McuTime latest)
{
    int byte = segsim_mcu_input();
    for (; byte < 0 && segsim_mcu_now() < latest; byte = segsim_mcu_input()) {
        McuTime next_look = segsim_mcu_now() + MCU_MS;
        segsim_cpu_wait_until(next_look < latest ? next_look : latest);
    }
    return byte < 0 ? -1 : byte;
}

void segsim_cpu_spend(unsigned cycles)
{
    watch();
    segsim_cpu_cycles_due += cycles;
}

void segsim_cpu_doze(void)
{
    segsim_cpu_call((Cost){0});
    McuTime latest = segsim_mcu_now() + DOZE;
    run_until(cpu.alarms && cpu.alarms->due < latest ? cpu.alarms->due : latest);
}

/* NOLINTNEXTLINE(bugprone-reserved-identifier): -fsanitize-coverage=trace-pc calls this. */
void __sanitizer_cov_trace_pc(void)
{
    const void *block = __builtin_return_address(0);
    cpu.has_moved_on |= block != cpu.block;
    cpu.block = block;
    watch();
    if (++cpu.blocks < BLOCKS_AT_ONCE) {
        return;
    }
    segsim_cpu_pay();
    McuTime now = segsim_mcu_now();
    cpu.moved_at = cpu.has_moved_on ? now : cpu.moved_at;
    if (now - cpu.moved_at > ENDLESS) {
        segsim_mcu_remark("it sat in one small loop for seconds; time went on faster there");
        now += DOZE;
    }
    run_until(now);
    cpu.block = block;
    cpu.has_moved_on = false;
}

/* ---- Starting ---- */

static void explain_fault(int signal_number, siginfo_t *cause, void *context)
{
    (void)context;
    /* Where a Cortex-M, an RP2040 and an ESP32 have their peripherals. */
    const uintptr_t first_register = 0x3FF00000;
    uintptr_t address = (uintptr_t)cause->si_addr;
    if (address >= first_register && address <= UINT32_MAX) {
        segsim_mcu_hint("--sdk has no memory map. Build the firmware for its part, and run that "
                        "with --arm.");
        segsim_mcu_crash("used the register at 0x%08lX by its address", (unsigned long)address);
    }
    raise(signal_number);
}

static void finish(void)
{
    watch();
    segsim_cpu_pay();
}

/* Before any constructor of the firmware's. */
__attribute__((constructor(101))) static void start(void)
{
    cpu.given = segsim_mcu_open(MCU_HOSTED);
    cpu.polling_since = MCU_NEVER;
    segsim_platform.start(cpu.given.name);
    segsim_mcu_connect(&segsim_platform.pins);
    segsim_mcu_take_stdout();
    segsim_mcu_watch_for_spins(segsim_cpu_wait);
    struct sigaction on_fault;
    /* A sanitizer's own report says more. */
    if (sigaction(SIGSEGV, NULL, &on_fault) == 0 && on_fault.sa_handler == SIG_DFL) {
        on_fault = (struct sigaction){.sa_sigaction = explain_fault,
                                      .sa_flags = (int)(SA_SIGINFO | SA_RESETHAND)};
        sigaction(SIGSEGV, &on_fault, NULL);
    }
    atexit(finish);
}
