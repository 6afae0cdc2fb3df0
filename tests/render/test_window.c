/* The real window under Xvfb. A view of the same file, with no window, tells where to point. */

#include "desktop.h"
#include "stage.h"

#include "render/view/rows.h"
#include "render/view/travel.h"
#include "render/view/wording.h"

#include <signal.h>
#include <stdlib.h>

#define RUNS "\"screen\": \"run\""

static void await_segment(const View *twin, const char *name, bool lit)
{
    enum { MOST_IN_INK = 70, LEAST_IN_GLASS = 150 };
    desktop_await_green(stage_segment_point(twin, name), lit ? 0 : LEAST_IN_GLASS,
                        lit ? MOST_IN_INK : UINT8_MAX);
}

static void quit(View *twin)
{
    desktop_do("key q");
    ck_assert_int_eq(desktop_stop(), 0);
    view_free(twin);
}

START_TEST(keys_and_mouse_move_through_a_run)
{
    View *twin = stage_open(CLOCK_TRACE);
    desktop_start("view trace.json");
    desktop_await("\"text\": \"13:34");
    await_segment(twin, CHANGED_SEGMENT, true);
    await_segment(twin, "2e", false);

    Point end = {timeline_x(twin, 1900 * TIME_MS), rect_centre(twin->layout.timeline).y};
    desktop_do("mousemove %d %d mousedown 1 mousemove %d %d mouseup 1", end.x, end.y,
               timeline_x(twin, 800 * TIME_MS), end.y);
    desktop_await("\"text\": \"12:34");
    ck_assert_double_eq_tol((double)desktop_number("time_ns"), 800e6, 5e6);
    await_segment(twin, CHANGED_SEGMENT, false);
    await_segment(twin, "2e", true);

    desktop_do("key space");
    desktop_await("\"playing\": false, \"time_ns\": 2000000000");
    await_segment(twin, CHANGED_SEGMENT, true);

    desktop_click(stage_segment_point(twin, CHANGED_SEGMENT));
    desktop_await("\"com\": 2, \"seg\": 2");
    desktop_click(rect_centre(twin->layout.buttons[ACTION_LAST_WRITE]));
    desktop_await("\"transfer\": 4");
    ck_assert_int_lt(desktop_number("time_ns"), 1001000000);
    desktop_do("key Home Down Down");
    desktop_await("\"ram\": \"06 DB 4F 66");
    ck_assert_int_eq(desktop_number("\"transfer\""), 2);

    Rect plot = twin->layout.plot;
    int y = rect_centre(twin->layout.decode_lane).y;
    desktop_do("key 0 mousemove %d %d mousedown 3 mousemove %d %d mouseup 3", plot.x, y,
               rect_centre(plot).x, y);
    desktop_await("cursors_ns");
    ck_assert_double_eq_tol((double)desktop_number("cursors_ns"), 1e9, 5e6);
    desktop_do("click 4");
    desktop_await(RUNS);
    ck_assert_int_lt(desktop_number("span_ns"), 1500000000);

    desktop_do("key End h");
    desktop_await("\"help\": true");
    desktop_do("key Escape s");
    desktop_await("\"help\": false");
    ck_assert_int_eq(shell("test -s segsim-1.png").status, 0);
    desktop_await_sleep();

    desktop_do("windowsize --sync $WINDOW 1500 850");
    desktop_await("\"width\": 1500, \"height\": 850");
    view_resize(twin, 1500, 850, layout_scale(1500, 850, 1, 0));
    view_refresh(twin);
    await_segment(twin, CHANGED_SEGMENT, true);
    await_segment(twin, "2e", false);
    quit(twin);
}
END_TEST

START_TEST(reloads_when_the_file_or_its_panel_changes)
{
    ck_assert_int_eq(
        shell("mkdir glass && cp " SOURCE_DIR "/panels/builtin/clock.json glass/").status, 0);
    write_file("clock.json", CLOCK_TRACE);
    write_file("trace.json", "{\"segsim\": 1, \"chip\": \"aip99\", \"steps\": []}");
    desktop_start("view trace.json");
    desktop_await("\"screen\": \"error\"");
    desktop_await("aip99");
    shell("sed 's|\"clock\"|\"glass/clock.json\"|' clock.json >trace.json");
    desktop_await("\"text\": \"13:34");
    shell("sed 's/06 CF/06 E6/' trace.json >new && mv new trace.json");
    desktop_await("\"text\": \"14:34");
    shell("mv glass/clock.json good && echo '{' >glass/clock.json");
    desktop_await("Not reloaded");
    shell("mv good glass/clock.json");
    desktop_await("\"problem\": \"\"");
    desktop_await_sleep();
    kill(desktop_pid(), SIGTERM);
    ck_assert_int_eq(desktop_stop(), 0);
}
END_TEST

