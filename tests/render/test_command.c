/* `segsim view` where there is no display. */

#include "stage.h"

#include "render/events.h"

#include <png.h>

#define NO_DISPLAY "unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER; "

static void assert_png_size(const char *path, unsigned width, unsigned height)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_file(&png, path));
    ck_assert(png.width == width && png.height == height);
    png_image_free(&png);
}

START_TEST(refuses_what_it_cannot_do)
{
    static const char *const cases[][2] = {
        {"trace.json", "there is no display"},
        {"trace.json trace.json", "one FILE at a time"},
        {"--size 10x10", "is not a size from 1024x660"},
        {"--size 1280", "is not a size"},
        {"--scale 9", "is not a number from"},
        {"missing.json --screenshot out.png", "missing.json: cannot open"},
        {"trace.json --screenshot trace.json", "trace.json"},
        {"trace.json --screenshot no/folder.png", "no/folder.png"},
    };
    write_file("trace.json", CLOCK_TRACE);
    ShellResult result = shell(NO_DISPLAY "segsim view %s", cases[_i][0]);
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, cases[_i][1]);
}
END_TEST

START_TEST(takes_a_picture_of_any_moment)
{
    write_file("trace.json", CLOCK_TRACE);
    ck_assert_int_eq(shell(NO_DISPLAY
                           "segsim view trace.json --span 1s --screenshot end.png && "
                           "segsim view trace.json --at 2s --span 1s --screenshot same.png && "
                           "segsim view trace.json --at 0.5s --span 1s --screenshot other.png && "
                           "cmp end.png same.png && ! cmp end.png other.png && "
                           "segsim view --size 1600x900 --screenshot start.png")
                         .status,
                     0);
    assert_png_size("end.png", 1280, 720);
    assert_png_size("start.png", 1600, 900);
}
END_TEST

/* The pictures differ from the file's only if what was read does, since the name is the same. */
START_TEST(reads_any_kind_of_file_from_a_pipe)
{
    static const char *const cases[][2] = {
        {"trace.json", ""}, {"trace.vcd", "--chip aip16c22"}, {"trace.sr", "--chip aip16c22"}};
    write_file("trace.json", CLOCK_TRACE);
    ShellResult result = shell(NO_DISPLAY "segsim convert trace.json -o trace.vcd && "
                                          "segsim convert trace.json -o trace.sr && "
                                          "segsim view - %s --screenshot file.png <%s && "
                                          "cat %s | segsim view - %s --screenshot pipe.png && "
                                          "cmp file.png pipe.png",
                               cases[_i][1], cases[_i][0], cases[_i][0], cases[_i][1]);
    ck_assert_msg(result.status == 0, "%s", result.err);
}
END_TEST

START_TEST(opens_a_file_that_is_dropped_on_it)
{
    View *view = stage_open(CLOCK_TRACE);
    write_file("dropped.json", "{\"segsim\": 1, \"chip\": \"fzh1691\", \"steps\": []}");
    SDL_Event drop = {.drop = {.type = SDL_DROPFILE, .file = SDL_strdup("dropped.json")}};
    ck_assert(events_deliver(&drop, NULL, view));
    stage_settle(view);
    ck_assert_str_eq(view->board.chips[0].model->name, "fzh1691");
    view_free(view);
}
END_TEST

START_TEST(animates_the_glass_with_no_display)
{
    write_file("trace.json", CLOCK_TRACE);
    ShellResult result = shell("segsim view trace.json --gif glass.gif && head -c 6 glass.gif");
    ck_assert_str_eq(result.out, "GIF89a");
    assert_contains(shell("segsim view --gif glass.gif").err, "needs a file");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, animates_the_glass_with_no_display);
    tcase_add_loop_test(tests, refuses_what_it_cannot_do, 0, 8);
    tcase_add_test(tests, takes_a_picture_of_any_moment);
    tcase_add_loop_test(tests, reads_any_kind_of_file_from_a_pipe, 0, 3);
    tcase_add_test(tests, opens_a_file_that_is_dropped_on_it);
}
