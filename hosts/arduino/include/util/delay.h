#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(bugprone-reserved-identifier): avr-libc's names */
void _delay_us(double microseconds);
void _delay_ms(double milliseconds);
/* NOLINTEND(bugprone-reserved-identifier) */

#ifdef __cplusplus
}
#endif
