/* Whatever the user does, on whatever run, a frame is drawn whole and the view stays in bounds. */

#include "stage.h"

#include "render/draw/frame.h"
#include "render/view/pointer.h"
#include "render/view/travel.h"
#include "sim/random.h"

#include <stdlib.h>
#include <string.h>

enum { MOVES = 400, MOVES_A_FRAME = 8 };

/* Nothing in the window is this green. */
enum { UNPAINTED = 0x00FF00 };

#define TRACE(header, steps) "{\"segsim\": 1, " header ", \"steps\": [" steps "]}"

static const char *const TRACES[] = {
    CLOCK_TRACE,
    TRACE("\"chip\": \"fzh1691\", \"vdd\": 0", ""),
    TRACE("\"chip\": \"vk0256c\"",
          "{\"wait\": \"5ms\"}, {\"command\": \"01 03 06 88\"}, {\"bits\": \"101 0001\"},"
          "{\"address\": 4, \"modify\": \"F 0\"}, {\"wait\": \"999h\"}"),
    TRACE("\"chip\": \"aip31729\", \"oscin\": \"1MHz\"",
          "{\"wait\": \"1ms\"}, {\"i2c\": \"0x3E\", \"write\": \"E9 C8\"}, {\"wait\": \"1s\"},"
          "{\"oscin\": \"0Hz\"}, {\"wait\": \"1s\"}, {\"oscin\": \"0.001Hz\"}, {\"wait\": \"1s\"},"
          "{\"vdd\": 0, \"ramp\": \"1s\"}"),
    TRACE("\"chips\": [{\"chip\": \"aip16c22\"}, {\"chip\": \"aip16c23\", \"panel\": \"meter\"}],"
          "\"clock\": \"2MHz\"",
          "{\"repeat\": 40, \"steps\": [{\"i2c\": \"0x3E\", \"write\": \"84 03\", \"read\": 2},"
          "{\"i2c\": \"0x20\"}]}, {\"i2c\": \"0x3F\", \"write\": \"00 11\", \"stop\": false}"),
};

static int below(uint64_t *random, int limit)
{
    return (int)(random_next(random) % (uint64_t)limit);
}

static void do_something(View *view, uint64_t *random)
{
    pointer_move(
        view, (Point){below(random, view->width + 40) - 20, below(random, view->height + 40) - 20});
    switch (below(random, 8)) {
    case 0:
    case 1:
        pointer_release(view);
        pointer_press(view, below(random, 4) == 0);
        break;
    case 2:
        pointer_release(view);
        break;
    case 3:
        pointer_wheel(view, below(random, 81) - 40, below(random, 5) - 2);
        break;
    default:
        action_perform(view, (Action)below(random, view->screen == SCREEN_RUN ? FIRST_WINDOW_ACTION
                                                                              : ACTION_COUNT));
    }
    if (view->playing) {
        travel_play(view, 0.25);
    }
    stage_settle(view);
}

START_TEST(survives_a_monkey)
{
    Error error;
    Type *type = type_open(&error);
    View *view = stage_open(TRACES[_i]);
    uint64_t random = (uint64_t)_i;
    size_t count = (size_t)view->width * (size_t)view->height;
    Canvas canvas = {malloc(count * sizeof(Colour)), view->width, view->layout.window};
    for (int move = 0; move < MOVES; move++) {
        do_something(view, &random);
        ck_assert_int_eq(view->now, travel_clamp(view, view->now));
        ck_assert(view->span > 0 && view->from >= 0);
        if (move % MOVES_A_FRAME == 0) {
            canvas_fill(&canvas, canvas.clip, UNPAINTED);
            frame_draw(&canvas, type, view);
            ck_assert_uint_ne(canvas.pixels[below(&random, (int)count)], UNPAINTED);
        }
    }
    free(canvas.pixels);
    view_free(view);
    type_close(type);
}
END_TEST

START_TEST(text_is_cut_between_characters_and_survives_bad_bytes)
{
    Error error;
    Type *type = type_open(&error);
    int letter = type_width(type, FONT_MONO, "m", SIZE_MAX);
    ck_assert_int_eq(type_width(type, FONT_MONO, "µ\xFF\033s", SIZE_MAX), 4 * letter);
    ck_assert_uint_eq(type_fit(type, FONT_MONO, "µµµ", SIZE_MAX, 2 * letter + 1), strlen("µµ"));
    type_set_scale(type, 2);
    ck_assert_int_le(abs(type_width(type, FONT_MONO, "m", SIZE_MAX) - 2 * letter), 1);
    type_close(type);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, survives_a_monkey, 0, COUNT(TRACES));
    tcase_add_test(tests, text_is_cut_between_characters_and_survives_bad_bytes);
}
