#pragma once

/* Firmware that is built for the host, but takes a microcontroller's time. The compiler calls in at
 * each block of its code, and each call of the SDK adds its own cost.
 *
 * These names end up beside the user's, and so have a prefix. */

#include "hosts/mcu/mcu.h"

#include <segsim_sdk.h>

#define MHZ 1000000U

/* In cycles, at the two bounds. */
typedef struct {
    unsigned fast, slow;
} Cost;

/* What each SDK defines. */
typedef struct {
    McuPinNames pins;
    const char *output_hint; /* how a pin is made an output */
    /* Given --mcu, which may be empty. It must call segsim_cpu_set_clock(). */
    void (*start)(const char *part);
    /* Acts on what the firmware has stored in registers. May be NULL. */
    void (*watch)(void);
    /* Called outside interrupts whenever time has passed. May be NULL. */
    void (*schedule)(void);
} Platform;

/* The one call upwards: a program links one platform, which the core asks for its pins. */
extern const Platform segsim_platform;

/* --freq overrules `hertz`. `title` is for the report, as "an STM32F1". */
void segsim_cpu_set_clock(const char *title, uint32_t hertz);
uint32_t segsim_cpu_hertz(void);
/* Cycles of a clock in a time, and the reverse. */
uint64_t segsim_cpu_ticks(McuTime duration, uint32_t hertz);
McuTime segsim_cpu_time(uint64_t ticks, uint32_t hertz);

/* Brings the MCU's time up to the code that has run. */
void segsim_cpu_pay(void);
/* The same before a pin moves. The first time, it tells the user what the clock is. */
void segsim_cpu_settle(void);
/* Every call of the SDK starts with one of these. --pin-time replaces the cost of the second. */
void segsim_cpu_call(Cost cost);
void segsim_cpu_pin_call(Cost cost);
/* For a call that only reads a timer. Returns the time. */
McuTime segsim_cpu_poll(Cost cost);
/* Interrupts are served meanwhile. */
void segsim_cpu_wait_until(McuTime time);
void segsim_cpu_wait(McuTime duration);
/* The next byte from the console, or -1 if none has come by then. */
int segsim_cpu_input_by(McuTime latest);

/* An interrupt at a time. Zero it, and set `ring`. */
typedef struct Alarm Alarm;
struct Alarm {
    void (*ring)(Alarm *alarm);
    McuTime due;
    Alarm *next;
};

/* It rings once. MCU_NEVER takes it off. */
void segsim_cpu_set_alarm(Alarm *alarm, McuTime due);
/* Outside interrupts and critical sections, where another task may run. */
bool segsim_cpu_can_switch(void);
/* MCU_NEVER unless so. */
McuTime segsim_cpu_next_alarm(void);
