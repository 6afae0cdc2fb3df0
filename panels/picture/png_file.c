#include "panels/picture/png_file.h"

#include "io/output.h"

#include <png.h>
#include <stdlib.h>

enum { MOST_WIDTH = 1200, MOST_HEIGHT = 720, SPACING = 16 };

bool png_save(const char *path, const Image *image, Error *error)
{
    Output *output = output_open(path, error);
    if (!output) {
        return false;
    }
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image->width,
                     .height = (png_uint_32)image->height,
                     .format = PNG_FORMAT_RGBA};
    FILE *stream = output_stream(output);
    /* Committing words a failed write better than libpng does. */
    if (!png_image_write_to_stdio(&png, stream, 0, image->pixels, (png_int_32)image->pitch, NULL) &&
        !ferror(stream)) {
        output_discard(output);
        return fail_at(error, path, 0, "%s", png.message);
    }
    return output_commit(output, error);
}

static bool add_below(Image *sheet, const GlassView *view, Error *error)
{
    Picture *picture = picture_prepare(view->panel, MOST_WIDTH, MOST_HEIGHT, error);
    if (!picture) {
        return false;
    }
    int top = sheet->height ? sheet->height + SPACING : 0;
    picture_compose(picture, view->darkness, sheet->pixels + (size_t)top * sheet->pitch,
                    sheet->pitch);
    sheet->height = top + picture_height(picture);
    sheet->width = picture_width(picture) > sheet->width ? picture_width(picture) : sheet->width;
    picture_free(picture);
    return true;
}

bool png_save_glass(const char *path, const GlassView *views, size_t count, Error *error)
{
    if (count == 0) {
        return fail_at(error, path, 0, "there is no chip, so no glass to draw");
    }
    Image sheet = {.pitch = (size_t)MOST_WIDTH * BYTES_PER_PIXEL};
    sheet.pixels = calloc(count * (MOST_HEIGHT + SPACING), sheet.pitch);
    if (!sheet.pixels) {
        return fail(error, "out of memory");
    }
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        done = add_below(&sheet, &views[i], error);
    }
    done = done && png_save(path, &sheet, error);
    free(sheet.pixels);
    return done;
}
