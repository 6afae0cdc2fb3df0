#include "panels/loading.h"
#include "panels/picture/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#define SVG(body) "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 100'>" body "</svg>"
#define BOX(x, y, attributes) "<rect x='" #x "' y='" #y "' width='8' height='8' " attributes "/>"
#define ON(com, seg) " data-com='" #com "' data-seg='" #seg "'"
/* Strokes b and c of a digit. */
#define ONE(x, seg, b, c) BOX(x, 20, b ON(0, seg)) BOX(x, 60, c ON(1, seg))

/* The drawing, its wiring, and what it reads as with everything lit. */
static const char *const DRAWINGS[][3] = {
    {SVG(ONE(90, 0, "id='2b'", "id='2c'") BOX(50, 60, "id='dp1'" ON(2, 0))
             ONE(30, 1, "id='_x31_b'", "id='_1c'")),
     "2b=0,0 2c=1,0 dp1=2,0 1b=0,1 1c=1,1 ", "1.1"},
    {SVG(ONE(30, 0, "id='rect12' inkscape:label='hour_1_B'", "id='hour_1_C'")
             BOX(60, 30, "id='dot_up'" ON(2, 0)) BOX(59, 50, "id='dot_down'" ON(2, 0))),
     "hour_1_b=0,0 hour_1_c=1,0 dot_up=2,0 dot_down=2,0 ", "1:"},
    {SVG("<g id='d7' data-seg='3'>" BOX(30, 20, "id='b' data-com='0'")
             BOX(30, 60, "id='c' data-com='1'") "</g>"),
     "d7b=0,3 d7c=1,3 ", "1"},
    {SVG(ONE(30, 0, "id='B1'", "id='C1'") BOX(150, 0, "id='dot9'" ON(2, 0))),
     "1b=0,0 1c=1,0 dot9=2,0 ", "1"},
    {SVG("<g id='lap'>" BOX(0, 0, ON(1, 9))
             BOX(20, 0, ON(1, 9)) "</g><g id='bars'>" BOX(40, 0, ON(0, 2))
                 BOX(60, 0, ON(1, 2)) "</g><g id='battery'" ON(0, 0) ">" BOX(80, 0, "") "</g>"),
     "battery=0,0 com0.seg2=0,2 com1.seg2=1,2 lap=1,9 ", ""},
    {"<!-- <b> --><!DOCTYPE svg [<!ENTITY n 'kg'>]><svg width='2in' "
     "height='20mm'>" BOX(0, 0, "id='&n;' style='display:none'" ON(0, 0)) "<g display='none'>" BOX(
         0, 0, "id='old'" ON(1, 0)) "</g></svg>",
     "kg=0,0 ", ""},
    /* Illustrator */
    {SVG("<switch><foreignObject requiredExtensions='ai'/><g "
         "i:extraneous='self'>" ONE(30, 0, "id='_x31_b_1_'",
                                    "id='_x31_c_"
                                    "00000065067817451968692310000014300811633783_"
                                    "'") "<g id='lap'>" BOX(90, 0,
                                                            "id='XMLID_5_'" ON(2, 0)) "</g></g></"
                                                                                      "switch>"),
     "1b=0,0 1c=1,0 lap=2,0 ", "1"},
    /* Figma, and Affinity, with a digit's group copied */
    {SVG("<g id='d1'>" ONE(30, 0, "id='b'", "id='c'")
             BOX(45, 60, "id='dp'" ON(2, 0)) "</g><g id='d2'>" ONE(90, 1, "id='b_2'", "id='c_2'")
                 BOX(105, 60, "id='dp_2'" ON(2, 1)) "</g><g id='&#194;&#176;C'>" BOX(
                     150, 0, "id='Vector_2'" ON(3, 1)) "</g>"),
     "d1b=0,0 d1c=1,0 d1-dp=2,0 d2b=0,1 d2c=1,1 d2-dp=2,1 °C=3,1 ", "1.1."},
    {SVG("<g id='_1' serif:id='1'>" ONE(
         30, 0, "id='b'",
         "id='c'") "</g><g id='_2' serif:id='2'>" ONE(90, 1, "id='b1' serif:id='b'",
                                                      "id='c1' serif:id='c'") "</"
                                                                              "g>"),
     "1b=0,0 1c=1,0 2b=0,1 2c=1,1 ", "11"},
    /* Python's ElementTree */
    {"<ns0:svg xmlns:ns0='http://www.w3.org/2000/svg' viewBox='0 0 9 9'>"
     "<ns0:rect id='kg' width='5' height='5'" ON(0, 0) "/></ns0:svg>",
     "kg=0,0 ", ""},
    /* A transform and a <use> put digit 1 after digit 2. */
    {SVG("<defs>" BOX(
         0, 0, "id='s'") "</defs><g transform='translate(90)'>"
                         "<use href='#s' y='20' id='1b'" ON(
                             0, 0) "/><use xlink:href='#s' y='60' "
                                   "id='1c'" ON(1, 0) "/></g>" ONE(30, 1, "id='2b'", "id='2c'")
                                       BOX(30, 10, "id='2a'" ON(2, 1)) "<text x='150' "
                                                                       "y='50'>Hz</text>"),
     "1b=0,0 1c=1,0 2b=0,1 2c=1,1 2a=2,1 ", "71"},
    {"<?xml version='1.0' encoding='ISO-8859-7'?>" SVG(BOX(0, 0, "id='k\xD9'" ON(0, 0))), "kΩ=0,0 ",
     ""},
};

