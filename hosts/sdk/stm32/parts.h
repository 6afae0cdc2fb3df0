#pragma once

/* What the STM32's files share. */

#include "hosts/sdk/core/pads.h"

#include <segsim_stm32.h>

/* ASSUMED: from the usual code for each, with and without an optimiser and flash wait states. */
#define REGISTER_COST ((Cost){2, 6})
#define CALL_COST ((Cost){8, 36})
#define DRIVER_COST ((Cost){40, 300})

typedef struct {
    const char *name, *title;
    uint32_t top_hertz, hsi_hertz;
    uint32_t apb1_divider, apb2_divider; /* at that speed */
    bool has_i2c_timing;                 /* the second generation of I2C */
    bool i2c_is_on_hsi;
} Family;

const Family *segsim_rcc_family(void);
/* Whether --mcu or a header says so, and the F1 does not merely stand in. */
bool segsim_rcc_is_f1(void);
void segsim_rcc_start(const char *part);
/* A timer's clock is twice that of a divided bus. */
uint32_t segsim_rcc_timer_hertz(int bus);

/* Each acts on what the firmware has stored in its registers. */
void segsim_gpio_watch(void);
void segsim_timers_watch(void);

/* The firmware is about to read or write there, which may be anywhere. */
void segsim_gpio_before_access(const void *address);

/* Of these pins, such as "PA5 PB3", one that is given to a peripheral: the one that is wired to the
 * chip, or else the first. MCU_NO_PIN if none is. */
int segsim_gpio_find_alternate(const char *names);
