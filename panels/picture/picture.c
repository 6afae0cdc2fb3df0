#include "panels/picture/picture.h"

#include "io/limits.h"
#include "panels/picture/artwork.h"
#include "panels/picture/blend.h"
#include "panels/picture/shapes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint8_t red, green, blue;
} Colour;

static const Colour BEZEL = {38, 41, 44};
static const Colour GLASS_TOP = {172, 184, 162};
static const Colour GLASS_BOTTOM = {194, 204, 181};
static const Colour INK = {22, 28, 30};
static const Colour PALE_INK = {214, 222, 204}; /* on artwork of negative glass */
static const Colour SHADE = {48, 62, 52};

/* Parts of the mean of the panel's width and height. */
#define BEZEL_WIDTH 0.022
#define SHADOW_DROP 0.005
/* Parts of the bezel's width. */
#define OUTER_ROUNDING 1.6
#define INNER_ROUNDING 0.7
#define LIP_SHADOW_DEPTH 1.4
/* Opacities. */
#define UNLIT_INK 0.065F
#define LIT_INK 0.96F
#define PRINTED_INK 0.72F
#define SEGMENT_SHADOW 0.26F
#define LIP_SHADOW 0.3

struct Picture {
    const Panel *panel;
    Image background; /* with every segment unlit */
    Mask masks[MAX_SEGMENTS];
    Mask shadows[MAX_SEGMENTS]; /* cast on the reflector behind the glass */
    Colour inks[MAX_SEGMENTS];
    float shares[MAX_SEGMENTS]; /* an open segment is shared among the pixels it may be on */
};

static uint32_t packed(Colour colour, uint8_t alpha)
{
    const uint8_t bytes[BYTES_PER_PIXEL] = {colour.red, colour.green, colour.blue, alpha};
    uint32_t pixel;
    memcpy(&pixel, bytes, sizeof pixel);
    return pixel;
}

static void paint(const Image *image, const Mask *mask, Colour colour, float opacity)
{
    uint32_t over = packed(colour, UINT8_MAX);
    uint32_t strength = blend_weight(opacity);
    int left = mask->x > 0 ? mask->x : 0;
    int right = mask->x + mask->width < image->width ? mask->x + mask->width : image->width;
    int bottom = mask->y + mask->height < image->height ? mask->y + mask->height : image->height;
    for (int y = mask->y > 0 ? mask->y : 0; strength && y < bottom; y++) {
        const uint8_t *coverage = mask->coverage + (y - mask->y) * mask->width + (left - mask->x);
        uint8_t *bytes = image->pixels + (size_t)y * image->pitch + (size_t)left * BYTES_PER_PIXEL;
        for (int x = 0; x < right - left; x++) {
            uint32_t pixel;
            memcpy(&pixel, bytes + x * BYTES_PER_PIXEL, sizeof pixel);
            pixel = blend_pixels(pixel, over, coverage[x] * strength >> 8);
            memcpy(bytes + x * BYTES_PER_PIXEL, &pixel, sizeof pixel);
        }
    }
}

/* Glass that brightens downwards, under the shadow of the bezel's upper lip. */
static uint32_t glass_colour(const Image *image, double bezel, int y)
{
    uint32_t colour = blend_pixels(packed(GLASS_TOP, UINT8_MAX), packed(GLASS_BOTTOM, UINT8_MAX),
                                   blend_weight((double)y / image->height));
    double lip = fmax(0, 1 - (y - bezel) / (bezel * LIP_SHADOW_DEPTH));
    return blend_pixels(colour, packed(SHADE, UINT8_MAX),
                        blend_weight(LIP_SHADOW * fmin(1, lip * lip)));
}

