#include "glass/icons.h"
#include "panels/loading.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* The header is line 1, the parts line 2 and the wiring line 3. */
#define PANEL(header, parts, wiring)                                                               \
    "{'segsim_panel': 1, 'size': [50, 20]" header ",\n'parts': [" parts "],\n'wiring': {" wiring   \
    "}}"
#define BAR "{'bar': 'low', 'box': [0, 0, 5, 5]}"
#define DIGIT "{'digit': '1', 'box': [0, 0, 5, 9]}"
#define WIRED "'seg0': ['low']"
#define RATED ", 'volts': 3, 'duty': 2, 'bias': 2"

static const char EVERYTHING[] =
    PANEL(", 'name': 'a \\'b\\'', 'volts': [3, 4.5], 'duty': 4, 'bias': 3, 'response': '80ms', "
          "'slant': 0",
          DIGIT ", {'digit': 'x', 'segments': 16, 'box': [6, 0, 5, 9]}, " BAR
                ", {'point': 'dp', 'box': [1, 1, 1, 1]}, {'colon': 'c', 'box': [1, 1, 1, 3]},"
                "{'icon': 'alarm', 'shape': 'bell', 'box': [1, 1, 1.25, 1]},"
                "{'label': 'unit', 'text': '°C', 'box': [1, 1, 1, 1], 'left': true},"
                "{'label': 'unit', 'box': [1, 1, 1, 1], 'printed': true},"
                "{'polygon': 'arrow', 'points': [[10, 2], [14, 4], [10, 7]]}",
          "'SEG3': [['1B', '1c'], null, 'xa2', 'low'], 'seg1': ['dp', 'c', 'alarm', 'unit'], "
          "'seg9': ['arrow']");

START_TEST(every_kind_of_part_is_read_and_survives_saving)
{
    const Panel *panel = panel_from(EVERYTHING, NULL);
    for (int pass = 0; pass < 2; pass++) {
        ck_assert_str_eq(
            wiring_of(panel),
            "dp=0,1 c=1,1 alarm=2,1 unit=3,1 1b=0,3 1c=0,3 xa2=2,3 low=3,3 arrow=0,9 ");
        ck_assert_str_eq(panel->name, "a \"b\"");
        ck_assert(panel->rating.known && panel->rating.most_volts == 4.5 && panel->slant == 0);
        ck_assert_int_eq(panel->response, 80 * TIME_MS);
        ck_assert_double_eq(panel->parts[5].frame.width, 1.25);
        ck_assert_str_eq(panel->parts[5].text, "bell");
        ck_assert_str_eq(panel->parts[6].text, "°C");
        ck_assert(panel->parts[6].flush_left && panel->parts[7].printed);
        ck_assert_double_eq(panel->parts[8].frame.height, 5);
        char *saved = json_of(panel);
        panel = panel_from(saved, NULL);
        free(saved);
    }
}
END_TEST

