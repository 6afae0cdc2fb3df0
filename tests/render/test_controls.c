/* The board's knobs, the menus, the traffic's filter and learning a glass, with no window. */

#include "stage.h"

#include "render/view/keyboard.h"
#include "render/view/menus.h"
#include "render/view/plot.h"
#include "render/view/rows.h"
#include "render/view/teaching.h"
#include "render/view/travel.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define TRACE(header, steps)                                                                       \
    "{\"segsim\": 1, \"chip\": \"aip16c22\"" header ", \"steps\": [{\"wait\": \"2ms\"}, " steps "]}"
#define WRITE(bytes) "{\"i2c\": \"0x3F\", \"write\": \"" bytes "\"}"

static void click_button(View *view, Action action)
{
    ck_assert(!rect_empty(view->layout.buttons[action]));
    stage_click(view, rect_centre(view->layout.buttons[action]));
}

START_TEST(a_field_edits_whole_characters)
{
    Field field;
    field_set(&field, "old", true);
    field_insert(&field, "Wäge\t秤\xFF.sr\nsecond line");
    ck_assert_str_eq(field.text, "Wäge秤.sr");
    static const char *const keys[] = {"Left", "Left",  "Left",  "Backspace",
                                       "Home", "Right", "Delete"};
    for (int i = 0; i < COUNT(keys); i++) {
        ck_assert(field_key(&field, keys[i]));
    }
    field_insert(&field, "aa");
    ck_assert_str_eq(field.text, "Waage.sr");
    for (int i = 0; i < FIELD_TEXT; i++) {
        field_insert(&field, "秤");
    }
    ck_assert_uint_eq((strlen(field.text) - strlen("Waage.sr")) % strlen("秤"), 0);
}
END_TEST

START_TEST(a_knob_runs_it_again_in_place_and_a_bad_value_keeps_the_run)
{
    View *view = stage_open(CLOCK_TRACE);
    travel_to(view, TIME_S / 2);
    click_button(view, ACTION_BOARD);
    stage_enter(view, KNOB_VDD, "7");
    ck_assert_ptr_nonnull(findings_find(session_findings(view->session), RULE_POWER_RANGE));
    ck_assert_int_eq(view->now, TIME_S / 2);
    stage_enter(view, KNOB_PULLUP, "it's");
    assert_contains(view_banner(view).text, "--pullup");
    stage_enter(view, KNOB_PULLUP, "4.7 k");
    ck_assert_str_eq(view_banner(view).text, "");
    stage_click(view, rect_centre(view->layout.fields[KNOB_CHIP]));
    stage_click(view, stage_item_point(view, "AiP16C22 family"));
    stage_click(view, stage_item_point(view, "HT16C22"));
    ck_assert_str_eq(view->board.chips[0].model->name, "ht16c22");
    ck_assert_str_eq(view->opening.command,
                     "segsim view trace.json --chip ht16c22 --vdd 7 --pullup '4.7 k'");
    view_free(view);
}
END_TEST

/* A released line is at 1 - 1/e of its rail after one time constant. */
START_TEST(the_scope_draws_a_rising_line)
{
    static Column columns[USUAL_WIDTH];
    View *view = stage_open(TRACE(", \"pullup\": \"10k\", \"capacitance\": \"100pF\"",
                                  "{\"pins\": {\"scl\": 0}}, {\"at\": \"3ms\", \"pins\": {\"scl\": "
                                  "\"z\"}}, {\"wait\": \"1ms\"}"));
    travel_show(view, 3 * TIME_MS, 2 * TIME_US);
    plot_line(view, PIN_SCL, columns);
    ck_assert_double_eq_tol(columns[view->layout.plot.width / 2].low, 3.3 * (1 - exp(-1)), 0.01);
    view_free(view);
}
END_TEST

