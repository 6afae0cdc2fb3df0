#include "io/encoding.h"

#include "io/utf8.h"
#include "sim/macros.h"

enum {
    REPLACEMENT = 0xFFFD,
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_MASK = 0x3FF,
    LAST_CODE_POINT = 0x10FFFF,
    UNITS_INSPECTED = 256,
};

static uint32_t unit_at(Encoding encoding, const char *bytes)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit_size; i++) {
        unit = unit << 8 | (uint8_t)bytes[encoding.big_endian ? i : encoding.unit_size - 1 - i];
    }
    return unit;
}

/* Every format that we read is mostly ASCII. */
static bool reads_as_text(Encoding encoding, const char *bytes, size_t size)
{
    size_t units = size / encoding.unit_size;
    if (units > 0 && unit_at(encoding, bytes) == BYTE_ORDER_MARK) {
        return true;
    }
    units = units < UNITS_INSPECTED ? units : UNITS_INSPECTED;
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        uint32_t unit = unit_at(encoding, bytes + i * encoding.unit_size);
        ascii += unit >= '\t' && unit <= '~';
    }
    return ascii > units / 2;
}

Encoding encoding_detect(const char *bytes, size_t size)
{
    /* UTF-32 first: its little-endian mark starts with UTF-16's. */
    static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < LENGTH(wide); i++) {
        if (reads_as_text(wide[i], bytes, size)) {
            return wide[i];
        }
    }
    return (Encoding){1, false};
}

static uint32_t from_windows_1252(uint8_t byte)
{
    /* The rest of the code page is Latin-1, which is the start of Unicode. */
    static const uint16_t from_0x80[] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
    };
    size_t index = byte - 0x80U;
    return index < LENGTH(from_0x80) ? from_0x80[index] : byte;
}

static bool is_among(uint32_t unit, uint32_t surrogates)
{
    return unit - surrogates <= SURROGATE_MASK;
}

size_t encoding_decode(Encoding encoding, const char *bytes, size_t size, uint32_t *code_point)
{
    if (encoding.unit_size == 1) {
        size_t length = utf8_decode(bytes, code_point);
        if (length > 0) {
            return length;
        }
        *code_point = from_windows_1252((uint8_t)bytes[0]);
        return 1;
    }
    if (size < encoding.unit_size) {
        *code_point = REPLACEMENT;
        return size;
    }
    uint32_t unit = unit_at(encoding, bytes);
    if (encoding.unit_size == 2 && size >= 4 && is_among(unit, HIGH_SURROGATES)) {
        uint32_t low = unit_at(encoding, bytes + 2);
        if (is_among(low, LOW_SURROGATES)) {
            *code_point = 0x10000 + ((unit & SURROGATE_MASK) << 10 | (low & SURROGATE_MASK));
            return 4;
        }
    }
    bool broken =
        unit > LAST_CODE_POINT || is_among(unit, HIGH_SURROGATES) || is_among(unit, LOW_SURROGATES);
    *code_point = broken ? REPLACEMENT : unit;
    return encoding.unit_size;
}
