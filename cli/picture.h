#pragma once

/* The picture code and its fonts are slow to load, so they wait in a module until asked for. */

#include "io/support.h"
#include "panels/picture/png_file.h"
#include "run/reports/gif_file.h"

typedef struct {
    bool (*save_glass)(const char *path, const GlassView *views, size_t count, Error *error);
    bool (*save_gif)(const char *path, const Footage *footage, Error *error);
} PictureModule;

static inline const PictureModule *picture_module(Error *error)
{
    return support_load(SUPPORT_PICTURE, "SEGSIM_PICTURE", "drawing pictures",
                        "libpng-dev, libfreetype-dev and libfontconfig-dev", error);
}
