#include "render/draw/type.h"

#include "io/utf8.h"
#include "panels/picture/font.h"

#include <SDL_ttf.h>
#include <math.h>
#include <stdlib.h>

enum { GLYPH_SLOTS = 512, ALPHA_SHIFT = 24 };

typedef enum { FACE_SANS, FACE_SANS_BOLD, FACE_MONO, FACE_COUNT } Typeface;

static const char *const PATTERNS[FACE_COUNT] = {
    "DejaVu Sans,sans-serif", "DejaVu Sans,sans-serif:bold", "DejaVu Sans Mono,monospace"};

static const struct {
    Typeface face;
    double points;
} FONTS[FONT_COUNT] = {
    [FONT_BODY] = {FACE_SANS, 12},  [FONT_BOLD] = {FACE_SANS_BOLD, 12},
    [FONT_SMALL] = {FACE_SANS, 10}, [FONT_TITLE] = {FACE_SANS_BOLD, 19},
    [FONT_MONO] = {FACE_MONO, 12},  [FONT_SMALL_MONO] = {FACE_MONO, 10},
    [FONT_CLOCK] = {FACE_MONO, 15},
};

typedef struct {
    uint32_t code_point; /* 0 in an empty slot */
    int advance;
    Mask mask; /* placed from the pen, half way up the capitals */
} Glyph;

struct Type {
    double scale;
    TTF_Font *fonts[FONT_COUNT];
    Glyph glyphs[FONT_COUNT][GLYPH_SLOTS];
};

static void drop_glyphs(Type *type)
{
    for (Font font = 0; font < FONT_COUNT; font++) {
        for (Glyph *glyph = type->glyphs[font]; glyph < type->glyphs[font] + GLYPH_SLOTS; glyph++) {
            mask_free(&glyph->mask);
            glyph->code_point = 0;
        }
    }
}

static bool open_face(Type *type, Typeface face, Error *error)
{
    FontFile file;
    if (!font_find(PATTERNS[face], &file)) {
        return fail(error, "no font is installed; install fonts-dejavu-core, or any other");
    }
    for (Font font = 0; font < FONT_COUNT; font++) {
        if (FONTS[font].face != face) {
            continue;
        }
        type->fonts[font] = TTF_OpenFontIndex(file.path, (int)FONTS[font].points, file.index);
        if (!type->fonts[font]) {
            return fail_at(error, file.path, 0, "%s", TTF_GetError());
        }
        TTF_SetFontHinting(type->fonts[font], TTF_HINTING_LIGHT);
    }
    return true;
}

Type *type_open(Error *error)
{
    Type *type = calloc(1, sizeof *type);
    if (!type || TTF_Init() != 0) {
        fail(error, "cannot draw text: %s", type ? TTF_GetError() : "out of memory");
        free(type);
        return NULL;
    }
    type->scale = 1;
    for (Typeface face = 0; face < FACE_COUNT; face++) {
        if (!open_face(type, face, error)) {
            type_close(type);
            return NULL;
        }
    }
    return type;
}

void type_close(Type *type)
{
    if (!type) {
        return;
    }
    drop_glyphs(type);
    for (Font font = 0; font < FONT_COUNT; font++) {
        TTF_CloseFont(type->fonts[font]);
    }
    free(type);
    TTF_Quit();
}

void type_set_scale(Type *type, double scale)
{
    if (scale != type->scale) {
        type->scale = scale;
        drop_glyphs(type);
        for (Font font = 0; font < FONT_COUNT; font++) {
            TTF_SetFontSize(type->fonts[font], (int)lround(FONTS[font].points * scale));
        }
    }
}

static void render_glyph(TTF_Font *font, uint32_t code_point, Glyph *glyph)
{
    int left = 0;
    int capital = 0;
    mask_free(&glyph->mask);
    *glyph = (Glyph){.code_point = code_point};
    TTF_GlyphMetrics32(font, 'H', NULL, NULL, NULL, &capital, NULL);
    TTF_GlyphMetrics32(font, code_point, &left, NULL, NULL, NULL, &glyph->advance);
    SDL_Surface *surface = TTF_RenderGlyph32_Blended(font, code_point, (SDL_Color){.a = 255});
    uint8_t *coverage = surface ? malloc((size_t)surface->w * (size_t)surface->h) : NULL;
    if (coverage) {
        glyph->mask = (Mask){int_min(left, 0), (capital + 1) / 2 - TTF_FontAscent(font), surface->w,
                             surface->h, coverage};
        for (int y = 0; y < surface->h; y++) {
            const uint32_t *row = (const void *)((char *)surface->pixels + y * surface->pitch);
            for (int x = 0; x < surface->w; x++) {
                *coverage++ = (uint8_t)(row[x] >> ALPHA_SHIFT);
            }
        }
    }
    SDL_FreeSurface(surface);
}

/* The glyph that the text has at `*offset`, which moves past it. */
static const Glyph *next_glyph(Type *type, Font font, const char *text, size_t *offset)
{
    uint32_t code_point = 0;
    size_t size = utf8_decode(text + *offset, &code_point);
    *offset += size ? size : 1;
    code_point = size && utf8_is_printable(code_point) ? code_point : '?';
    /* ASCII has its own slots, so that it is never rendered twice. */
    enum { ASCII = 128 };
    Glyph *glyph =
        &type->glyphs[font]
                     [code_point < ASCII ? code_point : ASCII + code_point % (GLYPH_SLOTS - ASCII)];
    if (glyph->code_point != code_point) {
        render_glyph(type->fonts[font], code_point, glyph);
    }
    return glyph;
}

int type_width(Type *type, Font font, const char *text, size_t length)
{
    int width = 0;
    for (size_t offset = 0; offset < length && text[offset];) {
        width += next_glyph(type, font, text, &offset)->advance;
    }
    return width;
}

size_t type_fit(Type *type, Font font, const char *text, size_t length, int width)
{
    size_t fitting = 0;
    for (size_t offset = 0; offset < length && text[offset]; fitting = offset) {
        width -= next_glyph(type, font, text, &offset)->advance;
        if (width < 0) {
            break;
        }
    }
    return fitting;
}

int type_draw(Type *type, const Canvas *canvas, Font font, Point at, Colour colour,
              const char *text, size_t length)
{
    int start = at.x;
    for (size_t offset = 0; offset < length && text[offset];) {
        const Glyph *glyph = next_glyph(type, font, text, &offset);
        canvas_mask(canvas, at, &glyph->mask, colour);
        at.x += glyph->advance;
    }
    return at.x - start;
}
