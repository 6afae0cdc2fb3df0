#pragma once

#include "panels/picture/picture.h"

/* Written whole or not at all. */
bool png_save(const char *path, const Image *image, Error *error);

/* One panel, and how dark each of its segments is. */
typedef struct {
    const Panel *panel;
    float darkness[MAX_SEGMENTS];
} GlassView;

/* The panels one above another. */
bool png_save_glass(const char *path, const GlassView *views, size_t count, Error *error);
