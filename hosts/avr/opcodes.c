#include "hosts/avr/opcodes.h"

#include "sim/bits.h"

#include <limits.h>

typedef struct {
    uint16_t mask, pattern;
} Encoding;

static const Encoding OUT = {0xF800, 0xB800};
static const Encoding SBI = {0xFF00, 0x9A00};
static const Encoding CBI = {0xFF00, 0x9800};
static const Encoding SBIC_OR_SBIS = {0xFD00, 0x9900};
static const Encoding SBRC_OR_SBRS = {0xFC08, 0xFC00};
static const Encoding BST = {0xFE08, 0xFA00};
static const Encoding LDS = {0xFE0F, 0x9000};
static const Encoding AND = {0xFC00, 0x2000};
static const Encoding ANDI = {0xF000, 0x7000};

enum { BIT = 0x0007, RD = 0x01F0, UPPER_RD = 0x00F0, FIRST_UPPER_REGISTER = 16 };
enum { LOW_NIBBLE = 0x000F, K_HIGH = 0x0F00, RR_HIGH = 0x0200, NIBBLE_BITS = 4 };
/* A compiler may put a few unrelated instructions between a read and its test. */
enum { LOOK_AHEAD = 3 };

static unsigned word_at(const uint8_t *code, unsigned index)
{
    return code[2 * index] | (unsigned)code[2 * index + 1] << CHAR_BIT;
}

static bool is(unsigned word, Encoding encoding)
{
    return (word & encoding.mask) == encoding.pattern;
}

static uint8_t named_bit(unsigned word)
{
    return (uint8_t)(1U << field(word, BIT));
}

static unsigned split_field(unsigned word, unsigned high)
{
    return field(word, high) << NIBBLE_BITS | field(word, LOW_NIBBLE);
}

unsigned opcode_write_cycles(const uint8_t *code)
{
    return is(word_at(code, 0), OUT) ? 1 : 2;
}

bool opcode_writes_one_bit(const uint8_t *code, uint8_t *bits)
{
    unsigned word = word_at(code, 0);
    *bits = is(word, SBI) ? named_bit(word) : 0;
    return is(word, SBI) || is(word, CBI);
}

bool opcode_tested_bits(const uint8_t *code, const uint8_t *registers, uint8_t *bits)
{
    unsigned read = word_at(code, 0);
    if (is(read, SBIC_OR_SBIS) || is(read, SBI) || is(read, CBI)) {
        *bits = is(read, SBIC_OR_SBIS) ? named_bit(read) : 0;
        return true;
    }
    unsigned holder = field(read, RD);
    unsigned first = is(read, LDS) ? 2 : 1;
    for (unsigned index = first; index < first + LOOK_AHEAD; index++) {
        unsigned word = word_at(code, index);
        unsigned rd = field(word, RD);
        unsigned rr = split_field(word, RR_HIGH);
        if ((is(word, SBRC_OR_SBRS) || is(word, BST)) && rd == holder) {
            *bits = named_bit(word);
            return true;
        }
        if (is(word, ANDI) && FIRST_UPPER_REGISTER + field(word, UPPER_RD) == holder) {
            *bits = (uint8_t)split_field(word, K_HIGH);
            return true;
        }
        /* Any later, the other register may have changed. */
        if (is(word, AND) && index == first && (rd == holder) != (rr == holder)) {
            *bits = registers[rd == holder ? rr : rd];
            return true;
        }
    }
    return false;
}