START_TEST(refreshes_fold_and_the_filter_finds)
{
    View *view = stage_open(TRACE(
        "", WRITE("8C") ", {\"repeat\": 50, \"steps\": [" WRITE("00 06") "," WRITE(
                "04 5B") "]},"
                         "{\"i2c\": \"0x20\"}, {\"repeat\": 7, \"steps\": [" WRITE("04 4F") "]}"));
    static const int64_t counts[] = {1, 1, 1, 98, 1, 7};
    ck_assert_int_eq(view->traffic.groups.end, COUNT(counts));
    for (int i = 0; i < COUNT(counts); i++) {
        ck_assert_int_eq(rows_traffic_row(view, ROWS_A_GROUP * i).group->count, counts[i]);
    }
    assert_contains(transfer_meaning(view, history_transfer(view->session->history, 2)).text,
                    "writes RAM 04H");
    static const struct {
        const char *filter;
        int64_t matches;
    } filters[] = {{"0x20", 1},       {"@04", 57}, {"04 4f", 7},
                   {"DISPLAY ON", 1}, {"nack", 1}, {"zz", 0}};
    stage_key(view, "Ctrl+F");
    for (int i = 0; i < COUNT(filters); i++) {
        keyboard_press(view, "Ctrl+A");
        keyboard_type(view, filters[i].filter);
        ck_assert_int_eq(view->traffic.matches, filters[i].matches);
    }
    keyboard_press(view, "Ctrl+A");
    keyboard_press(view, "Delete");
    click_button(view, ACTION_ONLY_CHANGES);
    ck_assert_int_eq(view->traffic.matches, 4);
    click_button(view, ACTION_FILTER);
    ck_assert_int_eq(view->traffic.matches, 109);
    view_free(view);
}
END_TEST

START_TEST(finds_the_cells_of_a_cascade)
{
    View *view = stage_open("{\"segsim\": 1, \"chips\": [{\"chip\": \"pcf8576\"}, {\"chip\": "
                            "\"pcf8576\", \"subaddress\": 1}], \"steps\": [{\"wait\": \"2ms\"}, "
                            "{\"i2c\": \"0x38\", \"write\": \"C8 E1 04 ED 60\"}]}");
    /* At 1:4, a byte fills two columns. */
    assert_contains(transfer_meaning(view, history_transfer(view->session->history, 0)).text,
                    "writes RAM 04H to 06H");
    stage_key(view, "Ctrl+F");
    keyboard_type(view, "@06");
    ck_assert_int_eq(view->traffic.matches, 1);
    view_free(view);
}
END_TEST

START_TEST(steps_between_readings_and_opens_with_the_playhead_in_sight)
{
    View *view = stage_open(CLOCK_TRACE);
    ck_assert(travel_shows(view, view->now));
    stage_key(view, "PageUp");
    ck_assert_uint_eq(view->board.chips[0].ram[1], 0xDB);
    ck_assert(!view->faces[0].turning);
    stage_key(view, "PageDown");
    ck_assert_float_gt(stage_darkness(view, CHANGED_SEGMENT), 0.9F);
    view_free(view);
}
END_TEST

START_TEST(plots_every_com_with_the_chosen_segs)
{
    View *view = stage_open(CLOCK_TRACE);
    stage_key(view, "D");
    stage_click(view, stage_segment_point(view, "2c"));
    stage_click(view, stage_segment_point(view, "4b"));
    const Lane *lanes = view->layout.lanes;
    ck_assert_uint_eq(view->layout.lane_count, 4 + 3 + 1);
    ck_assert(lanes[3].probe == PROBE_COM && lanes[3].number == 3);
    ck_assert(lanes[5].number == 2 && lanes[6].number == 6 && lanes[7].probe == PROBE_ACROSS);
    view_free(view);
}
END_TEST

START_TEST(panes_resize_and_settings_are_remembered_unless_damaged)
{
    static Settings again;
    View *view = stage_open(CLOCK_TRACE);
    Point grip = rect_centre(view->layout.splitters[SPLIT_SIDE].grip);
    int width = view->layout.traffic.frame.width;
    stage_drag(view, grip, (Point){grip.x - 100, grip.y}, false);
    ck_assert_double_eq_tol(view->layout.traffic.frame.width, width + 100, GAP);
    settings_save(&view->settings);
    settings_load(&again);
    ck_assert_double_eq_tol(again.splits[SPLIT_SIDE], view->settings.splits[SPLIT_SIDE], 1e-3);
    assert_contains(again.recent[0], "/trace.json");
    static const char *const damaged[] = {"", "[1", "7",
                                          "{\"side\": 1e9, \"top\": \"x\", \"recent\": [3, {}]}"};
    for (int i = 0; i < COUNT(damaged); i++) {
        again = (Settings){0};
        write_file("segsim/window.json", damaged[i]);
        settings_load(&again);
        ck_assert(again.splits[SPLIT_SIDE] == 0 && again.splits[SPLIT_TOP] == 0 &&
                  again.recent_count == 0);
    }
    view_free(view);
}
END_TEST

