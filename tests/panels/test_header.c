#include "panels/loading.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#define STRICT "-pedantic -Wall -Wextra -Wconversion -Wshadow -Werror"

/* Compiles `calls` with glass.h, and returns the RAM that they leave, in hex. */
static const char *ram_after(const char *calls)
{
    char source[1024];
    snprintf(source, sizeof source,
             "#include \"glass.h\"\n#include \"glass.h\"\n#include <stdio.h>\n"
             "int main(void) { uint8_t ram[GLASS_RAM_SIZE] = {0}; if (!(%s)) return 1;\n"
             "for (int i = 0; i < GLASS_RAM_SIZE; i++) printf(\"%%02X \", ram[i]);\n}\n",
             calls);
    write_file("main.c", source);
    ShellResult result = shell("cc -std=c99 " STRICT " main.c -o main && ./main");
    ck_assert_msg(result.status == 0, "%s", result.err);
    return result.out;
}

static const char *text_after(const BuiltinPanel *builtin, const char *calls)
{
    static char text[MAX_PANEL_TEXT];
    const char *hex = ram_after(calls);
    const ChipModel *chip = chip_model_named(builtin->chip);
    Error error;
    Panel *panel = panel_load(builtin->name, NULL, chip, NULL, &error);
    Sight sight = {0};
    for (const Segment *at = panel->segments; at < panel->segments + panel->segment_count; at++) {
        RamBit place = chip->locate(panel->rating.duty, at->com, at->seg);
        bool lit = strtoul(hex + 3 * (size_t)place.address, NULL, 16) >> place.bit & 1;
        sight.lit[at->com] |= lit ? SEG_BIT(at->seg) : 0;
    }
    panel_text(panel, &sight, text, sizeof text);
    panel_free(panel);
    return text;
}

static const char *const TEXTS[][3] = {
    {"clock", "glass_put_text(ram, 0, 6, \"9:4105\")", " 9:41:05"},
    {"meter", "glass_put_number(ram, 0, 5, -125, 1) && glass_put_text(ram, 5, 3, \"mV\")",
     " -12.5 mV"},
    {"scale", "glass_put_text(ram, 0, 5, \"8.8.8.8.8\") && glass_put_number(ram, 0, 5, 7, 3)",
     " 0.007"},
    {"scale", "glass_put_text(ram, 0, 5, \"21\\xC2\\xB0\" \"C\")", " 21°C"},
    {"scale", "!glass_put_number(ram, 0, 5, INT32_MIN, 0)", "-----"},
    {"scale", "!glass_put_text(ram, 0, 5, \"M1.\") && !glass_put_char(ram, 5, '1')", "    1"},
    {"dm8ba10", "glass_put_text(ram, 0, GLASS_DIGITS, \"QUICK 3.5*7\")", "QUICK 3.5*7"},
};

START_TEST(text_that_the_header_draws_reads_back)
{
    ck_assert_int_eq(shell("segsim panels %s --header glass.h", TEXTS[_i][0]).status, 0);
    ck_assert_str_eq(text_after(panel_builtin_named(TEXTS[_i][0]), TEXTS[_i][1]), TEXTS[_i][2]);
}
END_TEST

START_TEST(the_ram_holds_the_usual_font)
{
    ck_assert_int_eq(shell("segsim panels scale --header glass.h").status, 0);
    ck_assert_str_eq(ram_after("glass_put_text(ram, 0, 5, \"01.236\")"), "3F 86 5B 4F 7D 00 00 ");
    ShellResult result = shell("c++ -fsyntax-only " STRICT " -x c++ main.c");
    ck_assert_msg(result.status == 0, "%s", result.err);
}
END_TEST

START_TEST(any_name_stays_text)
{
    write_file("*t.csv",
               "PIN,1,2\nCOM1,km/h,\"a\"\"*/\"\nCOM2,km-h,?\?/\nCOM3,℃,$@\\\nCOM4,%,NONE\n");
    ck_assert_int_eq(shell("segsim panels ./*t.csv --chip aip16c22 --header glass.h").status, 0);
    ck_assert_str_eq(ram_after("(glass_put_icon(ram, GLASS_SEG_KM_H, 1), "
                               "glass_put_icon(ram, GLASS_SEG_COM2_SEG0, 1), 1)"),
                     "05 ");
    write_file("list.c", "#include \"glass.h\"\n#include <stdio.h>\n#define X(s, n) puts(n);\n"
                         "int main(void) { GLASS_EACH_ICON(X) return 0; }\n");
    ck_assert_str_eq(shell("cc -std=c99 " STRICT " list.c -o list && ./list").out,
                     "km/h\na\"*/\nkm-h\n?\?/\n℃\n$@\\\n%\nNONE\n");
}
END_TEST

START_TEST(the_prefix_starts_every_name)
{
    const char *header = shell("segsim panels clock --header - --prefix lcd").out;
    assert_contains(header, "LCD_SEG_1E = LCD_AT(0x00, 4), /* COM0 SEG1 */");
    ck_assert(!strstr(header, "glass_") && !strstr(header, "GLASS_"));
    assert_contains(shell("segsim panels clock --header - --prefix 9x").err, "cannot start a name");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, text_that_the_header_draws_reads_back, 0, COUNT(TEXTS));
    tcase_add_test(tests, the_ram_holds_the_usual_font);
    tcase_add_test(tests, any_name_stays_text);
    tcase_add_test(tests, the_prefix_starts_every_name);
}
