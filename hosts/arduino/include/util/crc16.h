#pragma once

#include <stdint.h>

static inline uint16_t crc_lowest_bit_first(uint16_t crc, uint8_t data, uint16_t polynomial)
{
    crc ^= data;
    for (int place = 0; place < 8; place++) {
        crc = crc & 1 ? crc >> 1 ^ polynomial : crc >> 1;
    }
    return crc;
}

static inline uint16_t crc_highest_bit_first(uint16_t crc, uint8_t data, uint16_t polynomial)
{
    crc ^= (uint16_t)(data << 8);
    for (int place = 0; place < 8; place++) {
        crc = (uint16_t)(crc & 0x8000 ? crc << 1 ^ polynomial : crc << 1);
    }
    return crc;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): avr-libc's names */
#define _crc16_update(crc, data) crc_lowest_bit_first(crc, data, 0xA001)
#define _crc_ccitt_update(crc, data) crc_lowest_bit_first(crc, data, 0x8408)
#define _crc_xmodem_update(crc, data) crc_highest_bit_first(crc, data, 0x1021)
#define _crc_ibutton_update(crc, data) ((uint8_t)crc_lowest_bit_first((uint8_t)(crc), data, 0x8C))
#define _crc8_ccitt_update(crc, data)                                                              \
    ((uint8_t)(crc_highest_bit_first((crc) << 8, data, 0x0700) >> 8))
/* NOLINTEND(bugprone-reserved-identifier) */
