#include "hosts/avr/mcu.h"

#include <string.h>

void mcu_call_at(Mcu *mcu, SimTime time, avr_cycle_timer_t timer)
{
    avr_cycle_count_t cycle =
        (avr_cycle_count_t)scale_up(time, mcu->frequency, TIME_S * FREQUENCY_HZ);
    avr_cycle_count_t now = mcu->avr->cycle;
    avr_cycle_timer_register(mcu->avr, cycle > now ? cycle - now : 1, timer, mcu);
}

avr_io_t *mcu_module(const Mcu *mcu, const char *kind, const avr_io_t *after)
{
    avr_io_t *module = after ? after->next : mcu->avr->io_port;
    while (module && strcmp(module->kind, kind) != 0) {
        module = module->next;
    }
    return module;
}

RegisterWriter mcu_take_register(Mcu *mcu, avr_io_addr_t address, avr_io_write_t write,
                                 void *context)
{
    avr_io_addr_t index = AVR_DATA_TO_IO(address);
    RegisterWriter old = {mcu->avr->io[index].w.c, mcu->avr->io[index].w.param};
    mcu->avr->io[index].w.c = write;
    mcu->avr->io[index].w.param = context;
    return old;
}
