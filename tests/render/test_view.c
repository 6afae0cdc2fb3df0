/* What keys and the mouse do to a run, with no window. */

#include "stage.h"

#include "render/view/pointer.h"
#include "render/view/rows.h"
#include "render/view/tips.h"
#include "render/view/travel.h"

#include <math.h>
#include <stdlib.h>

static void play_for(View *view, int frames)
{
    for (int i = 0; i < frames; i++) {
        travel_play(view, 0.01);
        view_refresh(view);
    }
}

static Point row_point(List list, int64_t row)
{
    return rect_centre(list_row_rect(&list, row));
}

START_TEST(scrubbing_back_matches_playing_forward)
{
    View *played = stage_open(CLOCK_TRACE);
    View *scrubbed = stage_open(CLOCK_TRACE);
    stage_key(played, "Space");
    play_for(played, 110);
    ck_assert_int_eq(played->now, 1100 * TIME_MS);
    travel_to(scrubbed, played->now);
    view_refresh(scrubbed);

    /* Half way through the crystal's response. */
    ck_assert_float_gt(stage_darkness(played, CHANGED_SEGMENT), 0.1F);
    ck_assert_float_lt(stage_darkness(played, CHANGED_SEGMENT), 0.85F);
    const Image *image = &played->faces[0].image;
    ck_assert_mem_eq(image->pixels, scrubbed->faces[0].image.pixels,
                     image->pitch * (size_t)image->height);
    ck_assert_mem_eq(played->board.chips[0].ram, scrubbed->board.chips[0].ram, MAX_RAM_CELLS);
    ck_assert(played->faces[0].turning);
    stage_key(played, "I");
    ck_assert(!played->faces[0].turning);
    ck_assert_float_gt(stage_darkness(played, CHANGED_SEGMENT), 0.9F);
    view_free(played);
    view_free(scrubbed);
}
END_TEST

START_TEST(a_trace_that_ends_at_once_still_shows_settled_glass)
{
    View *view =
        stage_open("{\"segsim\": 1, \"chip\": \"aip16c22\", \"panel\": \"clock\", \"steps\": ["
                   "{\"wait\": \"2ms\"}, {\"i2c\": \"0x3F\", \"write\": \"00 06\"},"
                   "{\"i2c\": \"0x3F\", \"write\": \"8C\"}]}");
    ck_assert_float_gt(stage_darkness(view, "1b"), 0.9F);
    ck_assert_float_lt(stage_darkness(view, "1a"), 0.05F);
    view_free(view);
}
END_TEST

START_TEST(plays_at_the_chosen_speed_and_stops_at_the_end)
{
    View *view = stage_open(CLOCK_TRACE);
    stage_key(view, "[");
    stage_key(view, "Space");
    play_for(view, 10);
    ck_assert_int_eq(view->now, 50 * TIME_MS);
    ck_assert(travel_shows(view, view->now));
    play_for(view, 37);
    ck_assert(view->from > 0 && travel_shows(view, view->now));
    ck_assert_int_eq(view->from % (2 * TIME_S / 80), 0); /* the scan stands still */
    travel_play(view, 100);
    ck_assert_int_eq(view->now, 2 * TIME_S);
    ck_assert(!view->playing);
    view_free(view);
}
END_TEST

START_TEST(steps_by_transfer_and_by_edge)
{
    View *view = stage_open(CLOCK_TRACE);
    stage_key(view, "Home");
    ck_assert_uint_eq(view->board.chips[0].undefined[0], 0xFF);
    stage_key(view, "Right");
    ck_assert_uint_eq(board_levels(&view->board) & 3, PIN_BIT(PIN_SCL)); /* START */
    stage_key(view, "Right");
    ck_assert_uint_eq(board_levels(&view->board) & 3, 0);
    stage_key(view, "Left");
    ck_assert_uint_eq(board_levels(&view->board) & 3, PIN_BIT(PIN_SCL));

    static const struct {
        const char *key;
        uint8_t second_cell;
        bool display;
    } steps[] = {{"Down", 0x00, false}, {"Down", 0xDB, false}, {"Down", 0xDB, true},
                 {"Down", 0xCF, true},  {"Down", 0xCF, true},  {"Up", 0xDB, true},
                 {"Up", 0xDB, false}};
    for (int i = 0; i < COUNT(steps); i++) {
        stage_key(view, steps[i].key);
        ck_assert_uint_eq(view->board.chips[0].ram[1], steps[i].second_cell);
        ck_assert(chip_status(&view->board.chips[0]).display == steps[i].display);
    }
    view_free(view);
}
END_TEST

START_TEST(steps_over_a_repeated_start_both_ways)
{
    View *view =
        stage_open("{\"segsim\": 1, \"chip\": \"aip16c22\", \"steps\": [{\"wait\": \"2ms\"},"
                   "{\"repeat\": 2, \"steps\": ["
                   "{\"i2c\": \"0x3F\", \"write\": \"00\", \"read\": 1}]}]}");
    const History *history = view->session->history;
    stage_key(view, "End");
    for (int i = 3; i >= 0; i--) {
        stage_key(view, "Up");
        ck_assert_int_eq(history_transfer_at(history, view->now), i);
    }
    for (int i = 1; i <= 3; i++) {
        stage_key(view, "Down");
        ck_assert_int_eq(history_transfer_at(history, view->now), i);
    }
    view_free(view);
}
END_TEST

