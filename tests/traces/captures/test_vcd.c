#include "support/suite.h"
#include "traces/captures/loading.h"

#include <stdio.h>

#define VARS "$var wire 1 ! scl $end $var wire 1 \" sda $end $enddefinitions $end\n"
#define HEAD "$timescale 1ns $end " VARS

static const struct {
    const char *text;
    const char *map;
    const char *edges;
} DIALECTS[] = {
    /* sigrok: a line before the header, and changes on the time's line. */
    {"META samplerate: 1000000\n$timescale\n 1 us\n$end\n" VARS "#0 1! 1\"\n#2 0\"\n#3 0! 1\"\n",
     NULL, "11 2000:10 3000:01"},
    /* Wokwi: repeated times, and # and $ as identifiers. */
    {"$timescale 1ns $end $var wire 1 # SCL $end $var wire 1 $ SDA $end $enddefinitions $end\n"
     "#0\n0#\n#0\n1$\n#5\n1#\n#5\n0$\n#6\n0#\n#6\n1#\n",
     NULL, "01 5:10"},
    /* simavr: ports as vectors that start unknown. */
    {"$timescale 10ns $end $scope module logic $end $var wire 8 ! PORTB $end $upscope $end\n"
     "$enddefinitions $end $dumpvars bxxxxxxxx ! $end #1 b00001000 ! #2 b1 ! #3 bz0 !\n",
     "scl=PORTB[3],sda=portb[0]", "11 10:10 20:01 30:10"},
    {"$timescale 1ns $end $var reg 4 ! up [0:3] $end $var reg 2 \" high[5:4] $end\n"
     "$enddefinitions $end #0 b1000 ! b01 \" #1 b0111 ! b10 \"",
     "scl=up[0],sda=high[5]", "10 1:01"},
    {"$timescale 1ns $end $var wire 1 ! bus [2] $end $var wire 1 \" bus [3] $end\n"
     "$enddefinitions $end #0 0! 1\" #1 b1 ! 0 \"",
     "scl=bus[2],sda=bus[3]", "01 1:10"},
    /* A simulator: one signal under two names, an inner one of the same name, reals, strings. */
    {"$timescale 1ns $end $scope module tb $end $scope module dut $end $var wire 1 ! scl $end\n"
     "$var wire 1 & sda $end $upscope $end $var wire 1 ! scl $end $var wire 1 \" sda $end\n"
     "$var real 64 % data $end $var string 1 ' state $end $upscope $end $enddefinitions $end\n"
     "#0 U! H\" 0& r3.3 % sidle ' $comment #9 0! $end #4 L\" r1e-3 %",
     NULL, "11 4:10"},
    {HEAD "#0 0! 0\" #5 $dumpoff x! x\" $end #9 $dumpon 0! 1\" $end #12 $dumpall 0! 1\" $end", NULL,
     "00 9:01"},
    {"$timescale 1000 ns $end " VARS "#0 1! 1\" #3 0!", NULL, "11 3000:01"},
    {"$timescale 62,5ns $end " VARS "#0 1! 1\" #3 0!", NULL, "11 187.5:01"},
    {"$TIMESCALE 1 µs $END " VARS "#0 1! 1\" #1.5 0!", NULL, "11 1500:01"},
    {"$timescale 10 fs $end " VARS "#0 1! 1\" #250000 0! #250001 0\"", NULL, "11 2.5:00"},
    {"$timescale 1 fs $end " VARS "#0 1! 1\" #2000000000000000000 0!", NULL, "11 2000000000000:01"},
    {HEAD "#700 0! 1\" #705 1!", NULL, "01 705:11"},
    {HEAD "#-20 1! 1\" #-15 0\" #5 0!", NULL, "11 5:10 25:00"},
};

START_TEST(each_dialect_gives_its_edges)
{
    ck_assert_str_eq(edges_of(load_text(DIALECTS[_i].text, DIALECTS[_i].map)), DIALECTS[_i].edges);
}
END_TEST

#define ROUND_EDGES                                                                                \
    "#0 1! #5000 0! #10000 1! #15000 0! #20000 1! #30000 0! #35000 1! #40000 0! #45000 1!"

