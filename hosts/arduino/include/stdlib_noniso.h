#pragma once

/* What avr-libc adds to <stdlib.h> and <string.h>. */

#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

char *itoa(int value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);

char *strupr(char *text);
char *strlwr(char *text);
char *strrev(char *text);
#if defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 38
#define SEGSIM_SUPPLIES_STRLCPY
size_t strlcpy(char *target, const char *source, size_t size);
size_t strlcat(char *target, const char *source, size_t size);
#endif

#ifdef __cplusplus
}
#endif
