/* The mistakes that no seeded bug makes, from landings worked out by the datasheets' RAM maps. */

#include "conform/patterns.h"
#include "support/suite.h"

/* On the AiP16C22 a pixel's place is 4 * SEG + COM. */
enum { COMS = 4, SEGS = 44 };

static int right(int com, int seg)
{
    return COMS * seg + com;
}

static int words_swapped(int com, int seg)
{
    return right(com, seg % 4 < 2 ? seg + 2 : seg - 2);
}

static int mirrored(int com, int seg)
{
    return right(com, SEGS - 1 - seg);
}

static int seg_from_one(int com, int seg)
{
    return right(com, seg - 1);
}

static int com_from_one(int com, int seg)
{
    return right(com + 1, seg);
}

static int doubled(int com, int seg)
{
    return 8 * (seg - seg % 2) + right(com, seg % 2);
}

static int scattered(int com, int seg)
{
    return right(com, seg * 7 % SEGS);
}

static const struct {
    int (*place)(int com, int seg);
    bool went_on;
    const char *name;
} MISTAKES[] = {
    {words_swapped, true, "bytes-swapped"},
    {mirrored, true, "segs-reversed"},
    {seg_from_one, true, "seg-off"},
    {com_from_one, true, "bit-off"},
    {doubled, true, "address-doubled"},
    {right, false, "inverted"},
    {right, true, NULL},
    {scattered, true, NULL},
};

START_TEST(a_mistake_gets_its_name_and_no_other)
{
    Chip chip;
    Landing landings[SEGS];
    chip_init(&chip, &(ChipConfig){.model = chip_model_named("aip16c22")}, 0, 0);
    for (int seg = 0; seg < SEGS; seg++) {
        int com = seg / 2 % COMS;
        int place = MISTAKES[_i].place(com, seg);
        landings[seg] = (Landing){{(unsigned)com, (unsigned)seg},
                                  place >= 0 && place < COMS * SEGS ? place : LANDED_NOWHERE,
                                  MISTAKES[_i].went_on};
    }
    ck_assert_pstr_eq(pattern_recognise(&chip, landings, SEGS).name, MISTAKES[_i].name);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_gets_its_name_and_no_other, 0, COUNT(MISTAKES));
}