static bool paint_housing(const Image *image, Pen *pen, double bezel, Mask *window)
{
    Mask outer = {0};
    pen_box(pen, (Frame){0, 0, image->width, image->height}, bezel * OUTER_ROUNDING);
    bool lifted = pen_lift(pen, &outer);
    pen_box(pen, (Frame){bezel, bezel, image->width - 2 * bezel, image->height - 2 * bezel},
            bezel * INNER_ROUNDING);
    lifted = lifted && pen_lift(pen, window);
    for (int y = 0; lifted && y < image->height; y++) {
        uint32_t glass = glass_colour(image, bezel, y);
        uint8_t *bytes = image->pixels + (size_t)y * image->pitch;
        for (int x = 0; x < image->width; x++, bytes += BYTES_PER_PIXEL) {
            uint32_t inside = mask_at(window, x, y);
            uint32_t pixel =
                inside == UINT8_MAX
                    ? glass
                    : blend_pixels(packed(BEZEL, mask_at(&outer, x, y)), glass, inside);
            memcpy(bytes, &pixel, sizeof pixel);
        }
    }
    mask_free(&outer);
    return lifted;
}

static bool paint_printing(const Picture *picture, Pen *pen)
{
    const Panel *panel = picture->panel;
    for (const Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        if (part->printed) {
            draw_part(pen, panel, part, 0);
        }
    }
    Mask ink;
    if (!pen_lift(pen, &ink)) {
        return false;
    }
    paint(&picture->background, &ink, INK, PRINTED_INK);
    mask_free(&ink);
    return true;
}

static float share_of(const Panel *panel, const Segment *segment)
{
    unsigned twins = 0;
    for (size_t i = 0; segment->open && i < panel->segment_count; i++) {
        twins += strcmp(panel->segments[i].name, segment->name) == 0;
    }
    return twins ? 1 / (float)twins : 1;
}

static bool prepare_segments(Picture *picture, Pen *pen, Svg *svg, int drop, Error *error)
{
    const Panel *panel = picture->panel;
    double area = 0;
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        Mask *mask = &picture->masks[i];
        Mask *shadow = &picture->shadows[i];
        if (!svg) {
            draw_part(pen, panel, &panel->parts[segment->part], segment->strokes);
        } else if (!artwork_mask(svg, panel, segment, pen->placement, mask, error)) {
            return false;
        }
        if ((!svg && !pen_lift(pen, mask)) || !mask_blur(mask, (drop + 1) / 2, shadow)) {
            return fail(error, "out of memory");
        }
        shadow->x += drop * 2 / 3;
        shadow->y += drop;
        picture->shares[i] = share_of(panel, segment);
        area += mask->width * mask->height;
        if (area > (double)LIMIT_PICTURE_LAYERS * pen->width * pen->height + LIMIT_PICTURE_SIDE) {
            return fail(error, "panel %s cannot be drawn: its segments cover it over %d times",
                        panel->name, LIMIT_PICTURE_LAYERS);
        }
    }
    return true;
}

/* By what lies under the middle of the segment. */
static Colour ink_for(const Image *image, const Mask *mask)
{
    const int dark = 3 * 64;
    int x = mask->x + mask->width / 2;
    int y = mask->y + mask->height / 2;
    if (x < 0 || y < 0 || x >= image->width || y >= image->height) {
        return INK;
    }
    const uint8_t *bytes = image->pixels + (size_t)y * image->pitch + (size_t)x * BYTES_PER_PIXEL;
    return bytes[0] + bytes[1] + bytes[2] < dark ? PALE_INK : INK;
}

/* The pen is placed on the panel's own units. */
static bool paint_glass(Picture *picture, Pen *pen, const Mask *window, int drop, Error *error)
{
    const Panel *panel = picture->panel;
    const Image *image = &picture->background;
    Svg *svg = panel->artwork ? svg_open(panel->artwork->svg, error) : NULL;
    bool done = (svg || !panel->artwork) && prepare_segments(picture, pen, svg, drop, error) &&
                (svg ? artwork_decorate(svg, panel, pen->placement, window, image, error)
                     : paint_printing(picture, pen) || fail(error, "out of memory"));
    svg_close(svg);
    for (size_t i = 0; done && i < panel->segment_count; i++) {
        picture->inks[i] = panel->artwork ? ink_for(image, &picture->masks[i]) : INK;
    }
    for (size_t i = 0; done && i < panel->segment_count; i++) {
        paint(image, &picture->masks[i], picture->inks[i], UNLIT_INK * picture->shares[i]);
    }
    return done;
}

