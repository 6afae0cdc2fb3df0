#include "run/unreadable.h"

#include "glass/glyphs.h"
#include "run/glance.h"
#include "sim/bits.h"

#include <string.h>

enum { NIBBLE_BITS = 4, NIBBLE_MASK = 0xF, MOST_NIBBLES = 2 * MAX_RAM_CELLS };

/* How much a reading is to be believed: the odds against its characters coming from random strokes.
 * About one drawing in nine on seven strokes is a numeral, and one in three a character. Firmware
 * does draw spinners and bars, so a mistake is asserted only on the evidence of two numerals. */
#define NUMERAL_ODDS 9.0
#define ONE_ODDS 4.0
#define LETTER_ODDS 2.7
#define STARBURST_ODDS 12.0
#define REPEAT_ODDS 1.5
#define CONVINCING_ODDS 25.0

/* A chip's RAM as nibbles, with the high half of a byte first. */
typedef struct {
    uint8_t at[MOST_NIBBLES];
    int count, per_cell;
    int first_used; /* the first that the panel shows */
} Nibbles;

static uint8_t nibble(const Nibbles *ram, int index)
{
    return ram->at[(index % ram->count + ram->count) % ram->count];
}

/* Each of these gives what was meant for a nibble, had the firmware made one mistake. */

static uint8_t reversed_nibbles(const Nibbles *ram, int index, int unused)
{
    (void)unused;
    return reverse_bits(nibble(ram, index), NIBBLE_BITS);
}

/* `odd` is for bytes that start at odd addresses of a RAM of nibbles. */
static uint8_t swapped_nibbles(const Nibbles *ram, int index, int odd)
{
    return odd && ram->per_cell > 1 ? ram->at[index] : nibble(ram, ((index + odd) ^ 1) - odd);
}

static uint8_t reversed_bytes(const Nibbles *ram, int index, int odd)
{
    return odd && ram->per_cell > 1 ? ram->at[index]
                                    : reverse_bits(swapped_nibbles(ram, index, odd), NIBBLE_BITS);
}

static uint8_t shifted(const Nibbles *ram, int index, int cells)
{
    return nibble(ram, index + cells * ram->per_cell);
}

enum { KEEP_SECOND = 1, FROM_FIRST_USED = 2, LOW_HALF_FIRST = 4 };

static uint8_t spread(const Nibbles *ram, int index, int how)
{
    int start = how & FROM_FIRST_USED ? ram->first_used : 0;
    int place = how & LOW_HALF_FIRST ? (index - start) ^ 1 : index - start;
    int kept = start + 2 * place + (how & KEEP_SECOND);
    if (index < start || (kept | 1) + 1 > ram->count) {
        return 0;
    }
    /* The other half of such a byte is empty. */
    return nibble(ram, start + ((kept - start) ^ 1)) ? 0 : nibble(ram, kept);
}

typedef struct {
    uint8_t (*meant)(const Nibbles *ram, int index, int argument);
    int first_argument, last_argument;
    const char *name, *remedy;
} Mistake;

static const Mistake MISTAKES[] = {
    {reversed_bytes, 0, 1, "the bits of each byte are reversed",
     "Send each byte with its other end first, or mirror the font table."},
    {reversed_nibbles, 0, 0, "the bits of each nibble are reversed",
     "Send each nibble with its other end first, or mirror the order of the COMs in the font "
     "table."},
    {swapped_nibbles, 0, 1, "the nibbles of each byte are swapped",
     "Send the two halves of each byte in the other order."},
    {shifted, 1, 1, "the address is off by one",
     "The data lands one address too high: start one lower."},
    {shifted, -1, -1, "the address is off by one",
     "The data lands one address too low: start one higher."},
    {shifted, 2, 2, "the address is off by two",
     "The data lands two addresses too high: start two lower."},
    {shifted, -2, -2, "the address is off by two",
     "The data lands two addresses too low: start two higher."},
    {spread, 0, KEEP_SECOND | FROM_FIRST_USED | LOW_HALF_FIRST, "a byte is sent for each nibble",
     "Send four bits for each nibble, or pack two into each byte."},
};

static Nibbles nibbles_of(const Chip *chip, const Panel *panel)
{
    int per_cell = (int)chip->model->cell_bits / NIBBLE_BITS;
    int count = (int)chip->model->ram_cells * per_cell;
    Nibbles ram = {.count = count, .per_cell = per_cell, .first_used = count};
    for (int i = 0; i < count; i++) {
        int shift = (per_cell - 1 - i % per_cell) * NIBBLE_BITS;
        ram.at[i] =
            (chip->ram[i / per_cell] & ~chip->undefined[i / per_cell]) >> shift & NIBBLE_MASK;
    }
    for (size_t i = 0; i < panel->segment_count; i++) {
        RamBit place;
        if (chip_locate(chip, panel->segments[i].com, panel->segments[i].seg, &place) &&
            (int)place.address * per_cell < ram.first_used) {
            ram.first_used = (int)place.address * per_cell;
        }
    }
    return ram;
}

