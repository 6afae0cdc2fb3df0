#include "io/utf8.h"
#include "panels/art.h"
#include "panels/loading.h"
#include "support/suite.h"

#include <string.h>

static char *art(const Panel *panel, Sight sight)
{
    static char text[16384];
    FILE *stream = fmemopen(text, sizeof text, "w");
    panel_art(stream, " ", panel, &sight);
    fclose(stream);
    return text;
}

START_TEST(digits_look_like_digits_and_icons_are_named)
{
    const Panel *panel =
        panel_from("PIN,1,2,3,4,5,6,7,8,9\nCOM1,1BCFG,1A,P1,COL,2ABDEG,2C,kg,lb,oz", NULL);
    Sight sight = sight_of(panel, "1b P1 COL 2a kg");
    sight.undefined[0] = SEG_BIT(8);
    ck_assert_str_eq(art(panel, sight), " ╭─────────────────╮\n"
                                        " │ ╻   ╻     ╺━━━┓ │\n"
                                        " │ ┃   ┃   ●     ┃ │\n"
                                        " │ ┗━━━┫     ┏━━━┛ │\n"
                                        " │     ┃   ● ┃     │\n"
                                        " │     ╹ ●   ┗━━━╸ │\n"
                                        " ╰─────────────────╯\n"
                                        " lit: kg\n"
                                        " undefined: oz\n");
}
END_TEST

START_TEST(diagonals_run_from_corner_to_centre)
{
    const Panel *panel = panel_from("PIN,1,2,3,4,5\nCOM1,1ABCDEF,1G1/1G2/1I/1L,1H/1J/1K/1M", NULL);
    assert_contains(art(panel, sight_of(panel, "1h")), " │ ╲   ╱ │\n"
                                                       " │  ╲ ╱  │\n"
                                                       " │   ╳   │\n"
                                                       " │  ╱ ╲  │\n"
                                                       " │ ╱   ╲ │\n");
}
END_TEST

START_TEST(built_in_panels_fit_a_terminal_when_all_is_lit)
{
    Error error;
    Panel *panel = panel_load(panel_builtin_at((size_t)_i)->name, NULL, NULL, NULL, &error);
    Sight sight = {0};
    panel_wired(panel, sight.lit);
    for (char *line = strtok(art(panel, sight), "\n"); line; line = strtok(NULL, "\n")) {
        ck_assert_uint_le(utf8_length(line), 78);
    }
    panel_free(panel);
}
END_TEST

START_TEST(the_matrix_has_a_row_for_each_com_in_use)
{
    Error error;
    Panel *panel = panel_matrix(chip_model_named("vk0256c"), NULL, &error);
    ck_assert_uint_eq(panel->segment_count, 8 * 32);
    Sight sight = {
        .lit = {SEG_BIT(0), SEG_BIT(31)}, .undefined = {SEG_BIT(9)}, .absent = {0, 1, UINT64_MAX}};
    ck_assert_str_eq(art(panel, sight), " SEG  0        8        16       24\n"
                                        " COM0 █······· ·?······ ········ ········\n"
                                        " COM1  ······· ········ ········ ·······█\n");
    panel_free(panel);
}
END_TEST

START_TEST(the_matrix_lines_up_past_com9)
{
    Error error;
    Panel *panel = panel_matrix(chip_model_named("ht16c24"), NULL, &error);
    const char *text = art(panel, (Sight){.lit = {[9] = SEG_BIT(8), [10] = SEG_BIT(8)}});
    assert_contains(text, " SEG   0        8        16");
    assert_contains(text, " COM9  ········ █······· ·");
    assert_contains(text, " COM10 ········ █······· ·");
    panel_free(panel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, digits_look_like_digits_and_icons_are_named);
    tcase_add_test(tests, diagonals_run_from_corner_to_centre);
    tcase_add_loop_test(tests, built_in_panels_fit_a_terminal_when_all_is_lit, 0,
                        (int)panel_builtin_count());
    tcase_add_test(tests, the_matrix_has_a_row_for_each_com_in_use);
    tcase_add_test(tests, the_matrix_lines_up_past_com9);
}