static const char *const REFUSALS[][2] = {
    {"{'segsim': 1, 'steps': []}", "a trace, not a panel"},
    {"// mine\n{'segsim_panel': 1}", "panel:1: not valid JSON"},
    {"{'size': [1, 1]}", "needs \"segsim_panel\""},
    {"{'segsim_panel': 2, 'new': 0}", "the only version"},
    {"{'segsim_panel': 1, 'size': [1, 1]}", "needs \"parts\""},
    {"{'segsim_panel': 1, 'size': [1, 0], 'parts': [], 'wiring': {}}", "at least 1"},
    {PANEL(", 'vots': 3", BAR, WIRED), "did you mean \"volts\""},
    {PANEL(", 'volts': 3, 'duty': 4", BAR, WIRED), "\"bias\" is missing"},
    {PANEL(", 'volts': 3300, 'duty': 4, 'bias': 3", BAR, WIRED), "from 1 to 20"},
    {PANEL(", 'volts': [5, 3], 'duty': 4, 'bias': 3", BAR, WIRED), "from 5 to 20"},
    {PANEL(", 'volts': 3, 'duty': 17, 'bias': 3", BAR, WIRED), "from 1 to 16"},
    {PANEL(", 'response': '0s'", BAR, WIRED), "from 1ms to 10s"},
    {PANEL(", 'name': 'a\\u001b[2J'", BAR, WIRED), "must be one line"},
    {PANEL("", "{'lable': 'x'}", WIRED), "panel:2: unknown part \"lable\"; did you mean \"label\""},
    {PANEL("", "{'box': [0, 0, 1, 1]}", WIRED), "panel:2: a part needs its name"},
    {PANEL("", "{'bar': 'x'}", WIRED), "needs its \"box\""},
    {PANEL("", "{'bar': 'x', 'box': [0, 0, 1]}", WIRED), "expected 4 numbers"},
    {PANEL("", "{'bar': 'x', 'box': [0, 0, 1, 0]}", WIRED), "no width or no height"},
    {PANEL("", "{'bar': 'x', 'box': [48, 0, 3, 1]}", WIRED), "reaches to 51, 1"},
    {PANEL("", "{'bar': 'x', 'text': 'y'}", WIRED), "unknown key \"text\" in this bar"},
    {PANEL("", "{'icon': 'batery', 'box': [0, 0, 1, 1]}", WIRED), "did you mean \"battery\""},
    {PANEL("", "{'digit': '1', 'segments': 8, 'box': [0, 0, 1, 1]}", WIRED), "7, 14 or 16"},
    {PANEL("", "{'polygon': 'x', 'points': [[0, 0], [1, 1]]}", WIRED), "three or more"},
    {PANEL("", BAR "," BAR, WIRED), "two parts are named \"low\""},
    {PANEL("", BAR "," DIGIT, WIRED), "panel:2: digit \"1\" is not in \"wiring\""},
    {PANEL("", BAR, ""), "no segment is wired"},
    {PANEL("", BAR, "'seg0': ['loww']"), "panel:3: no part is named \"loww\"; did you mean"},
    {PANEL("", DIGIT, "'seg0': ['1h']"), "after \"1\" comes a, b, c, d, e, f or g"},
    {PANEL("", BAR, "'seg0': ['low', 'LOW']"), "already wired to COM0 and SEG0"},
    {PANEL("", BAR, WIRED ", 'seg00': []"), "SEG0 is given twice"},
    {PANEL("", BAR, "'seg72': ['low']"), "\"seg0\" to \"seg71\""},
    {PANEL("", BAR, "'s': ['low']"), "\"seg0\" to \"seg71\""},
    {PANEL("", BAR, "'seg0': 'low'"), "an item for each COM"},
    {PANEL("", BAR, "'seg0': [3]"), "a segment's name"},
    {PANEL(RATED, BAR, "'seg0': [null, null, 'low']"), "on COM2, but the duty is 1/2"},
};

START_TEST(mistakes_are_refused_with_their_place)
{
    assert_contains(refusal_of(REFUSALS[_i][0], NULL), REFUSALS[_i][1]);
}
END_TEST

START_TEST(a_panel_must_fit_the_package)
{
    const char *fifth_com = PANEL("", BAR, "'seg3': [null, null, null, null, 'low']");
    assert_contains(refusal_of(fifth_com, "aip16c22"), "has only COM0 to COM3");
    assert_contains(refusal_of(fifth_com, "aip16c23"), "has only SEG4 to SEG54");
    panel_from(fifth_com, "vk0256c");
    panel_from(PANEL("", BAR, "'seg35': ['low']"), "fzh1691");
    assert_contains(refusal_of(PANEL("", BAR, "'seg36': ['low']"), "fzh1691"), "SEG0 to SEG35");
}
END_TEST

START_TEST(built_in_panels_fit_every_package_of_their_chip)
{
    const BuiltinPanel *builtin = panel_builtin_at((size_t)_i);
    const ChipModel *chip = chip_model_named(builtin->chip);
    for (size_t i = 0; i < MAX_PACKAGES && chip->packages[i].name; i++) {
        if (chip->packages[i].missing_segs) {
            continue; /* with every other SEG, it is not made for the usual glass */
        }
        Error error;
        Panel *panel = panel_load(builtin->name, NULL, chip, &chip->packages[i], &error);
        ck_assert_msg(panel, "%s", error.text);
        ck_assert_str_eq(panel->name, builtin->name);
        ck_assert(panel->rating.known && panel_has_digits(panel));
        panel_free(panel);
    }
}
END_TEST