START_TEST(our_own_list_opens_a_trace_and_then_a_panel_for_it)
{
    View *view = stage_open(CLOCK_TRACE);
    shell("mkdir Gerät && cp " SOURCE_DIR "/panels/builtin/clock.json Gerät/玻璃.json && sed "
          "s/clock/scale/ trace.json >Gerät/other.json");
    menus_browse(view);
    keyboard_type(view, SOURCE_DIR "/README.md");
    ck_assert_str_eq(view->field.text, SOURCE_DIR "/README.md");
    menus_browse(view);
    keyboard_type(view, "ger");
    stage_settle(view);
    stage_click(view, stage_item_point(view, "Gerät/"));
    stage_click(view, stage_item_point(view, "other.json"));
    ck_assert_str_eq(view_panel(view, 0)->name, "scale");
    view_open_path(view, "Gerät/玻璃.json");
    stage_settle(view);
    ck_assert_str_eq(view_panel(view, 0)->name, "clock");
    assert_contains(view->shown.path, "other.json");
    click_button(view, ACTION_RECENT);
    stage_click(view, stage_item_point(view, "trace.json"));
    assert_contains(view->shown.path, "trace.json");
    view_free(view);
}
END_TEST

START_TEST(firmware_is_not_run_unasked)
{
    write_file("blink.ino", "void setup() { fopen(\"ran\", \"w\"); }\nvoid loop() {}\n");
    View *view = stage_open_path("blink.ino");
    ck_assert_int_eq(view->screen, SCREEN_CONSENT);
    view_file_changed(view);
    stage_settle(view);
    ck_assert_int_eq(view->screen, SCREEN_CONSENT);
    click_button(view, ACTION_RUN);
    ck_assert_int_eq(view->screen, SCREEN_CHOOSER);
    ck_assert_int_ne(shell("test -e ran").status, 0);
    view_free(view);
}
END_TEST

/* Two digits, with a to g in bits 0 to 6 of a byte each, show a number each second. */
START_TEST(learns_a_glass_from_what_is_typed)
{
    static const unsigned font[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    enum { SECONDS = 30, STRIDE = 37 };
    FILE *trace = fopen("t.jsonl", "w");
    fputs("{\"segsim\": 1, \"chip\": \"aip16c22\"}\n{\"wait\": \"2ms\"}\n" WRITE(
              "00 00 00 00 00 "
              "00 00 00 00 00 "
              "00 00 00 00 00 "
              "00 00 00 00 00 "
              "00 00 00") "\n" WRITE("8C") "\n",
          trace);
    for (int second = 1; second <= SECONDS; second++) {
        int number = second * STRIDE % 100;
        fprintf(trace, "{\"at\": \"%ds\", \"i2c\": 63, \"write\": [0, %u, %u]}\n", second,
                font[number / 10], font[number % 10]);
    }
    fclose(trace);
    View *view = stage_open_path("t.jsonl");
    click_button(view, ACTION_LABEL);
    for (int i = 0; i < SECONDS && !strstr(teaching_status(view).text, "2 of 2"); i++) {
        stage_enter(view, FIELD_LABEL,
                    text_of("%02d", (int)(view->now / TIME_S) * STRIDE % 100).text);
    }
    assert_contains(teaching_status(view).text, "2 of 2 digits are settled");
    write_file("panel.json", "mine");
    click_button(view, ACTION_SAVE_PANEL);
    keyboard_press(view, "Return");
    ck_assert_str_eq(shell("cat panel.json").out, "mine");
    keyboard_press(view, "Ctrl+A");
    keyboard_type(view, "learnt.json");
    keyboard_press(view, "Return");
    stage_settle(view);
    stage_key(view, "End");
    char text[MAX_PANEL_TEXT];
    ck_assert(board_text(&view->board, 0, text, sizeof text));
    ck_assert_str_eq(text, text_of("%02d", SECONDS * STRIDE % 100).text);
    view_free(view);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_field_edits_whole_characters);
    tcase_add_test(tests, a_knob_runs_it_again_in_place_and_a_bad_value_keeps_the_run);
    tcase_add_test(tests, the_scope_draws_a_rising_line);
    tcase_add_test(tests, refreshes_fold_and_the_filter_finds);
    tcase_add_test(tests, finds_the_cells_of_a_cascade);
    tcase_add_test(tests, steps_between_readings_and_opens_with_the_playhead_in_sight);
    tcase_add_test(tests, plots_every_com_with_the_chosen_segs);
    tcase_add_test(tests, panes_resize_and_settings_are_remembered_unless_damaged);
    tcase_add_test(tests, our_own_list_opens_a_trace_and_then_a_panel_for_it);
    tcase_add_test(tests, firmware_is_not_run_unasked);
    tcase_add_test(tests, learns_a_glass_from_what_is_typed);
}
