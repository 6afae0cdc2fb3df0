#pragma once

/* Text. Glyphs are rendered once by SDL_ttf, and kept until the scale changes. */

#include "render/draw/canvas.h"

typedef enum {
    FONT_BODY,
    FONT_BOLD,
    FONT_SMALL,
    FONT_TITLE,
    FONT_MONO,
    FONT_SMALL_MONO,
    FONT_CLOCK,
    FONT_COUNT
} Font;

typedef struct Type Type;

Type *type_open(Error *error);
/* Accepts NULL. */
void type_close(Type *type);
void type_set_scale(Type *type, double scale);

/* These take the first `length` bytes of UTF-8, or up to its end. Any other byte shows as '?'. */
int type_width(Type *type, Font font, const char *text, size_t length);
/* How many of those bytes fit in `width`. */
size_t type_fit(Type *type, Font font, const char *text, size_t length, int width);
/* `at` is the left end, half way up the capitals. Returns the width. */
int type_draw(Type *type, const Canvas *canvas, Font font, Point at, Colour colour,
              const char *text, size_t length);
