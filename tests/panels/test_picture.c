#include "glass/icons.h"
#include "panels/loading.h"
#include "panels/picture/png_file.h"
#include "support/shell.h"
#include "support/suite.h"

#include <math.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#define SQUARE(part)                                                                               \
    "{'segsim_panel': 1, 'size': [100, 100], 'wiring': {'seg0': ['x']}, 'parts': [" part "]}"

/* With its bezel a square panel is 104.4 units wide, so this makes a unit five pixels. */
enum { SIDE = 522, UNIT = 5, BEZEL = 11, GREEN = 1, ALPHA = 3 };

static Picture *prepared(const Panel *panel)
{
    Error error;
    Picture *picture = picture_prepare(panel, SIDE, SIDE, &error);
    ck_assert_msg(picture, "%s", error.text);
    return picture;
}

static double area(const Mask *mask)
{
    double sum = 0;
    for (int i = 0; i < mask->width * mask->height; i++) {
        sum += mask->coverage[i] / 255.0;
    }
    return sum / (UNIT * UNIT);
}

START_TEST(shapes_cover_their_true_area)
{
    Picture *picture = prepared(
        panel_from(SQUARE("{'polygon': 'x', 'points': [[10, 10], [70.3, 10], [20, 50]]}"), NULL));
    ck_assert_double_eq_tol(area(picture_mask(picture, 0)), 60.3 * 40 / 2, 1);
    picture_free(picture);
    picture = prepared(
        panel_from(SQUARE("{'icon': 'x', 'shape': 'degree', 'box': [0, 0, 100, 100]}"), NULL));
    ck_assert_double_eq_tol(area(picture_mask(picture, 0)), M_PI * (50 * 50 - 27 * 27), 5);
    picture_free(picture);
}
END_TEST

START_TEST(darker_segments_are_drawn_darker_and_unlit_ones_faintly)
{
    static uint8_t pixels[SIDE][SIDE + 3][BYTES_PER_PIXEL];
    Picture *picture = prepared(panel_from(SQUARE("{'bar': 'x', 'box': [40, 40, 20, 20]}"), NULL));
    int green[3];
    for (int step = 0; step < COUNT(green); step++) {
        picture_compose(picture, &(float){(float)step / 2}, pixels[0][0], sizeof pixels[0]);
        green[step] = pixels[SIDE / 2][SIDE / 2][GREEN];
    }
    int glass = pixels[SIDE / 2][SIDE / 4][GREEN];
    ck_assert(glass > green[0] && green[0] > glass * 9 / 10);
    ck_assert(green[0] > green[1] + 40 && green[1] > green[2] + 40 && green[2] < glass / 4);
    ck_assert_int_eq(pixels[SIDE / 2][SIDE / 2][ALPHA], 255);
    ck_assert_int_eq(pixels[0][0][ALPHA], 0);
    picture_free(picture);
}
END_TEST

static const struct {
    const char *name;
    int x, y;
} STROKE_PLACES[] = {
    {"a1", 30, 5}, {"a2", 70, 5}, {"b", 96, 25},  {"c", 96, 75},  {"d1", 30, 95}, {"d2", 70, 95},
    {"e", 4, 75},  {"f", 4, 25},  {"g1", 30, 50}, {"g2", 70, 50}, {"h", 27, 27},  {"i", 50, 25},
    {"j", 73, 27}, {"k", 27, 73}, {"l", 50, 75},  {"m", 73, 73},
};

START_TEST(each_stroke_is_found_where_its_name_says)
{
    const Panel *panel =
        panel_from("{'segsim_panel': 1, 'size': [100, 100], 'slant': 0, 'parts': [{'digit': '1', "
                   "'segments': 16, 'box': [0, 0, 100, 100]}], 'wiring': {'seg0': [["
                   "'1a1', '1a2', '1b', '1c', '1d1', '1d2', '1e', '1f', '1g1', '1g2', '1h', '1i', "
                   "'1j', '1k', '1l', '1m']]}}",
                   NULL);
    Picture *picture = prepared(panel);
    for (int i = 0; i < COUNT(STROKE_PLACES); i++) {
        const Segment *segment = picture_segment_at(picture, BEZEL + UNIT * STROKE_PLACES[i].x,
                                                    BEZEL + UNIT * STROKE_PLACES[i].y);
        ck_assert_ptr_nonnull(segment);
        ck_assert_str_eq(segment->name + 1, STROKE_PLACES[i].name);
    }
    ck_assert_ptr_null(picture_segment_at(picture, BEZEL + UNIT * 38, BEZEL + UNIT * 15));
    ck_assert_ptr_null(picture_segment_at(picture, -1, SIDE));
    picture_free(picture);
}
END_TEST

