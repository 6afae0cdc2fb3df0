#pragma once

/* Running the AVR, and answering what its code asks through firmware/segsim_mail.h. */

#include "hosts/avr/mcu.h"

/* For simavr's logger. It prints nothing, and notes what explains a crash. */
void mailbox_log(avr_t *avr, int level, const char *format, va_list arguments);
/* Returns when the code declares a driver or has a result, and not if it crashes or stops. */
void mailbox_run(Mcu *mcu);
