#include "io/utf8.h"

size_t utf8_decode(const char *text, uint32_t *code_point)
{
    static const uint32_t least_for_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80) {
        *code_point = bytes[0];
        return 1;
    }
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return 0;
    }
    size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t value = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = value >= 0xD800 && value <= 0xDFFF;
    if (value < least_for_length[length] || value > 0x10FFFF || surrogate) {
        return 0;
    }
    *code_point = value;
    return length;
}

uint32_t utf8_next(const char **text)
{
    uint32_t code_point = '?';
    size_t length = utf8_decode(*text, &code_point);
    *text += length ? length : 1;
    return code_point;
}

size_t utf8_encode(uint32_t code_point, char *text)
{
    static const uint8_t lead_for_length[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--) {
        text[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    text[0] = (char)(lead_for_length[length] | code_point);
    return length;
}

bool utf8_is_printable(uint32_t code_point)
{
    bool control = code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
    bool reorders_text = (code_point >= 0x2028 && code_point <= 0x202E) ||
                         (code_point >= 0x2066 && code_point <= 0x2069);
    return !control && !reorders_text && code_point != 0xFFFE && code_point != 0xFFFF;
}

uint32_t utf8_narrow(uint32_t code_point)
{
    const uint32_t ideographic_space = 0x3000;
    const uint32_t first = 0xFF01;
    if (code_point >= first && code_point <= first + '~' - '!') {
        return code_point - first + '!';
    }
    return code_point == ideographic_space ? ' ' : code_point;
}

void utf8_make_narrow(char *text)
{
    for (const char *rest = text; *rest;) {
        text += utf8_encode(utf8_narrow(utf8_next(&rest)), text);
    }
    *text = '\0';
}

void utf8_make_printable(char *text)
{
    while (*text) {
        uint32_t code_point = 0;
        size_t length = utf8_decode(text, &code_point);
        if (length > 0 && utf8_is_printable(code_point)) {
            text += length;
        } else {
            *text++ = '?';
        }
    }
}

size_t utf8_length(const char *text)
{
    size_t length = 0;
    uint32_t code_point;
    for (size_t bytes; *text && (bytes = utf8_decode(text, &code_point)); text += bytes) {
        length++;
    }
    return length;
}
