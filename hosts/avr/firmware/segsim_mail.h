#pragma once

/* How code on the simulated AVR talks to segsim-avr, which compiles this file too. The code fills
 * in a variable and waits; segsim-avr finds that by its name, answers in place, and clears `kind`.
 */

#include <stdint.h>

#define SEGSIM_MAIL_NAME "segsim_mail"

enum {
    MAIL_NONE,
    MAIL_PRINT,   /* a character */
    MAIL_INPUT,   /* answered with a character, or a negative number */
    MAIL_WIRE,    /* a SegsimPin, and an Arduino pin */
    MAIL_DECLARE, /* `driver`, with its packages as the text. Answered with a call, */
    MAIL_RESULT,  /* as this is: what the callback returned, and the pixel that it read */
};

/* A SegsimDriver's callbacks. */
enum {
    MAIL_INIT,
    MAIL_SET_PIXEL,
    MAIL_CLEAR,
    MAIL_FLUSH,
    MAIL_SET_DISPLAY,
    MAIL_SET_BLINK,
    MAIL_SET_CONTRAST,
    MAIL_SET_DRIVE,
    MAIL_READ_PIXEL,
    MAIL_SET_WATCHDOG,
    MAIL_FEED_WATCHDOG,
    MAIL_HAS_PIXEL,
    MAIL_PRINT_TEXT,
    MAIL_PRINT_NUMBER,
    MAIL_SET_ICON,
    MAIL_WRITE_RAM,
    MAIL_CALL_COUNT
};

enum { MAIL_TEXT_BYTES = 64 };

typedef struct __attribute__((packed)) {
    uint8_t kind, call;
    int16_t numbers[3];
    float real;
    char text[MAIL_TEXT_BYTES];
    struct __attribute__((packed)) {
        uint8_t has[MAIL_CALL_COUNT];
        uint8_t reports_errors, first_digit, digit_count;
        int16_t faintest, strongest;
        float min_vdd, max_vdd;
    } driver;
} SegsimMail;

#ifdef __AVR__
#ifdef __cplusplus
extern "C" {
#endif

extern SegsimMail segsim_mail;

/* Returns the answer's first number. */
int16_t segsim_post(uint8_t kind, int16_t first, int16_t second);

#ifdef __cplusplus
}
#endif
#endif
