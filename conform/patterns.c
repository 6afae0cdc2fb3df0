#include "conform/patterns.h"

#include "conform/bench/words.h"
#include "sim/bits.h"

#include <stdlib.h>

enum { NIBBLE = 4, BYTE = 8, MOST_CELLS_OFF = 32 };

typedef struct {
    const Chip *chip;
    const Landing *landings;
    size_t count;
    int cell_bits;
} Evidence;

/* Where a mistake of some `amount` would put a pixel whose right place is `place`. */
typedef int Mistake(const Evidence *evidence, Spot spot, int place, int amount);

static int place_at(const Evidence *evidence, unsigned duty, Spot spot)
{
    RamBit bit = evidence->chip->model->locate(duty, spot.com, spot.seg);
    return (int)bit.address * evidence->cell_bits + (int)bit.bit;
}

static int right_place(const Evidence *evidence, Spot spot)
{
    return place_at(evidence, evidence->chip->mode.scan.duty, spot);
}

static int flip(const Evidence *evidence, Spot spot, int place, int amount)
{
    (void)evidence, (void)spot;
    return place ^ amount;
}

static int shift(const Evidence *evidence, Spot spot, int place, int amount)
{
    (void)evidence, (void)spot;
    return place + amount;
}

static int shift_segs(const Evidence *evidence, Spot spot, int place, int amount)
{
    (void)spot;
    return place + amount * (int)evidence->chip->mode.scan.duty;
}

static int at_address(const Evidence *evidence, int place, int address)
{
    return address * evidence->cell_bits + place % evidence->cell_bits;
}

static int double_address(const Evidence *evidence, Spot spot, int place, int unit)
{
    (void)spot, (void)evidence;
    return place + place / unit * unit;
}

static int halve_address(const Evidence *evidence, Spot spot, int place, int amount)
{
    (void)spot, (void)amount;
    int address = place / evidence->cell_bits;
    /* A byte's two nibbles stay together. */
    return at_address(evidence, place,
                      address / 2 + (evidence->cell_bits == NIBBLE) * (address % 2));
}

static int mask_address(const Evidence *evidence, Spot spot, int place, int modulus)
{
    (void)spot;
    return at_address(evidence, place, place / evidence->cell_bits % modulus);
}

static int reverse_address(const Evidence *evidence, Spot spot, int place, int unit)
{
    (void)spot;
    if (evidence->chip->model->protocol != PROTOCOL_FOUR_WIRE) {
        return place;
    }
    int cells = unit / evidence->cell_bits;
    int address = place / evidence->cell_bits;
    int sent = reverse_bits((unsigned)(address - address % cells), FRAME_ADDRESS_BITS);
    return at_address(evidence, place, sent + address % cells);
}

static int mirror_segs(const Evidence *evidence, Spot spot, int place, int amount)
{
    (void)place, (void)amount;
    unsigned ends =
        evidence->landings[0].spot.seg + evidence->landings[evidence->count - 1].spot.seg;
    return right_place(evidence, (Spot){spot.com, ends - spot.seg});
}

static int other_duty(const Evidence *evidence, Spot spot, int place, int other)
{
    const Chip *chip = evidence->chip;
    unsigned duty = (unsigned)other;
    if (!chip->model->shared_coms || duty > chip->model->max_coms) {
        return place;
    }
    bool exists = spot.com < duty && spot.seg >= chip_first_seg(chip->model, chip->package, duty);
    return exists ? place_at(evidence, duty, spot) : LANDED_NOWHERE;
}

/* A pixel that a mistake would push off the RAM may be anywhere. */
static bool explains(const Evidence *evidence, Mistake *mistake, int amount)
{
    const Chip *chip = evidence->chip;
    unsigned cells =
        chip->mode.ram_end < chip->model->ram_cells ? chip->mode.ram_end : chip->model->ram_cells;
    size_t fitted = 0;
    size_t moved = 0;
    for (size_t i = 0; i < evidence->count; i++) {
        const Landing *landing = &evidence->landings[i];
        int right = right_place(evidence, landing->spot);
        int place = mistake(evidence, landing->spot, right, amount);
        if (place >= 0 && place < (int)cells * evidence->cell_bits) {
            if (place != landing->place || !landing->went_on) {
                return false;
            }
            fitted++;
            moved += place != right;
        }
    }
    return moved > 0 && fitted >= evidence->count / 4;
}

