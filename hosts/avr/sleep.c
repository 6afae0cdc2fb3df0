/* simavr has one sleep mode, in which every timer runs and may wake the CPU. Power-down, power-save
 * and standby stop them, so their interrupts are held off until something else wakes it. ASSUMED: a
 * timer that can take a watch crystal runs on in any mode. The ADC's mode is left as Idle, since
 * simavr does not start the conversion that would end it. */

#include "hosts/avr/mcu.h"

#include <avr_timer.h>

static void hold(Mcu *mcu, const avr_int_vector_t *vector)
{
    if (mcu->held_count < MAX_HELD_INTERRUPTS && avr_regbit_get(mcu->avr, vector->enable)) {
        mcu->held[mcu->held_count++] = vector->enable;
        avr_regbit_clear(mcu->avr, vector->enable);
    }
}

void sleep_begin(Mcu *mcu)
{
    if (!(mcu->avr->data[mcu->sleep_mode.address] & mcu->sleep_mode.mask)) {
        return;
    }
    for (avr_io_t *module = NULL; (module = mcu_module(mcu, "timer", module));) {
        const avr_timer_t *timer = (const avr_timer_t *)module;
        if (!timer->as2.reg) {
            hold(mcu, &timer->overflow);
            hold(mcu, &timer->icr);
            for (size_t i = 0; i < AVR_TIMER_COMP_COUNT; i++) {
                hold(mcu, &timer->comp[i].interrupt);
            }
        }
    }
}

void sleep_end(Mcu *mcu)
{
    while (mcu->held_count > 0) {
        avr_regbit_set(mcu->avr, mcu->held[--mcu->held_count]);
    }
}
