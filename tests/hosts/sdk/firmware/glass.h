#pragma once

/* What the SDKs' test firmware sends, whichever calls it uses. */

#include <stdint.h>

/* An AiP16C22 with the clock panel: 12:34:56 from address 0, and the display on. */
enum { ADDRESS = 0x3F };
static const uint8_t DIGITS[23] = {0x00, 0x06, 0xDB, 0x4F, 0x66, 0x6D, 0x7D};
static const uint8_t DISPLAY_ON[] = {0x8C};

/* A PDC-6X1, in frames of whole bytes, highest bit first. The first is 100 and five commands:
 * 1/3 bias with 4 COMs, SYS EN three times, and LCD ON. The second is 101, address 0, 123456 from
 * the right, and seven bits of padding. */
static const uint8_t COMMANDS[] = {0x85, 0x20, 0x10, 0x08, 0x04, 0x06};
static const uint8_t CELLS[] = {0xA0, 0x2F, 0xAD, 0xB1, 0xBD, 0x1F, 0x30, 0x00};

#ifdef SET_CS
static void send_frame(const uint8_t *bytes, unsigned bits)
{
    SET_CS(0);
    PAUSE();
    for (unsigned i = 0; i < bits; i++) {
        SET_WR(0);
        SET_DATA(bytes[i / 8] << i % 8 & 0x80);
        PAUSE();
        SET_WR(1);
        PAUSE();
    }
    SET_CS(1);
    PAUSE();
}

static void show_by_hand(void)
{
    send_frame(CELLS, 3 + 6 + 48);
    send_frame(COMMANDS, 3 + 5 * 9);
}
#endif