/* Nibbles from an address on, in the order that the modules' libraries send them: D0 first. */
static const struct {
    const char *panel;
    unsigned address;
    const char *bits, *text, *lit;
} MODULES[] = {
    {"pdc-6x1", 0, "01100000", "     1", "6b"},
    {"pdc-6x1", 10, "10111110", "2     ", "battery3"},
    {"pdc-6x1", 2, "0110001111110000", "   .74 ", "dp3"},
    {"khm1207a", 0, "00011010", "1 :  ", "colon"},
    {"khm1207a", 4, "1100011100011010", "  5.1", "dp3"},
};

START_TEST(modules_show_what_their_libraries_send)
{
    Error error;
    Panel *panel = panel_load(MODULES[_i].panel, NULL, NULL, NULL, &error);
    Sight sight = {0};
    for (unsigned i = 0; MODULES[_i].bits[i]; i++) {
        sight.lit[i % 4] |= MODULES[_i].bits[i] == '1' ? SEG_BIT(MODULES[_i].address + i / 4) : 0;
    }
    char text[MAX_PANEL_TEXT];
    panel_text(panel, &sight, text, sizeof text);
    ck_assert_str_eq(text, MODULES[_i].text);
    ck_assert(sight_segment(&sight, panel_find_segment(panel, MODULES[_i].lit)) == SEGMENT_LIT);
    panel_free(panel);
}
END_TEST

START_TEST(a_path_starts_from_the_trace_that_names_it)
{
    Error error;
    mkdir("traces", S_IRWXU);
    write_file("traces/mine.csv", "PIN,1\nCOM1,T1\n");
    Panel *panel = panel_load("mine.csv", "traces/boot.json", NULL, NULL, &error);
    ck_assert_str_eq(panel->name, "mine");
    panel_free(panel);
    ck_assert_ptr_null(panel_load("mine.csv", "boot.json", NULL, NULL, &error));
    assert_contains(error.text, "mine.csv");
    ck_assert_ptr_null(panel_load("clok", NULL, NULL, NULL, &error));
    assert_contains(error.text, "did you mean \"clock\"");
}
END_TEST

START_TEST(too_many_parts_are_refused)
{
    const char part[] = "{'bar': 'x', 'box': [0, 0, 1, 1], 'printed': true},";
    static char text[(MAX_PARTS + 2) * sizeof part + sizeof EVERYTHING];
    char *end = stpcpy(text, "{'segsim_panel': 1, 'size': [9, 9], 'wiring': {}, 'parts': [");
    for (int i = 0; i < MAX_PARTS; i++) {
        end = stpcpy(end, part);
    }
    stpcpy(end, BAR "]}");
    assert_contains(refusal_of(text, NULL), "at most 1024 parts");
}
END_TEST

START_TEST(the_schema_and_the_manual_list_every_icon)
{
    char *schema = read_file(SOURCE_DIR "/schemas/panel.schema.json");
    char *manual = read_file(SOURCE_DIR "/docs/panels.md");
    for (size_t i = 0; i < icon_count(); i++) {
        char quoted[MAX_LABEL];
        snprintf(quoted, sizeof quoted, "\"%s\"", icon_at(i)->name);
        assert_contains(schema, quoted);
        snprintf(quoted, sizeof quoted, "`%s`", icon_at(i)->name);
        assert_contains(manual, quoted);
    }
    free(schema);
    free(manual);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_kind_of_part_is_read_and_survives_saving);
    tcase_add_loop_test(tests, mistakes_are_refused_with_their_place, 0, COUNT(REFUSALS));
    tcase_add_test(tests, a_panel_must_fit_the_package);
    tcase_add_loop_test(tests, built_in_panels_fit_every_package_of_their_chip, 0,
                        (int)panel_builtin_count());
    tcase_add_loop_test(tests, modules_show_what_their_libraries_send, 0, COUNT(MODULES));
    tcase_add_test(tests, a_path_starts_from_the_trace_that_names_it);
    tcase_add_test(tests, the_schema_and_the_manual_list_every_icon);
    tcase_add_test(tests, too_many_parts_are_refused);
}
