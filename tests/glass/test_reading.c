#include "glass/reading.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

static Panel panel;
static Sight sight;

static void clear(void)
{
    panel_init(&panel, "test");
    sight = (Sight){0};
}

static void add_segment(const Part *part, const StrokeName *stroke, bool lit)
{
    enum { COMS = 8 };
    unsigned com = (unsigned)panel.segment_count % COMS;
    unsigned seg = (unsigned)panel.segment_count / COMS;
    panel_add_segment(&panel, part, stroke, com, seg);
    sight.lit[com] |= lit ? SEG_BIT(seg) : 0;
}

/* In `lit`, a letter alone is both halves of its bar. */
static void add_digit(DigitKind kind, const char *lit, Frame frame)
{
    Part *digit = panel_add_part(&panel, PART_DIGIT, "", frame);
    digit->digit = kind;
    for (int i = 0; i < (int)kind; i++) {
        const StrokeName *stroke = &digit_strokes(kind)[i];
        const char *at = strchr(lit, stroke->name[0]);
        add_segment(digit, stroke,
                    at && ((at[1] != '1' && at[1] != '2') || at[1] == stroke->name[1]));
    }
}

static const char *text(void)
{
    static char result[MAX_PANEL_TEXT];
    panel_text(&panel, &sight, result, sizeof result);
    return result;
}

/* A word for each part: the lit strokes, "_" for a blank digit, or a lit "." or ":". */
static void draw(DigitKind kind, const char *words)
{
    char word[32];
    for (int length = 0; sscanf(words, "%31s%n", word, &length) == 1; words += length) {
        Frame frame = {10.0 * (double)panel.part_count, 0, 8, 16};
        if (strchr(".:", word[0])) {
            PartKind mark = word[0] == '.' ? PART_POINT : PART_COLON;
            add_segment(panel_add_part(&panel, mark, "", frame), NULL, true);
        } else {
            add_digit(kind, word, frame);
        }
    }
}

static const struct {
    DigitKind kind;
    const char *drawing;
    const char *text;
} LINES[] = {
    {DIGIT_7, "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg", "0123456789"},
    {DIGIT_7, "ef abcf abcfg", "179"},
    {DIGIT_7, "abcefg cdefg adef bcdeg adefg aefg", "AbCdEF"},
    {DIGIT_7, "bc abdeg : abcdg bcfg", "12:34"},
    {DIGIT_7, "_ g abdeg . acdfg abfg adef _", " -2.5°C "},
    {DIGIT_7, "adefg eg eg cdeg eg", "Error"},
    {DIGIT_7, "bc cdefg : cdefg abc", "16:67"},
    {DIGIT_7, "abd ac", "??"},
    {DIGIT_16, "bcefg adefg1 def def abcdef _ abdeg abcdefjk abdeg acdefg", "HELLO 2026"},
    {DIGIT_16, "bcj bc a1dil ef", "1111"},
    {DIGIT_16, "a1cdefg ajk abcd2fg adfg1m", "6795"},
    {DIGIT_16, "acdfg abcdef acdfg _ acdfg acdfg", "SOS 55"},
    {DIGIT_16, "adfg1m acdfg", "5S"},
    {DIGIT_16, "acdfg efjk _ acdfg bcefkm", "5V SW"},
    {DIGIT_16, "abdeg abcdef acdfg abcdef", "2050"},
    {DIGIT_16, "bcefg abdeg abcdef", "H2O"},
    {DIGIT_16, "abcdef abdeg _ abcdefjk", "O2 0"},
    {DIGIT_16, "bc abdeg il abcdg acdfg", "12:35"},
    {DIGIT_16, "il abdeg il _ il il", "121 11"},
    {DIGIT_16, "bcefg d1eg1k il il d1eg1l", "Hello"},
    {DIGIT_16, "bcefg d1eg1k ef ef d1eg1l", "Hello"},
    {DIGIT_16, "a2gil d1eg1l hjkm _ hjkm", "fox X"},
    {DIGIT_16, "hjl bfgl bcdfg", "YYY"},
    {DIGIT_16, "abcd1il bcefhjl", "DM"},
    {DIGIT_16, "abcdefghijklm hil a2k", "???"},
    {DIGIT_14, "abcdg2il efg1jm abcdefm efjk gil", "BKQV+"},
    {DIGIT_14, "adil abcdil bcefhjl", "IDM"},
};

START_TEST(digits_read_as_text)
{
    draw(LINES[_i].kind, LINES[_i].drawing);
    ck_assert_str_eq(text(), LINES[_i].text);
}
END_TEST

START_TEST(a_dark_point_adds_nothing_and_undefined_pixels_are_marked)
{
    draw(DIGIT_7, "bc . abc");
    sight.lit[7] &= ~SEG_BIT(0);
    ck_assert_str_eq(text(), "17");
    sight.undefined[0] = SEG_BIT(1);
    ck_assert_str_eq(text(), "1?");
}
END_TEST

START_TEST(rows_are_read_from_the_top_whatever_the_order_of_the_parts)
{
    add_digit(DIGIT_7, "bcfg", (Frame){0, 40, 8, 16});
    add_digit(DIGIT_7, "abcdg", (Frame){45, 18, 6, 12});
    add_segment(panel_add_part(&panel, PART_POINT, "", (Frame){40, 30, 2, 2}), NULL, true);
    add_digit(DIGIT_7, "abdeg", (Frame){20, 0, 18, 30});
    add_digit(DIGIT_7, "bc", (Frame){0, 0, 18, 30});
    ck_assert_str_eq(text(), "12.3 4");
}
END_TEST

START_TEST(short_room_never_splits_a_character)
{
    draw(DIGIT_7, "bc abfg");
    char small[3];
    panel_text(&panel, &sight, small, sizeof small);
    ck_assert_str_eq(small, "1");
}
END_TEST

START_TEST(text_matches_what_looks_the_same)
{
    ck_assert(panel_text_matches("HELL0", "Hello"));
    ck_assert(panel_text_matches("5Et 1", "SET I"));
    ck_assert(panel_text_matches("1b", "16"));
    ck_assert(panel_text_matches("2°C", "2°c"));
    ck_assert(!panel_text_matches("18", "16"));
    ck_assert(!panel_text_matches("12", "12 "));
    ck_assert(!panel_text_matches("12 ", "12"));
    ck_assert(!panel_text_matches("1.2", "1:2"));
    ck_assert(!panel_text_matches("?", "_"));
    ck_assert(!panel_text_matches("[", "{"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, clear, NULL);
    tcase_add_loop_test(tests, digits_read_as_text, 0, COUNT(LINES));
    tcase_add_test(tests, a_dark_point_adds_nothing_and_undefined_pixels_are_marked);
    tcase_add_test(tests, rows_are_read_from_the_top_whatever_the_order_of_the_parts);
    tcase_add_test(tests, short_room_never_splits_a_character);
    tcase_add_test(tests, text_matches_what_looks_the_same);
}