typedef struct {
    unsigned unreadable;
    int strokes;
    double odds;
} Legibility;

/* Digits that show unwritten RAM are for `ram.undefined` to report. */
static Legibility judge(const Panel *panel, const Sight *sight)
{
    Legibility result = {.odds = 1};
    bool met[UINT8_MAX + 1] = {false};
    for (const Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        PartSight seen = part->kind == PART_DIGIT ? sight_part(sight, panel, part) : (PartSight){0};
        if (!seen.lit || seen.undefined || part->printed) {
            continue;
        }
        unsigned char character = glyph_read(part->digit, seen.lit).character;
        result.strokes += __builtin_popcount(seen.lit);
        result.unreadable += character == GLYPH_UNREADABLE;
        result.odds *= met[character]                              ? REPEAT_ODDS
                       : character == '1'                          ? ONE_ODDS
                       : character >= '0' && character <= '9'      ? NUMERAL_ODDS
                       : part->digit == DIGIT_7 || character < 'A' ? LETTER_ODDS
                                                                   : STARBURST_ODDS;
        met[character] = true;
    }
    return result;
}

typedef struct {
    const Mistake *mistake; /* NULL if none makes every digit readable */
    double odds;
    Sight sight;
} Explanation;

/* A mistake moves strokes about. One that would lose most of them explains nothing. */
static Explanation explain(const Board *board, size_t index, int strokes)
{
    const Panel *panel = board->config.panels[index];
    Chip mended = board->chips[index];
    Nibbles ram = nibbles_of(&mended, panel);
    Explanation best = {.odds = LETTER_ODDS};
    memset(mended.undefined, 0, sizeof mended.undefined);
    for (const Mistake *mistake = MISTAKES; mistake < MISTAKES + LENGTH(MISTAKES); mistake++) {
        for (int argument = mistake->first_argument; argument <= mistake->last_argument;
             argument++) {
            memset(mended.ram, 0, sizeof mended.ram);
            for (int i = 0; i < ram.count; i++) {
                uint8_t *cell = &mended.ram[i / ram.per_cell];
                *cell = (uint8_t)(*cell << NIBBLE_BITS | mistake->meant(&ram, i, argument));
            }
            Sight sight;
            glance_at(board, index, &mended, &sight);
            Legibility legibility = judge(panel, &sight);
            if (legibility.unreadable == 0 && 2 * legibility.strokes >= strokes &&
                legibility.odds > best.odds) {
                best = (Explanation){mistake, legibility.odds, sight};
            }
        }
    }
    return best;
}

static void check_chip(Board *board, size_t index)
{
    enum { MOST_SHOWN = 64 };
    const Panel *panel = board->config.panels[index];
    Sight sight;
    glance_at(board, index, &board->chips[index], &sight);
    Legibility legibility = judge(panel, &sight);
    unsigned count = legibility.unreadable;
    if (count == 0) {
        return;
    }
    char shown[MOST_SHOWN];
    char meant[MOST_SHOWN];
    panel_text(panel, &sight, shown, sizeof shown);
    Finding *finding = sim_raise(&board->sim, RULE_GLASS_UNREADABLE, (int)index);
    const char *are = count == 1 ? "digit is" : "digits are";
    Explanation explanation = explain(board, index, legibility.strokes);
    if (!explanation.mistake) {
        finding_describe(finding, "the glass reads \"%s\": %u %s no character", shown, count, are);
        if (board->bus.warned_of_padding) {
            finding_advise(
                finding,
                "Padding after a write may have landed in the next digit: see bus.partial.");
        }
        return;
    }
    panel_text(panel, &explanation.sight, meant, sizeof meant);
    bool convincing = explanation.odds >= CONVINCING_ODDS;
    finding_describe(
        finding, "the glass reads \"%s\": %u %s no character. %s %s, and \"%s\" was meant", shown,
        count, are, convincing ? "It seems that" : "Unless it is drawn so on purpose, perhaps",
        explanation.mistake->name, meant);
    finding_advise(finding, "%s", explanation.mistake->remedy);
    finding_grade(finding, convincing ? SEVERITY_WARNING : SEVERITY_NOTE);
}

void unreadable_check(Board *ended)
{
    for (size_t i = 0; i < ended->config.chip_count; i++) {
        if (ended->config.panels[i]) {
            check_chip(ended, i);
        }
    }
    findings_sort(&ended->sim.findings);
}
