/* Examples, the choice of chip, bad files, reloading and live feeds, with no window. */

#include "stage.h"

#include "render/view/travel.h"
#include "render/view/wording.h"

static const char CAPTURE[] = "$timescale 1us $end $var wire 1 c scl $end $var wire 1 d sda $end "
                              "$enddefinitions $end #0 1c 1d #10 0d #20 0c #30 1c #40 1d #50\n";

START_TEST(offers_an_example_for_each_family)
{
    View *view = view_create();
    view->browses = true;
    stage_settle(view);
    ck_assert_uint_eq(view_choice_count(view), chip_family_count());
    for (size_t i = 0; i < chip_family_count(); i++) {
        stage_click(view, rect_centre(view->layout.choices[i]));
        ck_assert_int_eq(view->screen, SCREEN_RUN);
        ck_assert_ptr_eq(view->board.chips[0].model, chip_model_at(i));
        stage_key(view, "E");
    }
    stage_key(view, "Escape");
    ck_assert_int_eq(view->screen, SCREEN_RUN);
    view_free(view);
}
END_TEST

START_TEST(asks_for_the_chip_if_the_file_names_none)
{
    write_file("file", _i ? CAPTURE : "{\"segsim\": 1, \"steps\": []}");
    View *view = stage_open_path("file");
    ck_assert_int_eq(view->screen, SCREEN_CHOOSER);
    stage_click(view, rect_centre(view->layout.choices[1]));
    ck_assert_msg(view->screen == SCREEN_RUN, "%s", view->problem.text);
    stage_key(view, "R");
    ck_assert_str_eq(view->board.chips[0].model->name, "aip16c23");
    stage_key(view, "K");
    stage_click(view, rect_centre(view->layout.choices[2]));
    ck_assert_str_eq(view->board.chips[0].model->name, "aip31729");
    view_free(view);
}
END_TEST

START_TEST(shows_why_a_file_is_bad_until_it_is_mended)
{
    write_file("bad\033[2J.json",
               "{\"segsim\": 1, \"chip\": \"aip16c22\",\n\"steps\": [{\"wiat\": 1}]}");
    View *view = stage_open_path("bad\033[2J.json");
    ck_assert_int_eq(view->screen, SCREEN_ERROR);
    assert_contains(view->problem.text, "bad?[2J.json:2");
    ck_assert_str_eq(view_title(view).text, "bad?[2J.json");
    write_file("bad\033[2J.json", CLOCK_TRACE);
    view_file_changed(view);
    stage_settle(view);
    ck_assert_int_eq(view->screen, SCREEN_RUN);
    view_free(view);
}
END_TEST

START_TEST(a_reload_keeps_the_place_and_a_failed_one_keeps_the_run)
{
    View *view = stage_open(CLOCK_TRACE);
    travel_to(view, TIME_S / 2);
    travel_show(view, TIME_S / 4, TIME_S);
    write_file("trace.json", "{");
    stage_key(view, "R");
    ck_assert_int_eq(view->screen, SCREEN_RUN);
    assert_contains(view_banner(view).text, "trace.json:1");
    ck_assert_uint_eq(view->board.chips[0].ram[0], 0x06);

    write_file("trace.json",
               "{\"segsim\": 1, \"chip\": \"aip16c22\", \"steps\": [{\"wait\": \"2ms\"},"
               "{\"i2c\": \"0x3F\", \"write\": \"00 77\"}, {\"wait\": \"3s\"}]}");
    stage_key(view, "R");
    ck_assert_str_eq(view_banner(view).text, "");
    ck_assert_uint_eq(view->board.chips[0].ram[0], 0x77);
    ck_assert(view->now == TIME_S / 2 && view->from == TIME_S / 4 && view->span == TIME_S);
    view_free(view);
}
END_TEST

/* Firmware that writes its count of tenths of a second to the first cell, and crashes at 20. */
static FeedState count_tenths(void *context, SimTime until, Error *error)
{
    Run *run = context;
    const SimTime tenth = TIME_S / 10;
    uint8_t count = (uint8_t)(board_now(&run->board) / tenth + 1);
    board_advance(&run->board, time_min(until, count * tenth));
    if (board_now(&run->board) == count * tenth) {
        host_i2c(&run->host,
                 &(I2cTransfer){.address = 0x3F, .write = (uint8_t[]){0, count}, .write_count = 2});
    }
    return count <= 20 || fail(error, "it crashed") ? FEED_RUNNING : FEED_FAILED;
}

/* A frame's share of pumping may run out on a loaded machine, which only delays the feed. */
static void follow_for(View *view, double seconds)
{
    travel_play(view, seconds);
    while (view->session->state == FEED_RUNNING &&
           board_now(&view->session->run->board) < view->now) {
        travel_play(view, 0);
    }
    view_refresh(view);
}

START_TEST(follows_a_live_feed_and_holds_it_while_looking_back)
{
    Error error;
    Run *run =
        run_create("firmware", &(Setup){.chip_count = 1, .chips = {{chip_model_at(0)}}}, &error);
    View *view = view_create();
    Feed feed = {run, run, .pump = count_tenths};
    view_take(view, &(Outcome){.session = session_open(feed, (Progress){0}, &error)});
    ck_assert(view->playing);
    for (int i = 0; i < 21; i++) {
        follow_for(view, 0.05);
    }
    ck_assert_int_eq(board_now(&run->board), 1050 * TIME_MS);
    ck_assert_uint_eq(view->board.chips[0].ram[0], 10);

    travel_to(view, 250 * TIME_MS);
    stage_key(view, "Space");
    follow_for(view, 0.1);
    ck_assert_uint_eq(view->board.chips[0].ram[0], 3);
    ck_assert_int_eq(board_now(&run->board), 1050 * TIME_MS);

    stage_key(view, "End");
    ck_assert(view->playing && view->now == 1050 * TIME_MS);
    while (view->playing) {
        follow_for(view, 0.05);
    }
    ck_assert_str_eq(view_banner(view).text, "it crashed");
    ck_assert_uint_eq(view->board.chips[0].ram[0], 20);
    view_free(view);
    board_wait(&run->board, TIME_S);
    run_free(run);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, offers_an_example_for_each_family);
    tcase_add_loop_test(tests, asks_for_the_chip_if_the_file_names_none, 0, 2);
    tcase_add_test(tests, shows_why_a_file_is_bad_until_it_is_mended);
    tcase_add_test(tests, a_reload_keeps_the_place_and_a_failed_one_keeps_the_run);
    tcase_add_test(tests, follows_a_live_feed_and_holds_it_while_looking_back);
}
