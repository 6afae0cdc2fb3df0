#include "hosts/mcu/state.h"

#include <stdio.h>

McuState the_mcu;

void state_advance(McuTime time)
{
    Segsim *chip = the_mcu.chip;
    McuTime step = time_max(time_min(time, 2 * TIME_LIMIT) - the_mcu.now, 0);
    the_mcu.now += step;
    chip->owed += time_min(step, TIME_LIMIT);
    chip->was_busy = true;
    if (chip->owed >= LONGEST_SILENCE) {
        handle_post(chip, (LinkMessage){.kind = LINK_WAIT}, NULL);
    }
}

void state_send_doubt(void)
{
    McuTime nanoseconds = time_min((the_mcu.doubt.total + TIME_NS - 1) / TIME_NS, UINT32_MAX);
    if (nanoseconds > 0) {
        LinkMessage message = {.kind = LINK_DOUBT, .value = (uint32_t)nanoseconds};
        handle_post(the_mcu.chip, message, NULL);
    }
    the_mcu.doubt = (Doubt){0};
}

void state_advise(const char *hint, int64_t rate)
{
    /* Any finding about this rate has been raised by then. */
    enum { ENOUGH_TIMES = 64 };
    the_mcu.times_advised = rate == the_mcu.advised_rate ? the_mcu.times_advised : 0;
    the_mcu.advised_rate = rate;
    if (hint && the_mcu.times_advised < ENOUGH_TIMES) {
        the_mcu.times_advised++;
        LinkMessage message = {.kind = LINK_ADVICE, .length = handle_text_length(hint)};
        handle_post(the_mcu.chip, message, hint);
    }
}

PinName state_pin_name(int pin)
{
    PinName name = {""};
    if (pin != MCU_NO_PIN && the_mcu.names.name) {
        the_mcu.names.name((unsigned)pin, name.text);
        name.text[sizeof name.text - 1] = '\0';
    } else if (pin != MCU_NO_PIN) {
        snprintf(name.text, sizeof name.text, "%d", pin);
    }
    return name;
}
