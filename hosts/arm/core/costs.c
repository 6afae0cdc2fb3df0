#include "hosts/arm/core/costs.h"

typedef enum {
    SIMPLE,
    LOAD,
    LITERAL, /* a load from the code */
    STORE,
    LIST, /* a cycle more for each register */
    PAIR,
    CALL,
    ACCUMULATE,
    LONG_MULTIPLY,
    DIVIDE,
    TABLE_BRANCH,
    IF_THEN,
    SYSTEM,
    FLOAT,
    FLOAT_DIVIDE,
    FLOAT_LIST,
    CLASS_COUNT
} Class;

/* A 32-bit instruction's first halfword is in the high half here, as the manuals print it. */
typedef struct {
    uint32_t mask, value;
    Class class;
    uint32_t list; /* the bits that count its registers */
} Pattern;

static const Pattern NARROW[] = {
    {0xF800, 0x4800, LITERAL, 0},
    {0xFE00, 0x5600, LOAD, 0},
    {0xF800, 0x5800, LOAD, 0},
    {0xF800, 0x5000, STORE, 0},
    {0xE800, 0x6800, LOAD, 0},
    {0xE800, 0x6000, STORE, 0},
    {0xE800, 0x8800, LOAD, 0},
    {0xE800, 0x8000, STORE, 0},
    {0xF600, 0xB400, LIST, 0x1FF},
    {0xF000, 0xC000, LIST, 0xFF},
    {0xFF0F, 0xBF00, SIMPLE, 0},
    {0xFF00, 0xBF00, IF_THEN, 0},
    {0, 0, SIMPLE, 0},
};

static const Pattern WIDE[] = {
    {0xF800D000, 0xF000D000, CALL, 0},
    {0xFF80D000, 0xF3808000, SYSTEM, 0},
    {0xFFF0FFE0, 0xE8D0F000, TABLE_BRANCH, 0},
    {0xFE400000, 0xE8000000, LIST, 0xFFFF},
    {0xFF600000, 0xE8400000, STORE, 0}, /* the exclusive accesses */
    {0xFE400000, 0xE8400000, PAIR, 0},
    {0xFE1F0000, 0xF81F0000, LITERAL, 0},
    {0xFE100000, 0xF8100000, LOAD, 0},
    {0xFE100000, 0xF8000000, STORE, 0},
    {0xFFD000F0, 0xFB9000F0, DIVIDE, 0},
    {0xFF800000, 0xFB800000, LONG_MULTIPLY, 0},
    {0xFF80F000, 0xFB00F000, SIMPLE, 0},
    {0xFF800000, 0xFB000000, ACCUMULATE, 0},
    {0xFFB00E50, 0xEE800A00, FLOAT_DIVIDE, 0},
    {0xFFBF0ED0, 0xEEB10AC0, FLOAT_DIVIDE, 0}, /* VSQRT */
    {0xFF200E00, 0xED000A00, LOAD, 0},
    {0xFFE00E00, 0xEC400A00, FLOAT, 0},
    {0xFE000E00, 0xEC000A00, FLOAT_LIST, 0xFF},
    {0xFF000E00, 0xEE000A00, FLOAT, 0},
    {0, 0, SIMPLE, 0},
};

typedef struct {
    uint8_t fast, slow;
} Range;

/* For ARMv6-M, then ARMv7-M; a class that is left out takes one cycle. ASSUMED: the
 * one-cycle multiplier. */
static const Range CYCLES[CLASS_COUNT][2] = {
    [LOAD] = {{2, 2}, {2, 3}},       [LITERAL] = {{2, 2}, {2, 3}},
    [STORE] = {{2, 2}, {1, 2}},      [LIST] = {{1, 2}, {1, 2}},
    [PAIR] = {{3, 3}, {3, 3}},       [CALL] = {{2, 2}, {1, 1}},
    [ACCUMULATE] = {{1, 1}, {1, 2}}, [LONG_MULTIPLY] = {{1, 1}, {1, 7}},
    [DIVIDE] = {{1, 1}, {2, 12}},    [TABLE_BRANCH] = {{1, 1}, {2, 3}},
    [IF_THEN] = {{1, 1}, {0, 1}},    [SYSTEM] = {{3, 4}, {1, 4}},
    [FLOAT] = {{1, 1}, {1, 3}},      [FLOAT_DIVIDE] = {{1, 1}, {1, 14}},
    [FLOAT_LIST] = {{1, 1}, {1, 2}},
};

