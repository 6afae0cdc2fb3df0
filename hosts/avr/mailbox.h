#pragma once

/* Running the AVR, and answering what its code asks through firmware/segsim_mail.h. */

#include "hosts/avr/mcu.h"

/* Returns when the code declares a driver or has a result, and not if it crashes or stops. */
void mailbox_run(Mcu *mcu);