START_TEST(asks_for_the_chip_of_a_piped_capture_and_offers_examples)
{
    write_file("trace.json", CLOCK_TRACE);
    desktop_start("view -");
    desktop_await("\"screen\": \"loading\"");
    desktop_feed(shell("segsim convert trace.json -o trace.vcd >/dev/null && cat trace.vcd").out);
    desktop_end_feed();
    desktop_await(RUNS);
    desktop_do("key k");
    desktop_await("\"screen\": \"chooser\"");
    desktop_do("key 1");
    desktop_await("\"ram\": \"06 CF 4F 66");
    desktop_do("key e");
    desktop_await("\"screen\": \"start\"");
    desktop_do("key 5");
    desktop_await("\"chip\": \"vk0256c\"");
    quit(NULL);
}
END_TEST

START_TEST(follows_a_stream_as_it_is_written)
{
    View *twin = stage_open(CLOCK_TRACE);
    desktop_start("view -");
    desktop_feed(
        "{\"segsim\": 1, \"chip\": \"aip16c22\", \"panel\": \"clock\"}\n{\"wait\": \"2ms\"}\n"
        "{\"i2c\": \"0x3F\", \"write\": \"00 06 DB 4F 66\"}\n{\"i2c\": \"0x3F\", \"wri");
    desktop_await("\"ram\": \"06 DB 4F 66");
    desktop_feed("te\": \"8C\"}\n");
    await_segment(twin, "2e", true);

    desktop_do("key space");
    desktop_await("\"live\": true, \"playing\": false");
    desktop_feed("{\"wait\": \"1s\"}\n{\"i2c\": \"0x3F\", \"write\": \"01 CF\"}\n");
    desktop_await_sleep();
    desktop_await("\"ram\": \"06 DB 4F 66");
    desktop_do("key End");
    await_segment(twin, "2e", false);

    desktop_feed("{\"wiat\": \"1s\"}\n");
    desktop_await("standard input:7");
    desktop_await("\"live\": false, \"playing\": false");
    desktop_do("key Home Down");
    desktop_await("\"ram\": \"06 DB 4F 66");
    quit(twin);
}
END_TEST

START_TEST(watches_a_clock_firmware_and_holds_it)
{
    View *twin = stage_open(CLOCK_TRACE);
    write_file(
        "clock.c",
        "#include <fcntl.h>\n#include <linux/i2c-dev.h>\n#include <sys/ioctl.h>\n#include "
        "<unistd.h>\n"
        "int main(void) { int bus = open(\"/dev/i2c-1\", O_RDWR); ioctl(bus, I2C_SLAVE, 0x3F);"
        "write(bus, \"\\0\\6\\xDB\\x4F\\x66\\0\\0\\0\\0\\0\\0\", 11); write(bus, \"\\x8C\", 1);"
        "char key; read(0, &key, 1); write(bus, \"\\1\\xCF\", 2); }");
    ck_assert_int_eq(shell("cc -w clock.c -o clock").status, 0);
    desktop_start("run --view --chip aip16c22 --panel clock -- ./clock");
    desktop_await("\"text\": \"12:34");
    await_segment(twin, "2e", true);
    desktop_do("key space");
    desktop_await("\"live\": true, \"playing\": false");
    desktop_feed("x");
    desktop_await_sleep();
    desktop_await("\"text\": \"12:34");
    desktop_do("key space");
    desktop_await("\"live\": false, \"playing\": false");
    await_segment(twin, "2e", false);
    quit(twin);
}
END_TEST

static void click_both(View *twin, Point point)
{
    desktop_click(point);
    stage_click(twin, point);
}

static void type_line(const char *text)
{
    desktop_await("\"typing\": true");
    desktop_do("type '%s'", text);
    desktop_do("key Return");
}

START_TEST(does_the_whole_job_with_no_command_line)
{
    write_file("trace.json", CLOCK_TRACE);
    ck_assert_int_eq(shell("segsim convert trace.json -o bench.vcd").status, 0);
    View *twin = stage_open_path("bench.vcd");
    desktop_start("view");
    desktop_do("key ctrl+o");
    type_line("bench.vcd");
    desktop_await("\"chip\": \"aip16c22\"");

    click_both(twin, rect_centre(twin->layout.buttons[ACTION_PANEL]));
    click_both(twin, stage_item_point(twin, "clock"));
    desktop_await("\"text\": \"13:34");
    await_segment(twin, CHANGED_SEGMENT, true);

    click_both(twin, rect_centre(twin->layout.buttons[ACTION_BOARD]));
    desktop_click(rect_centre(twin->layout.fields[KNOB_VDD]));
    type_line("3.2");
    desktop_await("--vdd 3.2");
    ck_assert_int_eq(desktop_number("findings"), 0);
    desktop_click(rect_centre(twin->layout.fields[KNOB_VDD]));
    type_line("2.5");
    desktop_await("\"rule\": \"glass.faint\"");
    desktop_await("segsim view /");

    desktop_do("key ctrl+f");
    type_line("8c");
    desktop_await("\"listed\": 1,");
    desktop_do("key ctrl+g");
    desktop_await(RUNS);
    ck_assert_str_eq(shell("head -c 6 segsim-1.gif").out, "GIF89a");
    assert_contains(shell("cat segsim/window.json").out, "bench.vcd");
    quit(twin);
}
END_TEST