static const char *text_all_lit(const Panel *panel)
{
    static char text[MAX_PANEL_TEXT];
    Sight sight = {0};
    panel_wired(panel, sight.lit);
    panel_text(panel, &sight, text, sizeof text);
    return text;
}

START_TEST(shapes_become_segments_that_read_as_text)
{
    const Panel *panel = panel_from(DRAWINGS[_i][0], NULL);
    ck_assert_str_eq(wiring_of(panel), DRAWINGS[_i][1]);
    ck_assert_str_eq(text_all_lit(panel), DRAWINGS[_i][2]);
    char *saved = json_of(panel);
    ck_assert_str_eq(text_all_lit(panel_from(saved, NULL)), DRAWINGS[_i][2]);
    free(saved);
}
END_TEST

static const char *const REFUSALS[][2] = {
    {SVG(BOX(0, 0, "id='1a'")), "--panel-wiring"},
    {SVG("\n" BOX(0, 0, "data-com='1'")), "panel:2: this <rect> has no data-seg"},
    {SVG(BOX(0, 0, ON(16, 0))), "data-com must be a number from 0 to 15"},
    {SVG(BOX(0, 0, "label='x'" ON(0, 0)) BOX(9, 0, "label='x'" ON(1, 0))),
     "\"x\" is already wired"},
    {SVG(BOX(900, 0, ON(0, 0))), "none of its wired shapes shows"},
    {"<svg>" BOX(0, 0, ON(0, 0)) "</svg>", "give it a viewBox"},
    {SVG("<g>"), "panel:1: cannot be read as XML"},
    {"<!DOCTYPE svg [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>" SVG("&b;"), "an entity"},
    {"<!DOCTYPE svg [<!ENTITY a SYSTEM 'other.txt'>]>" SVG("&a;"), "an entity"},
    {"\x1F\x8B\x08", "save the drawing as plain SVG"},
};

START_TEST(mistakes_are_refused)
{
    assert_contains(refusal_of(REFUSALS[_i][0], NULL), REFUSALS[_i][1]);
}
END_TEST

START_TEST(references_that_multiply_are_refused_before_drawing)
{
    char groups[2048];
    char *end = groups;
    for (int level = 1; level <= 20; level++) {
        end += sprintf(end, "<g id='a%d'><use href='#a%d'/><g mask='url(#a%d)'/></g>", level,
                       level - 1, level - 1);
    }
    char svg[4096];
    snprintf(svg, sizeof svg, SVG("%s" BOX(0, 0, "id='a0'" ON(0, 0))), groups);
    assert_contains(refusal_of(svg, NULL), "with its references followed");
}
END_TEST

START_TEST(a_group_may_have_sixteen_bare_letters)
{
    char shapes[2048];
    char *end = shapes;
    for (int i = 0; i < DIGIT_16; i++) {
        end += sprintf(end, BOX(0, 0, "id='%s' data-com='0' data-seg='%d'"),
                       digit_strokes(DIGIT_16)[i].name, i);
    }
    char svg[4096];
    snprintf(svg, sizeof svg, SVG("<g id='d'>%s</g>"), shapes);
    const Panel *panel = panel_from(svg, NULL);
    ck_assert_uint_eq(panel->part_count, 1);
    ck_assert_int_eq(panel->parts[0].digit, DIGIT_16);
}
END_TEST

START_TEST(a_table_wires_the_shapes_by_name)
{
    write_file("t.csv", "PIN,1,2\nCOM1,1B,BAT\nCOM2,1C,kg\nCOM3,P1\n");
    write_file("a.svg", SVG(BOX(30, 20, "id='digit1-b'") BOX(30, 60, "id='digit1-c'")
                                BOX(45, 60, "id='dp1'") "<g id='bat'>" BOX(
                                    90, 0, "id='nub'") "</g>" BOX(0, 0, "id='logo'")));
    Error error;
    Panel *panel =
        panel_load_with("a.svg", NULL, &(PanelHints){.wiring = "t.csv"}, NULL, NULL, &error);
    ck_assert_msg(panel, "%s", error.text);
    ck_assert_str_eq(wiring_of(panel), "1b=0,0 1c=1,0 P1=2,0 BAT=0,1 ");
    ck_assert_str_eq(text_all_lit(panel), "1.");
    assert_contains(panel->note, "No shape is named for 1 wired segment, such as \"kg\"");
    panel_free(panel);
    ck_assert(
        !panel_load_with("clock", NULL, &(PanelHints){.wiring = "t.csv"}, NULL, NULL, &error));
}
END_TEST

