#include "stage.h"

#include "render/view/plot.h"
#include "render/view/travel.h"

#include <math.h>

enum { MOST_COLUMNS = 1280 };

static Column com[MOST_COLUMNS], seg[MOST_COLUMNS], across[MOST_COLUMNS];

static void plot(View *view, const char *name, SimTime from, SimTime span)
{
    const Segment *segment = stage_segment(view, name);
    view_select(view, 0, segment->com, segment->seg);
    travel_show(view, from, span);
    view_refresh(view);
    plot_probes(view, (Column *const[]){com, seg, across});
}

/* At 1/3 bias an on pixel sees all of Vop for one slot in four, and otherwise a third of it. */
START_TEST(draws_each_step_of_the_scan)
{
    View *view = stage_open(CLOCK_TRACE);
    plot(view, CHANGED_SEGMENT, 1500 * TIME_MS, 2 * TIME_S / 80);
    int level = 0;
    int full = 0;
    for (int i = 0; i < view->layout.plot.width; i++) {
        ck_assert(!across[i].blurred);
        if (across[i].low == across[i].high) {
            bool selected = fabsf(across[i].high) > 2;
            ck_assert_double_eq_tol(fabsf(across[i].high), selected ? 3.3 : 1.1, 1e-5);
            level++;
            full += selected;
        }
    }
    ck_assert_int_ge(level, view->layout.plot.width - 2 * 8 - 1);
    ck_assert_double_eq_tol((double)full / level, 0.25, 0.01);
    view_free(view);
}
END_TEST

START_TEST(shows_the_envelope_of_a_dense_scan)
{
    View *view = stage_open(CLOCK_TRACE);
    plot(view, CHANGED_SEGMENT, 0, 2 * TIME_S);
    const Column *off = &across[view->layout.plot.width / 4];
    const Column *on = &across[view->layout.plot.width * 3 / 4];
    ck_assert(off->blurred && on->blurred);
    ck_assert_double_eq_tol(off->high, 1.1, 1e-5);
    ck_assert_double_eq_tol(off->low, -1.1, 1e-5);
    ck_assert_double_eq_tol(on->high, 3.3, 1e-5);
    ck_assert_double_eq_tol(on->low, -3.3, 1e-5);
    ck_assert_double_eq(across[0].high, 0);
    view_free(view);
}
END_TEST

START_TEST(a_day_of_blinking_does_not_alias)
{
    View *view =
        stage_open("{\"segsim\": 1, \"chip\": \"aip16c22\", \"panel\": \"clock\", \"steps\": ["
                   "{\"wait\": \"2ms\"}, {\"i2c\": \"0x3F\", \"write\": \"00 06\"},"
                   "{\"i2c\": \"0x3F\", \"write\": \"8C\"},"
                   "{\"i2c\": \"0x3F\", \"write\": \"C1\"}, {\"wait\": \"24h\"}]}");
    ck_assert_double_gt(chip_status(&view->board.chips[0]).blink_hz, 0);
    plot(view, "1b", 0, 24 * TIME_HOUR);
    for (int i = 0; i < view->layout.plot.width; i++) {
        ck_assert_double_eq_tol(across[i].high, 3.3, 1e-5);
    }
    view_free(view);
}
END_TEST

/* An address and one byte: nine clocks each, and one more rise for the STOP. */
START_TEST(draws_every_edge_of_a_transfer)
{
    View *view = stage_open(CLOCK_TRACE);
    travel_to_transfer(view, 2);
    const BusTransfer *transfer = history_transfer(view->session->history, 2);
    travel_show(view, transfer->begin, transfer->end - transfer->begin);
    plot_pin(view, PIN_SCL, com);
    int edges = 0;
    for (int i = 0; i < view->layout.plot.width; i++) {
        edges += com[i].low != com[i].high;
    }
    ck_assert_int_eq(edges, 2 * (2 * 9 + 1));
    view_free(view);
}
END_TEST

/* SYS EN, TIMER EN, F1 and IRQ EN: a square wave of 1 Hz. */
START_TEST(draws_the_time_base_on_irq)
{
    View *view =
        stage_open("{\"segsim\": 1, \"chip\": \"vk0256c\", \"steps\": [{\"wait\": \"5ms\"},"
                   "{\"command\": \"01 A0 06 88\"}, {\"wait\": \"1h\"}]}");
    travel_show(view, 10250 * TIME_MS, 5 * TIME_S);
    plot_irq(view, com);
    int edges = 0;
    for (int i = 0; i < view->layout.plot.width; i++) {
        edges += com[i].low != com[i].high;
    }
    ck_assert_int_eq(edges, 10);
    travel_zoom_all(view);
    plot_irq(view, com);
    ck_assert(com[view->layout.plot.width / 2].blurred);
    view_free(view);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, draws_each_step_of_the_scan);
    tcase_add_test(tests, shows_the_envelope_of_a_dense_scan);
    tcase_add_test(tests, a_day_of_blinking_does_not_alias);
    tcase_add_test(tests, draws_every_edge_of_a_transfer);
    tcase_add_test(tests, draws_the_time_base_on_irq);
}