static bool prepare(Picture *picture, int most_width, int most_height, Error *error)
{
    const Panel *panel = picture->panel;
    double mean = sqrt(panel->width * panel->height);
    double bezel = BEZEL_WIDTH * mean;
    double width = panel->width + 2 * bezel;
    double height = panel->height + 2 * bezel;
    double scale = fmin(fmin(fmax(most_width, 1), LIMIT_PICTURE_SIDE) / width,
                        fmin(fmax(most_height, 1), LIMIT_PICTURE_SIDE) / height);
    Image *image = &picture->background;
    image->width = (int)fmax(1, round(width * scale));
    image->height = (int)fmax(1, round(height * scale));
    image->pitch = (size_t)image->width * BYTES_PER_PIXEL;
    image->pixels = malloc(image->pitch * (size_t)image->height);

    Pen *pen = image->pixels ? pen_open(image->width, image->height) : NULL;
    Mask window = {0};
    bool done = pen && paint_housing(image, pen, bezel * scale, &window);
    if (done) {
        pen->placement = (Placement){.scale = scale, .origin = {bezel * scale, bezel * scale}};
    }
    done = done ? paint_glass(picture, pen, &window, (int)ceil(SHADOW_DROP * mean * scale), error)
                : fail(error, "out of memory");
    mask_free(&window);
    pen_close(pen);
    return done;
}

Picture *picture_prepare(const Panel *panel, int most_width, int most_height, Error *error)
{
    Picture *picture = calloc(1, sizeof *picture);
    if (!picture) {
        fail(error, "out of memory");
        return NULL;
    }
    picture->panel = panel;
    if (!prepare(picture, most_width, most_height, error)) {
        picture_free(picture);
        return NULL;
    }
    return picture;
}

void picture_free(Picture *picture)
{
    if (!picture) {
        return;
    }
    for (size_t i = 0; i < MAX_SEGMENTS; i++) {
        mask_free(&picture->masks[i]);
        mask_free(&picture->shadows[i]);
    }
    free(picture->background.pixels);
    free(picture);
}

int picture_width(const Picture *picture)
{
    return picture->background.width;
}

int picture_height(const Picture *picture)
{
    return picture->background.height;
}

void picture_compose(const Picture *picture, const float *darkness, uint8_t *pixels, size_t pitch)
{
    const Image *background = &picture->background;
    Image image = {pixels, background->width, background->height, pitch};
    for (size_t y = 0; y < (size_t)image.height; y++) {
        memcpy(pixels + y * pitch, background->pixels + y * background->pitch, background->pitch);
    }
    for (size_t i = 0; i < picture->panel->segment_count; i++) {
        paint(&image, &picture->shadows[i], SHADE,
              SEGMENT_SHADOW * darkness[i] * picture->shares[i]);
    }
    for (size_t i = 0; i < picture->panel->segment_count; i++) {
        paint(&image, &picture->masks[i], picture->inks[i],
              LIT_INK * darkness[i] * picture->shares[i]);
    }
}

const Mask *picture_mask(const Picture *picture, size_t segment)
{
    return &picture->masks[segment];
}

const Segment *picture_segment_at(const Picture *picture, int x, int y)
{
    const Panel *panel = picture->panel;
    const Segment *found = NULL;
    int best = 0;
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Mask *mask = &picture->masks[i];
        PartKind kind = panel->parts[panel->segments[i].part].kind;
        bool in_rectangle = kind != PART_DIGIT && kind != PART_POLYGON && x >= mask->x &&
                            x < mask->x + mask->width && y >= mask->y && y < mask->y + mask->height;
        int score = mask_at(mask, x, y) + in_rectangle;
        if (score > best) {
            best = score;
            found = &panel->segments[i];
        }
    }
    return found;
}