enum { WIDTH = 200, HEIGHT = 120 };

/* The pixel at a point of the view box, in a drawing that fills that. */
static const uint8_t *drawn_at(const char *svg, float darkness, double x, double y)
{
    static uint8_t pixels[HEIGHT][WIDTH][BYTES_PER_PIXEL];
    Error error;
    Picture *picture = picture_prepare(panel_from(svg, NULL), WIDTH, HEIGHT, &error);
    ck_assert_msg(picture, "%s", error.text);
    picture_compose(picture, (float[MAX_SEGMENTS]){darkness}, (uint8_t *)pixels, sizeof pixels[0]);
    const uint8_t *pixel =
        pixels[(int)(y / 100 * picture_height(picture))][(int)(x / 200 * picture_width(picture))];
    picture_free(picture);
    return pixel;
}

#define RING                                                                                       \
    "<circle cx='50' cy='50' r='30' fill='none' stroke='#f005' stroke-width='20'" ON(0, 0) "/>"
#define CORNERS BOX(0, 0, "") BOX(192, 92, "")

START_TEST(a_segment_has_its_own_shape_and_the_usual_optics)
{
    const char *svg = SVG(RING CORNERS "<rect x='120' y='20' width='50' height='60' fill='#00f'/>");
    ck_assert_int_gt(drawn_at(svg, 0, 80, 50)[1], 160);
    int half = drawn_at(svg, 0.5F, 80, 50)[1];
    ck_assert(half > 70 && half < 130);
    ck_assert_int_lt(drawn_at(svg, 1, 80, 50)[0], 40);
    ck_assert_int_gt(drawn_at(svg, 1, 52, 50)[1], 160);
    ck_assert_mem_eq(drawn_at(svg, 1, 145, 50), "\0\0\xFF\xFF", BYTES_PER_PIXEL);
    ck_assert_int_gt(drawn_at(SVG("<rect width='200' height='100'/>" RING), 1, 80, 50)[1], 160);
}
END_TEST

/* Illustrator indents its rules with tabs, and a web page may size the drawing. */
START_TEST(styles_colour_the_decoration_but_do_not_size_it)
{
    const char *svg = "<svg viewBox='0 0 200 100' style='width:20px;height:90px'>"
                      "<style>\n\t.st0{fill:#0000FF;}\n</style>" RING CORNERS
                      "<rect class='st0' x='120' y='20' width='50' height='60'/></svg>";
    ck_assert_mem_eq(drawn_at(svg, 1, 145, 50), "\0\0\xFF\xFF", BYTES_PER_PIXEL);
    ck_assert_double_eq_tol(panel_from(svg, NULL)->width, 1000, 1);
}
END_TEST

/* Each would turn the middle blue. FOLDER stands for the test's own. */
static const char *const REFERENCES[] = {
    "<image href='FOLDER/blue.svg' width='200' height='100'/>",
    "<use href='file://FOLDER/blue.svg#b'/>",
    "<xi:include xmlns:xi='http://www.w3.org/2001/XInclude' href='file://FOLDER/blue.svg'/>",
    "<style>@import url(file://FOLDER/blue.css);</style><path class='c' d='M0 0h200v100H0z'/>",
    "<path fill='url(file://FOLDER/blue.svg#g) none' d='M0 0h200v100H0z'/>",
};

START_TEST(it_reads_no_other_file)
{
    write_file("blue.svg", SVG("<linearGradient id='g'><stop stop-color='#00f'/></linearGradient>"
                               "<rect id='b' width='200' height='100' fill='#00f'/>"));
    write_file("blue.css", ".c { fill: #00f }");
    char *folder = realpath(".", NULL);
    const char *hole = strstr(REFERENCES[_i], "FOLDER");
    char svg[2048];
    snprintf(svg, sizeof svg, SVG("%.*s%s%s" RING CORNERS), (int)(hole - REFERENCES[_i]),
             REFERENCES[_i], folder, hole + strlen("FOLDER"));
    ck_assert_int_lt(drawn_at(svg, 0, 145, 50)[2], 200);
    free(folder);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, shapes_become_segments_that_read_as_text, 0, COUNT(DRAWINGS));
    tcase_add_loop_test(tests, mistakes_are_refused, 0, COUNT(REFUSALS));
    tcase_add_test(tests, references_that_multiply_are_refused_before_drawing);
    tcase_add_test(tests, a_group_may_have_sixteen_bare_letters);
    tcase_add_test(tests, styles_colour_the_decoration_but_do_not_size_it);
    tcase_add_test(tests, a_table_wires_the_shapes_by_name);
    tcase_add_test(tests, a_segment_has_its_own_shape_and_the_usual_optics);
    tcase_add_loop_test(tests, it_reads_no_other_file, 0, COUNT(REFERENCES));
}