START_TEST(a_segment_tells_of_itself_and_leads_to_its_write)
{
    View *view = stage_open(CLOCK_TRACE);
    const Segment *segment = stage_segment(view, CHANGED_SEGMENT);
    stage_click(view, stage_segment_point(view, CHANGED_SEGMENT));
    ck_assert(view->com == segment->com && view->seg == segment->seg);
    const Face *face = &view->faces[0];
    Point beside = view->pointer;
    while (face_segment_at(face, beside, 0)) {
        beside.x--;
    }
    pointer_move(view, beside);
    Text tip = tip_text(view);
    assert_contains(tip.text, CHANGED_SEGMENT "\nCOM2, SEG2, RAM 01H bit 2");
    /* Vop / bias * sqrt((bias^2 + duty - 1) / duty) */
    assert_contains(tip.text, text_of("On, %.3f V RMS", 1.1 * sqrt(3)).text);
    assert_contains(tip.text, "in transfer 4");

    stage_click(view, rect_centre(view->layout.buttons[ACTION_LAST_WRITE]));
    ck_assert_uint_eq(view->board.chips[0].ram[1], 0xCF);
    travel_to(view, view->now - 1);
    view_refresh(view);
    ck_assert_uint_eq(view->board.chips[0].ram[1], 0xDB);

    /* The fourth transfer wrote this one's cell too, but did not change it. */
    stage_key(view, "End");
    stage_click(view, stage_segment_point(view, "1b"));
    stage_key(view, "W");
    ck_assert_int_eq(history_transfer_at(view->session->history, view->now), 1);
    stage_key(view, "End");
    stage_click(view, rect_centre(layout_ram_cell(&view->layout, 0)));
    ck_assert_int_eq(history_transfer_at(view->session->history, view->now), 3);
    view_free(view);
}
END_TEST

START_TEST(cursors_snap_to_edges_and_measure_the_clock)
{
    View *view = stage_open(CLOCK_TRACE);
    travel_to_transfer(view, 2);
    const Series *edges = &view->session->history->edges[PIN_SCL];
    int64_t edge = series_after(edges, view->from + view->span / 4);
    int y = rect_centre(view->layout.pin_lanes[PIN_SCL]).y;
    stage_drag(view, (Point){scope_x(view, series_time(edges, edge)) + 2, y},
               (Point){scope_x(view, series_time(edges, edge + 2)) - 2, y}, true);
    ck_assert_int_eq(view->cursors[1] - view->cursors[0], 10 * TIME_US); /* 100 kHz */
    stage_drag(view, (Point){scope_x(view, view->cursors[1]), y},
               (Point){scope_x(view, series_time(edges, edge + 4)), y}, false);
    ck_assert_int_eq(view->cursors[1] - view->cursors[0], 20 * TIME_US);
    view_free(view);
}
END_TEST

START_TEST(zooms_about_the_pointer_and_pans_with_it)
{
    View *view = stage_open(CLOCK_TRACE);
    stage_key(view, "0");
    ck_assert(view->from == 0 && view->span == 2 * TIME_S);
    Point point = {view->layout.plot.x + 200, rect_centre(view->layout.plot).y};
    SimTime time = scope_time(view, point.x);
    pointer_move(view, point);
    pointer_wheel(view, 10, 0);
    ck_assert_int_lt(view->span, 100 * TIME_MS);
    ck_assert_int_le(abs(scope_x(view, time) - point.x), 1);
    stage_drag(view, point, (Point){point.x + 100, point.y}, false);
    ck_assert_int_le(abs(scope_x(view, time) - (point.x + 100)), 1);
    ck_assert_int_eq(view->now, 2 * TIME_S);

    pointer_wheel(view, 1000, 0);
    ck_assert_int_eq(view->span, 20 * TIME_NS);
    pointer_wheel(view, -1000, 0);
    ck_assert(view->from == 0 && view->span == 2 * TIME_S);
    Point middle = rect_centre(view->layout.timeline);
    stage_drag(view, middle, (Point){-500, middle.y}, false);
    ck_assert_int_eq(view->now, 0);
    view_free(view);
}
END_TEST

