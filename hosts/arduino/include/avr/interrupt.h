#pragma once

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

void cli(void);
void sei(void);
bool segsim_interrupts_on(void);

#ifdef __cplusplus
}

/* Only its top bit, for `uint8_t old = SREG; cli(); ...; SREG = old;`. */
extern struct StatusRegister {
    operator unsigned char() const;
    StatusRegister &operator=(unsigned char value);
} SREG;
#endif