static const struct {
    Mistake *mistake;
    int amount;
    const char *name;
    const char *explanation;
} FIXED_PATTERNS[] = {
    {flip, NIBBLE, "nibbles-swapped", "Nibbles swapped: the halves of each byte are exchanged."},
    {flip, BYTE - 1, "bits-reversed",
     "Bits reversed: each byte is sent or built from the wrong end."},
    {flip, NIBBLE - 1, "nibble-bits-reversed",
     "Bits reversed within each nibble: its COMs are counted from the wrong end."},
    {flip, BYTE, "bytes-swapped",
     "Bytes swapped in pairs, as when 16-bit words are sent in the wrong order."},
    {mirror_segs, 0, "segs-reversed", "SEGs reversed: they are counted from the wrong end."},
    {double_address, BYTE, "address-doubled", "Address doubled: it counts bytes, not nibbles."},
    {halve_address, 0, "address-halved", "Address halved: it counts nibbles, not bytes."},
    {mask_address, 32, "address-truncated",
     "Address cut to 5 bits: A5 is lost, so the upper addresses land on the lower ones."},
    {mask_address, 16, "address-truncated",
     "Address cut to 4 bits: the upper addresses land on the lower ones."},
    {reverse_address, NIBBLE, "address-reversed", "Address bits reversed: A5 must go first."},
    {reverse_address, BYTE, "address-reversed", "Address bits reversed: A5 must go first."},
    {other_duty, 4, "wrong-duty", "Wrong RAM map: that of 1/4 duty, with the chip at another."},
    {other_duty, 8, "wrong-duty", "Wrong RAM map: that of 1/8 duty, with the chip at another."},
    {other_duty, 16, "wrong-duty", "Wrong RAM map: that of 1/16 duty, with the chip at another."},
};

static const char *direction(int amount)
{
    return amount > 0 ? "high" : "low";
}

static Pattern recognise_shift(const Evidence *evidence)
{
    Pattern pattern = {0};
    const Chip *chip = evidence->chip;
    /* The addresses that the SEGs which are now COMs would have. */
    unsigned duty = chip->mode.scan.duty;
    unsigned first_seg = chip_first_seg(chip->model, chip->package, duty);
    int unused = chip->model->shared_coms ? (int)(first_seg * duty) / BYTE : 0;
    for (int step = 2; step <= 2 * MOST_CELLS_OFF + 1 && !pattern.name; step++) {
        int amount = step % 2 ? -(step / 2) : step / 2;
        int size = abs(amount);
        if (explains(evidence, shift, amount * evidence->cell_bits)) {
            pattern.name = "address-off";
            size == 1 ? APPEND(pattern.explanation, "Off by one address")
                      : APPEND(pattern.explanation, "Off by %d addresses", size);
            APPEND(pattern.explanation, ": everything lands too %s.%s", direction(amount),
                   amount == -unused ? " SEGs are numbered as the pins are." : "");
            if (amount == unused) {
                APPEND(pattern.explanation, " At 1/%u duty, address 0 is SEG%u.", duty, first_seg);
            }
        } else if (size == 1 && explains(evidence, shift_segs, amount)) {
            pattern.name = "seg-off";
            APPEND(pattern.explanation, "Off by one SEG, too %s: SEGs count from 0.",
                   direction(amount));
        } else if (size == 1 && explains(evidence, shift, amount)) {
            pattern.name = "bit-off";
            APPEND(pattern.explanation,
                   "Off by one bit, too %s: COMs count from 0, or a clock pulse is extra or lost.",
                   direction(amount));
        }
    }
    return pattern;
}

/* Every pixel that lands is right, but some do not land, or they go off instead of on. */
static Pattern recognise_gaps(const Evidence *evidence)
{
    Pattern pattern = {0};
    const Landing *first_lost = NULL;
    const Landing *last_lost = NULL;
    size_t lost = 0;
    size_t inverted = 0;
    for (size_t i = 0; i < evidence->count; i++) {
        const Landing *landing = &evidence->landings[i];
        if (landing->place == LANDED_NOWHERE) {
            first_lost = first_lost ? first_lost : landing;
            last_lost = landing;
            lost++;
        } else if (landing->place == right_place(evidence, landing->spot)) {
            inverted += !landing->went_on;
        } else {
            return pattern;
        }
    }
    if (inverted == evidence->count) {
        pattern = (Pattern){"inverted", "Inverted: a 1 in the RAM is a lit pixel."};
    } else if (lost == evidence->count) {
        pattern =
            (Pattern){"nothing-written", "Drawing changes nothing in the chip's RAM. If the driver "
                                         "draws into a buffer, give the adapter a flush."};
    } else if (first_lost && lost == (size_t)(last_lost - first_lost) + 1) {
        pattern.name = "segs-missing";
        APPEND(pattern.explanation, "SEG%u", first_lost->spot.seg);
        if (last_lost->spot.seg > first_lost->spot.seg) {
            APPEND(pattern.explanation, " to SEG%u", last_lost->spot.seg);
        }
        APPEND(pattern.explanation, " cannot be drawn on. If the board does without, declare its "
                                    "package, or give the adapter a has_pixel.");
    }
    return pattern;
}

Pattern pattern_recognise(const Chip *chip, const Landing *landings, size_t count)
{
    const Evidence evidence = {chip, landings, count, (int)chip->model->cell_bits};
    if (count == 0) {
        return (Pattern){0};
    }
    for (size_t i = 0; i < LENGTH(FIXED_PATTERNS); i++) {
        if (explains(&evidence, FIXED_PATTERNS[i].mistake, FIXED_PATTERNS[i].amount)) {
            Pattern pattern = {FIXED_PATTERNS[i].name, ""};
            APPEND(pattern.explanation, "%s", FIXED_PATTERNS[i].explanation);
            return pattern;
        }
    }
    Pattern pattern = recognise_shift(&evidence);
    return pattern.name ? pattern : recognise_gaps(&evidence);
}