START_TEST(the_lists_lead_to_their_moments)
{
    View *view =
        stage_open("{\"segsim\": 1, \"chip\": \"aip16c22\", \"steps\": [{\"wait\": \"2ms\"},"
                   "{\"repeat\": 100, \"steps\": [{\"i2c\": \"0x3F\", \"write\": \"8C\"}]},"
                   "{\"i2c\": \"0x3F\", \"write\": \"00 12 34\"}, {\"wait\": \"1s\"},"
                   "{\"clock\": \"2MHz\"}, {\"i2c\": \"0x3F\", \"write\": \"8C\"}]}");
    const History *history = view->session->history;
    action_perform(view, ACTION_FOLD);
    stage_click(view, row_point(rows_traffic(view), ROWS_A_GROUP * 100));
    ck_assert_int_eq(history_transfer_at(history, view->now), 100);
    ck_assert_int_eq(rows_traffic(view).count, ROWS_A_GROUP * 102 + 4);
    stage_click(view, row_point(rows_traffic(view), ROWS_A_GROUP * 101 + 2));
    ck_assert_uint_eq(view->board.chips[0].ram[0], 0x12);
    ck_assert_uint_eq(view->board.chips[0].undefined[1], 0xFF);

    List list = rows_traffic(view);
    Point thumb = rect_centre(list_thumb(&list));
    stage_drag(view, thumb, (Point){thumb.x, 0}, false);
    ck_assert_int_eq(rows_traffic(view).top, 0);
    stage_click(view, row_point(rows_findings(view), 0));
    ck_assert_int_eq(history_transfer_at(history, view->now), 101);
    view_free(view);
}
END_TEST

START_TEST(each_chip_on_a_bus_has_its_own_glass)
{
    View *view = stage_open("{\"segsim\": 1, \"chips\": [{\"chip\": \"aip16c22\"}, {\"chip\": "
                            "\"aip16c23\"}], \"steps\": ["
                            "{\"wait\": \"2ms\"}, {\"i2c\": \"0x3E\", \"write\": \"80 00 00 20\"},"
                            "{\"i2c\": \"0x3E\", \"write\": \"84 03\"}]}");
    ck_assert(rect_empty(rect_overlap(view->faces[0].place, view->faces[1].place)));
    stage_click(view, rect_centre(view->layout.chip_tabs[1]));
    ck_assert(view->chip == 1 && view->com == 1 && view->seg == 3);
    ck_assert_double_gt(view->exposures[1].rms[1][3], 1);
    ck_assert_double_eq(view->exposures[0].rms[1][3], 0);
    stage_key(view, "Tab");
    ck_assert_uint_eq(view->chip, 0);
    view_free(view);
}
END_TEST

START_TEST(large_glass_takes_the_place_of_the_scope)
{
    View *view = stage_open(CLOCK_TRACE);
    int width = view->faces[0].place.width;
    stage_key(view, "G");
    ck_assert_int_gt(view->faces[0].place.width, width * 3 / 2);
    ck_assert(rect_empty(view->layout.plot));
    stage_click(view, stage_segment_point(view, CHANGED_SEGMENT));
    ck_assert(view->com == 2 && view->seg == 2);
    view_free(view);
}
END_TEST

START_TEST(nothing_overlaps_or_leaves_the_window)
{
    static const Point sizes[] = {{LEAST_WIDTH, LEAST_HEIGHT},
                                  {1280, 720},
                                  {1920, 1080},
                                  {2560, 1440},
                                  {1100, 1900},
                                  {3440, 1440}};
    View *view = stage_open(CLOCK_TRACE);
    view_resize(view, sizes[_i].x, sizes[_i].y, layout_scale(sizes[_i].x, sizes[_i].y, 2, 0));
    view_refresh(view);
    const Layout *layout = &view->layout;
    Rect rects[ACTION_COUNT + 8] = {view->faces[0].place, layout->ram,           layout->registers,
                                    layout->plot,         layout->traffic.body,  layout->clock,
                                    layout->timeline,     layout->findings.frame};
    int count = 8;
    for (Action action = 0; action < ACTION_COUNT; action++) {
        if (layout->buttons[action].height) {
            rects[count++] = layout->buttons[action];
        }
    }
    for (int i = 0; i < count; i++) {
        Rect inside = rect_overlap(rects[i], layout->window);
        ck_assert(!rect_empty(inside));
        ck_assert_mem_eq(&inside, &rects[i], sizeof inside);
        for (int j = 0; j < i; j++) {
            ck_assert(rect_empty(rect_overlap(rects[i], rects[j])));
        }
    }
    view_free(view);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, scrubbing_back_matches_playing_forward);
    tcase_add_test(tests, a_trace_that_ends_at_once_still_shows_settled_glass);
    tcase_add_test(tests, plays_at_the_chosen_speed_and_stops_at_the_end);
    tcase_add_test(tests, steps_by_transfer_and_by_edge);
    tcase_add_test(tests, steps_over_a_repeated_start_both_ways);
    tcase_add_test(tests, a_segment_tells_of_itself_and_leads_to_its_write);
    tcase_add_test(tests, cursors_snap_to_edges_and_measure_the_clock);
    tcase_add_test(tests, zooms_about_the_pointer_and_pans_with_it);
    tcase_add_test(tests, the_lists_lead_to_their_moments);
    tcase_add_test(tests, each_chip_on_a_bus_has_its_own_glass);
    tcase_add_test(tests, large_glass_takes_the_place_of_the_scope);
    tcase_add_loop_test(tests, nothing_overlaps_or_leaves_the_window, 0, 6);
}