enum { HALF_BITS = 16, HALF = 0xFFFF, FIRST_WIDE = 0xE800, LONGEST_FLOAT_LIST = 32 };

unsigned instruction_size(uint32_t code)
{
    return (code & HALF) >= FIRST_WIDE ? 4 : 2;
}

static uint32_t as_printed(uint32_t code)
{
    return instruction_size(code) == 2 ? code & HALF : code << HALF_BITS | code >> HALF_BITS;
}

static const Pattern *classify(uint32_t code)
{
    const Pattern *pattern = instruction_size(code) == 2 ? NARROW : WIDE;
    while ((as_printed(code) & pattern->mask) != pattern->value) {
        pattern++;
    }
    return pattern;
}

unsigned it_block_length(uint32_t code)
{
    return classify(code)->class == IF_THEN ? 4 - (unsigned)__builtin_ctz(code) : 0;
}

unsigned instruction_hint(uint32_t code)
{
    uint32_t printed = as_printed(code);
    unsigned hint = (printed & ~0xF0U) == 0xBF00       ? printed >> 4 & 0xF
                    : (printed & ~0xFU) == 0xF3AF8000U ? printed & 0xF
                                                       : 0;
    return hint <= OPCODE_SEV ? hint : 0;
}

static uint8_t flags_of(uint32_t code)
{
    bool is_cps = (as_printed(code) & ~0x1FU) == 0xB660;
    bool is_msr = (as_printed(code) & 0xFFE0D000U) == 0xF3808000U;
    return COST_KNOWN | (is_cps || is_msr ? COST_UNMASKS : 0) |
           (instruction_hint(code) == OPCODE_SEV ? COST_SENDS_EVENT : 0);
}

/* ASSUMED: at worst nothing is prefetched or cached, so each line of the flash is waited for. */
static uint8_t stalls_of(const Family *family, uint32_t address, uint32_t code, Class class)
{
    if (!family->fetch_bytes || address >= RAM_AT) {
        return 0;
    }
    uint32_t last = address + instruction_size(code) - 1;
    bool starts_line = (address - 1) / family->fetch_bytes != last / family->fetch_bytes;
    return (uint8_t)(starts_line + (class == LITERAL || class == TABLE_BRANCH));
}

Cost instruction_cost(const Family *family, uint32_t address, uint32_t code, uint32_t before)
{
    const Pattern *pattern = classify(code);
    Class class = pattern->class;
    Range range = CYCLES[class][core_is_v7(family->core)];
    range = range.slow ? range : (Range){1, 1};
    unsigned doubt = range.slow - range.fast;
    unsigned cycles = range.fast;

    uint32_t list = as_printed(code) & pattern->list;
    cycles +=
        class == FLOAT_LIST ? list % (LONGEST_FLOAT_LIST + 1) : (unsigned)__builtin_popcount(list);
    Class earlier = classify(before)->class;
    bool is_pipelined = core_is_v7(family->core) && (class == LOAD || class == LITERAL) &&
                        (earlier == LOAD || earlier == LITERAL || earlier == STORE);
    bool may_be_port = family->core == CORTEX_M0_PLUS && (class == LOAD || class == STORE);
    if (is_pipelined || may_be_port) {
        cycles--;
        doubt++;
    }
    return (Cost){(uint8_t)cycles, (uint8_t)doubt, stalls_of(family, address, code, class),
                  flags_of(code)};
}

Cost jump_cost(const Family *family)
{
    static const Range refills[] = {[CORTEX_M0] = {2, 2},
                                    [CORTEX_M0_PLUS] = {1, 1},
                                    [CORTEX_M3] = {1, 3},
                                    [CORTEX_M4] = {1, 3}};
    Range refill = refills[family->core];
    return (Cost){refill.fast, (uint8_t)(refill.slow - refill.fast), family->fetch_bytes > 0, 0};
}

Cost exception_cost(const Family *family)
{
    /* From a tail-chain to a whole stacking. */
    return core_is_v7(family->core) ? (Cost){6, 6, 2, 0} : (Cost){11, 5, 2, 0};
}