/* It shows the digit that is typed, and says so. */
static const char ECHO_SKETCH[] =
    "#include <Wire.h>\n"
    "void send(byte a, int b) { Wire.beginTransmission(0x3F); Wire.write(a); if (b >= 0) "
    "Wire.write(b); Wire.endTransmission(); }\n"
    "void setup() { Serial.begin(9600); Wire.begin(); for (byte i = 0; i < 22; i++) send(i, 0); "
    "send(0x8C, -1); Serial.println(\"ready\"); }\n"
    "void loop() { if (Serial.read() == '7') { send(0, 0x07); Serial.println(\"seven\"); } "
    "delay(5); }\n";

START_TEST(talks_to_firmware_and_runs_it_again_when_it_is_saved)
{
    shell("mkdir Echo");
    write_file("Echo/Echo.ino", ECHO_SKETCH);
    desktop_start(_i ? "view Echo/Echo.ino --chip aip16c22 --panel clock"
                     : "run --view --sketch Echo --chip aip16c22 --panel clock");
    if (_i) {
        View *twin = stage_open_path("Echo/Echo.ino");
        desktop_await("\"screen\": \"consent\"");
        desktop_click(rect_centre(twin->layout.buttons[ACTION_RUN]));
        view_free(twin);
    }
    desktop_await("\"console\": \"ready\"");
    /* The console's field is at the foot of the column on the right. */
    desktop_click((Point){USUAL_WIDTH - 100, USUAL_HEIGHT - 74});
    type_line("7");
    desktop_await("\"console\": \"seven\"");
    desktop_await("\"text\": \"7");
    desktop_do("key Escape z");
    desktop_await("\"text\": \"      \"");
    shell("sed -i s/ready/again/ Echo/Echo.ino");
    desktop_await("\"console\": \"again\"");
    shell("echo 'oops;' >>Echo/Echo.ino");
    desktop_await("oops");
    quit(NULL);
}
END_TEST

START_TEST(asks_the_desktop_for_a_file_where_it_can)
{
    write_file("trace.json", CLOCK_TRACE);
    shell(
        "mkdir bin && printf '#!/bin/sh\\necho trace.json\\n' >bin/zenity && chmod +x bin/zenity");
    setenv("SEGSIM_NO_DIALOG", "", 1);
    unsetenv("XDG_CURRENT_DESKTOP");
    setenv("PATH", text_of("bin:%s", getenv("PATH")).text, 1);
    desktop_start("view");
    desktop_do("key ctrl+o");
    desktop_await("\"text\": \"13:34");
    quit(NULL);
}
END_TEST

START_TEST(quits_while_a_pipe_is_silent)
{
    desktop_start("view -");
    desktop_await("\"screen\": \"loading\"");
    quit(NULL);
}
END_TEST

/* SDL wakes its own loop through a second connection to X, which a busy server may attend to last.
 * The shim makes that certain, by leaving those requests unsent until the connection closes. */
START_TEST(a_late_wake_up_does_not_cost_the_report)
{
    write_file("late.c",
               "#define _GNU_SOURCE\n#include <dlfcn.h>\n"
               "#define REAL(name) ((int (*)())dlsym(dlopen(\"libX11.so.6\", RTLD_LAZY), name))\n"
               "static void *slow;"
               "int XSendEvent(void *x, long window, int up, long mask, void *event) {"
               "if (!mask) slow = x; return REAL(\"XSendEvent\")(x, window, up, mask, event); }"
               "int XFlush(void *x) { return x == slow || REAL(\"XFlush\")(x); }");
    write_file("trace.jsonl", "{\"segsim\": 1, \"chip\": \"aip16c22\"}\n{\"wait\": \"2ms\"}\n");
    ck_assert_int_eq(shell("cc -w -std=gnu11 -shared -fPIC late.c -o late.so -ldl").status, 0);
    setenv("ASAN_OPTIONS", "verify_asan_link_order=0", 1);
    setenv("LD_PRELOAD", "./late.so", 1);
    desktop_start("run --view --junit report.xml - <trace.jsonl >/dev/null");
    desktop_do("key h key Escape");
    desktop_await_sleep();
    quit(NULL);
    assert_contains(shell("cat report.xml").out, "</testsuites>");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, keys_and_mouse_move_through_a_run);
    tcase_add_test(tests, reloads_when_the_file_or_its_panel_changes);
    tcase_add_test(tests, asks_for_the_chip_of_a_piped_capture_and_offers_examples);
    tcase_add_test(tests, follows_a_stream_as_it_is_written);
    tcase_add_test(tests, watches_a_clock_firmware_and_holds_it);
    tcase_add_test(tests, does_the_whole_job_with_no_command_line);
    tcase_add_loop_test(tests, talks_to_firmware_and_runs_it_again_when_it_is_saved, 0, 2);
    tcase_add_test(tests, asks_the_desktop_for_a_file_where_it_can);
    tcase_add_test(tests, quits_while_a_pipe_is_silent);
    tcase_add_test(tests, a_late_wake_up_does_not_cost_the_report);
}