static const struct {
    const char *remark;
    SimTime resolution;
} RESOLUTIONS[] = {
    {"", TIME_NS},
    {"$version Icarus Verilog $end", TIME_NS},
    {"$comment\n Acquisition with 2/8 channels at 2 MHz\n$end", 500 * TIME_NS},
    /* 41.667 ns, and each time rounded to the timescale. */
    {"$comment Acquisition with 2/8 channels at 24 MHz $end", 41667 + TIME_NS},
    {"$version Saleae Logic $end", 5 * TIME_US},
};

START_TEST(only_an_analyser_has_a_sample_period)
{
    char text[512];
    snprintf(text, sizeof text, "%s %s", RESOLUTIONS[_i].remark, HEAD ROUND_EDGES " #50000");
    const Loaded *loaded = load_text(text, NULL);
    ck_assert_int_eq(loaded->info.resolution, RESOLUTIONS[_i].resolution);
    ck_assert_int_eq(loaded->end, 50 * TIME_US);
    ck_assert(!loaded->info.decoded);
}
END_TEST

START_TEST(without_a_timescale_timing_is_not_judged)
{
    const Loaded *loaded = load_text(VARS "#0 1! #2 0!", NULL);
    ck_assert(loaded->info.decoded);
    assert_contains(loaded->info.channels, "no time scale");
}
END_TEST

static const char *const REFUSALS[][2] = {
    {HEAD "#5 1!\n#4 0!\n#6\n", "capture:3: \"#4\" is earlier than the time before it"},
    {HEAD "#500 1!\n#5", "was the file cut short?"},
    {HEAD "#0 1!0\"\n#1", "capture:2: \"!0\"\" is not the identifier of any $var"},
    {HEAD "#0 b12 !", "is not a binary value"},
    {HEAD "#0 1! #x 0!", "\"#x\" is not a time"},
    {HEAD "#0 1! ?", "is neither a time nor a value"},
    {HEAD "#0 1! #99999999999999999999999", "over the limit of 1000 hours"},
    {HEAD "#0 1! " HEAD, "are two files joined?"},
    {HEAD, "has no values"},
    {"$timescale 1ns $end\n$var wire 1 ! scl", "capture:2: this section has no $end"},
    {"$timescale 1ns $end $var wire 1 ! scl $end", "no $enddefinitions"},
    {"$timescale fast $end " VARS, "the $timescale is not a time"},
    {"$var wire ! scl $end", "a $var needs"},
    {"$var real 64 ! v $end $enddefinitions $end", "declares no logic signals"},
};

START_TEST(a_broken_file_is_refused_with_its_cause)
{
    assert_contains(refusal_of_text(REFUSALS[_i][0], NULL), REFUSALS[_i][1]);
}
END_TEST

START_TEST(two_signals_are_found_among_thousands_on_one_line)
{
    const int signals = 20000;
    FILE *file = fopen("many.vcd", "w");
    fputs("$timescale 1ns $end ", file);
    for (int i = 0; i < signals; i++) {
        fprintf(file, "$var wire 32 identifier%d net%d [31:0] $end ", i, i);
    }
    fputs("$var wire 1 ! scl $end $var wire 1 \" sda $end $enddefinitions $end ", file);
    for (int i = 0; i < signals; i++) {
        fprintf(file, "#%d b101 identifier%d %d! ", i, i, i % 2);
    }
    fclose(file);
    const Loaded *loaded = load("many.vcd", PROTOCOL_I2C, NULL);
    ck_assert_uint_eq(loaded->count, signals - 1);
    ck_assert_int_eq(loaded->changes[signals - 2].time, (signals - 1) * TIME_NS);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_dialect_gives_its_edges, 0, COUNT(DIALECTS));
    tcase_add_loop_test(tests, only_an_analyser_has_a_sample_period, 0, COUNT(RESOLUTIONS));
    tcase_add_test(tests, without_a_timescale_timing_is_not_judged);
    tcase_add_loop_test(tests, a_broken_file_is_refused_with_its_cause, 0, COUNT(REFUSALS));
    tcase_add_test(tests, two_signals_are_found_among_thousands_on_one_line);
}
