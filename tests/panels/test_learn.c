#include "panels/learn/labels_file.h"
#include "panels/learn/learn.h"
#include "panels/loading.h"
#include "sim/random.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { DIGITS = 5, ICONS = 6, COMS = 4, SEGS = 32, FRAMES = 60, UNSEEN = 40, SEEDS = 24 };
enum { POINTS = DIGITS * 7, FIRST_ICON = POINTS + DIGITS, SEGMENTS = FIRST_ICON + ICONS };

static const char *const ICON_NAMES[] = {"kg", "lb", "hold"}; /* the others have no name */

/* A made-up meter, with the usual font: a in bit 0. */
static struct {
    uint64_t random;
    unsigned pixels[SEGMENTS];
    uint8_t font[128];
} meter;

typedef struct {
    char text[32];
    char lit[32];
    Sight sight;
} Shown;

static Shown shown[FRAMES];
static Label labels[FRAMES];
static size_t frame_count;
static Lesson *lesson;

static void wire_meter(int seed)
{
    static const uint8_t numerals[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    meter.random = (uint64_t)seed;
    bool taken[COMS * SEGS] = {false};
    for (size_t i = 0; i < SEGMENTS; i++) {
        do {
            meter.pixels[i] = random_below(&meter.random, COMS * SEGS);
        } while (taken[meter.pixels[i]]);
        taken[meter.pixels[i]] = true;
    }
    memcpy(&meter.font['0'], numerals, sizeof numerals);
    meter.font['6'] ^= seed & 1 ? 0x01 : 0;
    meter.font['7'] ^= seed & 2 ? 0x20 : 0;
    meter.font['9'] ^= seed & 4 ? 0x08 : 0;
    meter.font['-'] = 0x40;
    meter.font['E'] = 0x79;
    meter.font['r'] = 0x50;
    frame_count = 0;
}

static void light(Shown *frame, size_t segment)
{
    frame->sight.lit[meter.pixels[segment] % COMS] |= SEG_BIT(meter.pixels[segment] / COMS);
}

static Shown show(const char *text)
{
    Shown frame = {0};
    snprintf(frame.text, sizeof frame.text, "%s", text);
    for (size_t digit = 0; *text; digit += *text++ != '.') {
        for (unsigned stroke = 0; stroke < 7; stroke++) {
            if (meter.font[(int)*text] >> stroke & 1) {
                light(&frame, digit * 7 + stroke);
            }
        }
        if (*text == '.') {
            light(&frame, POINTS + digit - 1);
        }
    }
    for (size_t i = 0; i < ICONS; i++) {
        if (random_below(&meter.random, 2)) {
            light(&frame, FIRST_ICON + i);
            size_t used = strlen(frame.lit);
            snprintf(frame.lit + used, sizeof frame.lit - used, "%s ",
                     i < LENGTH(ICON_NAMES) ? ICON_NAMES[i] : "");
        }
    }
    return frame;
}

static Shown show_random(unsigned point)
{
    char text[16];
    char *end = text;
    unsigned blanks = random_below(&meter.random, 6) ? 0 : random_below(&meter.random, point + 1);
    for (unsigned digit = 0; digit < DIGITS; digit++) {
        *end++ = (char)(digit + 1 < blanks ? ' '
                        : digit < blanks   ? " -"[random_below(&meter.random, 2)]
                                           : '0' + (int)random_below(&meter.random, 10));
        if (digit == point && point + 1 < DIGITS) {
            *end++ = '.';
        }
    }
    *end = '\0';
    return show(text);
}

static void add(Shown frame)
{
    Shown *kept = &shown[frame_count];
    *kept = frame;
    labels[frame_count] = (Label){(long)frame_count + 2, kept->text, kept->lit, kept->sight};
    frame_count++;
}

/* Frame n lasts from n to n + 1 seconds. */
static Moments *all_moments(void)
{
    Moments *moments = moments_create();
    for (size_t i = 0; i < frame_count; i++) {
        moments_add(moments, (SimTime)i * TIME_S, (SimTime)(i + 1) * TIME_S, &shown[i].sight);
    }
    return moments;
}

/* Returns the panel as it is once saved and loaded. */
static const Panel *learn_from(const Label *given, size_t count)
{
    Error error;
    Moments *moments = all_moments();
    lesson_free(lesson);
    lesson = learn(moments, given, count, "labels", &error);
    moments_free(moments);
    ck_assert_msg(lesson, "%s", error.text);
    char *json = lesson->panel ? json_of(lesson->panel) : NULL;
    const Panel *panel = json ? panel_from(json, NULL) : NULL;
    free(json);
    return panel;
}

static const char *read_as(const Panel *panel, const Shown *frame)
{
    static char text[MAX_PANEL_TEXT];
    panel_text(panel, &frame->sight, text, sizeof text);
    return text;
}

static const char *notes(NoteKind kind)
{
    static char text[MAX_NOTES * 300];
    char *end = text;
    *end = '\0';
    for (const Note *note = lesson->notes; note < lesson->notes + lesson->note_count; note++) {
        end += note->kind == kind ? sprintf(end, "%ld: %s\n", note->row, note->text) : 0;
    }
    return text;
}

static void assert_reads_unseen_frames(const Panel *panel)
{
    ck_assert_str_eq(notes(NOTE_CONTRADICTION), "");
    ck_assert(!lesson->wants_labels);
    for (unsigned i = 0; i < UNSEEN; i++) {
        Shown frame = show_random(i % DIGITS);
        ck_assert_msg(panel_text_matches(read_as(panel, &frame), frame.text),
                      "\"%s\" read as \"%s\"\n%s", frame.text, read_as(panel, &frame),
                      notes(NOTE_TAKEN));
        ck_assert_int_eq(sight_segment(&frame.sight, panel_find_segment(panel, "hold")),
                         strstr(frame.lit, "hold") ? SEGMENT_LIT : SEGMENT_DARK);
    }
}

static void record(int seed)
{
    wire_meter(seed);
    for (unsigned i = 0; i < FRAMES; i++) {
        add(show_random(i % DIGITS));
    }
}

START_TEST(the_twenty_moments_that_it_asks_for_settle_any_wiring)
{
    record(_i);
    Moments *moments = all_moments();
    Chosen chosen;
    ck_assert(moments_choose_first(moments, &chosen));
    ck_assert_uint_eq(chosen.count, 20);
    Label given[MAX_CHOSEN];
    for (size_t i = 0; i < chosen.count; i++) {
        given[i] = labels[moment_time(chosen.items[i]) / TIME_S];
    }
    moments_free(moments);
    assert_reads_unseen_frames(learn_from(given, chosen.count));
    ck_assert_str_eq(notes(NOTE_OPEN), "");
}
END_TEST

START_TEST(any_twenty_readings_settle_it_with_the_help_of_the_rest)
{
    record(_i);
    assert_reads_unseen_frames(learn_from(labels, 20));
}
END_TEST

START_TEST(what_went_by_unlabelled_frames_is_said)
{
    wire_meter(0);
    for (unsigned i = 0; i < 30; i++) {
        add(show((char[]){"012345689"[i % 9], '\0'}));
    }
    add(show("7"));
    ck_assert_str_eq(read_as(learn_from(labels, 30), &shown[30]), "7");
    assert_contains(notes(NOTE_OPEN), "digit 1: a and d went by the unlabelled frames");
    ck_assert_int_eq(lesson->next[0] / TIME_S, 30);
}
END_TEST

/* On frames with no point, since one that no label has cannot be known. */
static void assert_never_wrong(const Panel *panel)
{
    for (const Segment *at = panel->segments; at < panel->segments + panel->segment_count; at++) {
        if (at->strokes && !at->open) {
            unsigned pixel = meter.pixels[at->part * 7 + (size_t)(at->name[1] - 'a')];
            ck_assert_uint_eq(at->seg * COMS + at->com, pixel);
        }
    }
    for (unsigned i = 0; i < UNSEEN; i++) {
        Shown frame = show_random(DIGITS - 1);
        const char *text = read_as(panel, &frame);
        /* A point whose wiring is open reads as one more '?', which hides the places. */
        for (size_t k = 0; strlen(text) == DIGITS && k < DIGITS; k++) {
            ck_assert_msg(text[k] == '?' ||
                              panel_text_matches((char[]){text[k], 0}, (char[]){frame.text[k], 0}),
                          "\"%s\" read as \"%s\"", frame.text, text);
        }
        ck_assert(strlen(text) == DIGITS || strchr(text, '?'));
    }
}

START_TEST(too_few_labels_leave_it_open_until_those_asked_for_are_given)
{
    record(_i);
    Label given[FRAMES];
    size_t count = 1 + (size_t)_i % 8;
    for (size_t i = 0; i < count; i++) {
        given[i] = labels[i * DIGITS + DIGITS - 1];
    }
    const Panel *panel = learn_from(given, count);
    ck_assert(lesson->next_count > 0 && !lesson->contradicted);
    assert_contains(notes(NOTE_OPEN), "digit");
    while (lesson->next_count > 0) {
        if (panel) {
            assert_never_wrong(panel);
        }
        for (size_t i = 0; i < lesson->next_count; i++) {
            given[count++] = labels[lesson->next[i] / TIME_S];
        }
        panel = learn_from(given, count);
    }
    ck_assert_uint_le(count, 24);
    assert_reads_unseen_frames(panel);
}
END_TEST

START_TEST(a_wrong_label_is_named_and_left_out)
{
    record(_i);
    size_t wrong = (size_t)_i;
    char *last = shown[wrong].text + strlen(shown[wrong].text) - 1;
    *last = *last == '8' ? '0' : '8';
    const Panel *panel = learn_from(labels, FRAMES);
    char expected[64];
    snprintf(expected, sizeof expected, "%zu: \"%s\" contradicts", wrong + 2, shown[wrong].text);
    assert_contains(notes(NOTE_CONTRADICTION), expected);
    ck_assert_ptr_eq(strchr(notes(NOTE_CONTRADICTION), '\n'),
                     strrchr(notes(NOTE_CONTRADICTION), '\n'));
    ck_assert(panel_text_matches(read_as(panel, &shown[wrong + 1]), shown[wrong + 1].text));
}
END_TEST

START_TEST(a_label_with_a_digit_too_many_does_not_widen_the_glass)
{
    record(0);
    labels[7].text = "123456";
    ck_assert_str_eq(read_as(learn_from(labels, FRAMES), &shown[8]), shown[8].text);
    assert_contains(notes(NOTE_CONTRADICTION), "9: \"123456\" contradicts");
}
END_TEST

START_TEST(two_labels_that_only_contradict_each_other_are_both_named)
{
    wire_meter(0);
    add(show("12345"));
    add(show("67890"));
    add(shown[1]);
    labels[2].text = "67898";
    learn_from(labels, frame_count);
    assert_contains(notes(NOTE_CONTRADICTION), "3: \"67890\" and row 4");
    assert_contains(notes(NOTE_CONTRADICTION), "4: \"67898\" and row 3");
}
END_TEST

START_TEST(an_overlooked_icon_costs_only_its_name)
{
    record(0);
    size_t row = 0;
    while (!strstr(labels[row].lit, "hold")) {
        row++;
    }
    *strstr(shown[row].lit, "hold") = '\0';
    const Panel *panel = learn_from(labels, FRAMES);
    ck_assert_int_eq(lesson->notes[0].row, labels[row].row);
    ck_assert(!panel_find_segment(panel, "hold") && panel_find_segment(panel, "kg"));
    ck_assert_uint_eq(lesson->settled_digits, DIGITS);
}
END_TEST

START_TEST(people_leave_out_blanks_and_a_word_finds_its_place)
{
    record(3);
    frame_count -= 2;
    add(show(" Err "));
    add(show("   0.5"));
    labels[FRAMES - 2].text = "Err";
    for (size_t i = 0; i < FRAMES; i++) {
        labels[i].text += strspn(labels[i].text, " ");
    }
    assert_reads_unseen_frames(learn_from(labels, FRAMES));
    assert_contains(notes(NOTE_TAKEN), "aligned right");
}
END_TEST

/* The first digit is only a minus, and the second only a 1. */
START_TEST(a_sign_and_a_half_digit_are_learnt)
{
    static char typed[FRAMES][16];
    wire_meter(5);
    for (unsigned i = 0; i < FRAMES; i++) {
        char text[16];
        unsigned value = random_below(&meter.random, i % 4 ? 2000 : 100);
        snprintf(text, sizeof text, "%c%4u", i % 3 ? ' ' : '-', value);
        snprintf(typed[i], sizeof typed[i], "%s%u", i % 3 ? "" : "-", value);
        add(show(text));
        labels[i].text = _i ? typed[i] : labels[i].text;
    }
    const Panel *panel = learn_from(labels, FRAMES);
    ck_assert(!lesson->contradicted && !lesson->wants_labels);
    assert_contains(notes(NOTE_TAKEN), "digit 2 shows only 1");
    Shown frame = show("-1853");
    ck_assert_str_eq(read_as(panel, &frame), "-1853");
    frame = show(" 8853");
    ck_assert_str_eq(read_as(panel, &frame), "??853");
}
END_TEST

START_TEST(what_is_open_names_the_numeral_that_settles_it)
{
    wire_meter(0);
    for (unsigned i = 0; i < 30; i++) {
        char text[] = {"012345689"[i % 9], '\0'};
        add(show(text));
    }
    learn_from(labels, frame_count);
    assert_contains(notes(NOTE_OPEN),
                    "digit 1: a and d may be on more than one pixel; that needs a "
                    "reading such as one with 7 there, which no moment");
    ck_assert(!lesson->wants_labels);
}
END_TEST

static const char *labels_in(const char *text)
{
    static Error result;
    result = (Error){""};
    Input *input = input_from_memory("f", text, strlen(text), &result);
    Labels *read = labels_read(input, &result);
    char *end = result.text;
    for (size_t i = 0; read && i < read->count; i++) {
        const Label *label = &read->items[i];
        end += sprintf(end, "%ld %s [%s] %s;", label->row, label_time_text(read->times[i]).text,
                       label->text, label->lit ? label->lit : "-");
    }
    labels_free(read);
    input_close(input);
    return result.text;
}

static const char *const LABEL_FILES[][2] = {
    {"time,text\n1.5,  12 \n2,\n250ms,\" 1,5\"\n", "2 1.5 [  12 ] -;4 0.25 [ 1,5] -;"},
    {"time, text, lit\n1, 12, kg\n2, \" 12\",\n", "2 1 [12] kg;3 2 [ 12] ;"},
    {"My meter\r\nLit;Text;Time (ms)\r\nkg g;'007;1,5\r\n", "3 0.0015 [007] kg g;"},
    {"time,text\n1:02.5,\"=\"\"1:30\"\"\"\n-2,1\n", "2 62.5 [1:30] -;3 -2 [1] -;"},
    {"time，text\n１．５，１２\n", "2 1.5 [12] -;"},
    {"1,12\n", "f: labels need the headings"},
    {"time,text\nsoon,12\n", "f:2: \"soon\" is not a time"},
    {"time,text\n# from the film,1\n#REF!,12\n", "f:3: \"#REF!\" is not a time"},
    {"time,text\n1,12,5\n", "f:2: the row has more cells"},
};

START_TEST(a_labels_file_keeps_its_blanks)
{
    assert_contains(labels_in(LABEL_FILES[_i][0]), LABEL_FILES[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_twenty_moments_that_it_asks_for_settle_any_wiring, 0, SEEDS);
    tcase_add_loop_test(tests, any_twenty_readings_settle_it_with_the_help_of_the_rest, 0, SEEDS);
    tcase_add_test(tests, what_went_by_unlabelled_frames_is_said);
    tcase_add_loop_test(tests, too_few_labels_leave_it_open_until_those_asked_for_are_given, 0,
                        SEEDS);
    tcase_add_loop_test(tests, a_wrong_label_is_named_and_left_out, 0, 16);
    tcase_add_test(tests, a_label_with_a_digit_too_many_does_not_widen_the_glass);
    tcase_add_test(tests, two_labels_that_only_contradict_each_other_are_both_named);
    tcase_add_test(tests, an_overlooked_icon_costs_only_its_name);
    tcase_add_test(tests, people_leave_out_blanks_and_a_word_finds_its_place);
    tcase_add_loop_test(tests, a_sign_and_a_half_digit_are_learnt, 0, 2);
    tcase_add_test(tests, what_is_open_names_the_numeral_that_settles_it);
    tcase_add_loop_test(tests, a_labels_file_keeps_its_blanks, 0, COUNT(LABEL_FILES));
}