static void assert_fills_its_box(const char *json)
{
    Picture *picture = prepared(panel_from(json, NULL));
    const Mask *mask = picture_mask(picture, 0);
    const int slack = UNIT;
    ck_assert_int_ge(mask->x, BEZEL + 20 * UNIT - slack);
    ck_assert_int_ge(mask->y, BEZEL + 30 * UNIT - slack);
    ck_assert_int_le(mask->x + mask->width, BEZEL + 80 * UNIT + slack);
    ck_assert_int_le(mask->y + mask->height, BEZEL + 70 * UNIT + slack);
    ck_assert(mask->width > 35 * UNIT || mask->height > 35 * UNIT);
    picture_free(picture);
}

START_TEST(icons_fill_their_box)
{
    char json[256];
    snprintf(json, sizeof json, SQUARE("{'icon': 'x', 'shape': '%s', 'box': [20, 30, 60, 40]}"),
             icon_at((size_t)_i)->name);
    assert_fills_its_box(json);
}
END_TEST

START_TEST(a_label_fits_its_box_with_or_without_fonts)
{
    if (_i) {
        write_file("fonts.conf", "<fontconfig></fontconfig>");
        char *path = realpath("fonts.conf", NULL);
        setenv("FONTCONFIG_FILE", path, 1);
        free(path);
    }
    assert_fills_its_box(SQUARE("{'label': 'x', 'text': 'A LONG LABEL', 'box': [20, 30, 60, 40]}"));
    unsetenv("FONTCONFIG_FILE");
}
END_TEST

START_TEST(any_size_can_be_drawn)
{
    static const int sizes[] = {-1, 0, 1, 2, 7, 30};
    static const float darkness[MAX_SEGMENTS] = {1, 1, 1, 1};
    Error error;
    Panel *panel = panel_load("meter", NULL, NULL, NULL, &error);
    for (int i = 0; i < COUNT(sizes); i++) {
        Picture *picture = picture_prepare(panel, sizes[i], sizes[i], &error);
        ck_assert_msg(picture, "%s", error.text);
        ck_assert_int_eq(picture_width(picture), sizes[i] < 1 ? 1 : sizes[i]);
        size_t pitch = (size_t)picture_width(picture) * BYTES_PER_PIXEL;
        uint8_t *pixels = malloc(pitch * (size_t)picture_height(picture));
        picture_compose(picture, darkness, pixels, pitch);
        free(pixels);
        picture_free(picture);
    }
    panel_free(panel);
}
END_TEST

START_TEST(a_png_stacks_the_panels)
{
    static GlassView views[2];
    Error error;
    views[0].panel = views[1].panel =
        panel_from(SQUARE("{'bar': 'x', 'box': [40, 40, 20, 20]}"), NULL);
    views[1].darkness[0] = 1;
    ck_assert(png_save_glass("glass.png", views, 2, &error));
    static uint8_t grey[720 + 16 + 720][720];
    png_image png = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_file(&png, "glass.png"));
    ck_assert(png.width == COUNT(grey[0]) && png.height == COUNT(grey));
    png.format = PNG_FORMAT_GRAY;
    ck_assert(png_image_finish_read(&png, NULL, grey, 0, NULL));
    ck_assert_int_gt(grey[360][360], 150);
    ck_assert_int_lt(grey[720 + 16 + 360][360], 50);
    ck_assert(!png_save_glass("missing/glass.png", views, 1, &error));
    assert_contains(error.text, "missing/glass.png");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, shapes_cover_their_true_area);
    tcase_add_test(tests, darker_segments_are_drawn_darker_and_unlit_ones_faintly);
    tcase_add_test(tests, each_stroke_is_found_where_its_name_says);
    tcase_add_loop_test(tests, icons_fill_their_box, 0, (int)icon_count());
    tcase_add_loop_test(tests, a_label_fits_its_box_with_or_without_fonts, 0, 2);
    tcase_add_test(tests, any_size_can_be_drawn);
    tcase_add_test(tests, a_png_stacks_the_panels);
}
