#include "panels/artwork/svg.h"

#include "io/support.h"

#include <librsvg/rsvg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#ifdef SEGSIM_CHECKS_LEAKS
#include <sanitizer/lsan_interface.h>

/* For <text>, the library sets up fonts that last as long as the process. Fontconfig holds them by
 * offsets, which LeakSanitizer cannot follow. */
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig.so";
}

__attribute__((visibility("default"))) const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}
#endif

/* Of processor time, for all that is done with one drawing. */
enum { MOST_SECONDS = 10 };

/* Filters and dashes can ask for any amount of work, and a size that the drawing gives itself is
 * a web page's. A segment is often drawn faint or hidden. */
#define CALM                                                                                       \
    "*{filter:none!important;stroke-dasharray:none!important}"                                     \
    ":root{width:100%!important;height:100%!important}"
#define SHOWN                                                                                      \
    "." SHAPE_MARK ">*{display:inline!important;visibility:visible!important;"                     \
    "opacity:1!important;fill-opacity:1!important}"
#define HIDDEN "." SHAPE_MARK "{display:none!important}"

/* clang-format off */
#define FUNCTIONS(X) \
    X(rsvg_handle_new_from_data) X(rsvg_handle_set_dpi) X(rsvg_handle_set_stylesheet) \
    X(rsvg_handle_get_geometry_for_layer) X(rsvg_handle_render_layer) X(g_error_free) \
    X(g_object_unref) X(cairo_image_surface_create_for_data) X(cairo_surface_destroy) \
    X(cairo_create) X(cairo_destroy)
/* clang-format on */
#define POINTER(name) __typeof__(name) *(name);
#define LOAD(name)                                                                                 \
    loaded = loaded &&                                                                             \
             (library.name || (*(void **)&library.name = support_load(                             \
                                   "librsvg-2.so.2", #name, "SVG artwork", "librsvg2-2", error)));

static struct {
    FUNCTIONS(POINTER)
} library;

struct Svg {
    RsvgHandle *handle;
    GError *cause;
    clock_t opened;
};

typedef struct {
    char text[sizeof SHAPE_MARK + 24];
} Id;

static const char *id_of(size_t shape, Id *id)
{
    snprintf(id->text, sizeof id->text, "#" SHAPE_MARK "%zu", shape);
    return shape == WHOLE_DRAWING ? NULL : id->text;
}

static bool check(Svg *svg, bool done, Error *error)
{
    if (!done) {
        fail(error, "the SVG cannot be drawn: %.200s", svg->cause ? svg->cause->message : "");
    }
    if (svg->cause) {
        library.g_error_free(svg->cause);
        svg->cause = NULL;
    }
    return done && (clock() - svg->opened < MOST_SECONDS * CLOCKS_PER_SEC ||
                    fail(error, "the SVG takes over %d s to draw; simplify it", MOST_SECONDS));
}

static bool set_style(Svg *svg, const char *css, Error *error)
{
    return check(svg,
                 library.rsvg_handle_set_stylesheet(svg->handle, (const guint8 *)css, strlen(css),
                                                    &svg->cause),
                 error);
}

static bool load(Error *error)
{
    bool loaded = true;
    FUNCTIONS(LOAD)
    return loaded;
}

Svg *svg_open(const char *text, Error *error)
{
    const double css_dpi = 96;
    Svg *svg = calloc(1, sizeof *svg);
    if (!svg) {
        fail(error, "out of memory");
    } else if (load(error)) {
        svg->opened = clock();
        svg->handle =
            library.rsvg_handle_new_from_data((const guint8 *)text, strlen(text), &svg->cause);
        if (check(svg, svg->handle != NULL, error) && set_style(svg, CALM SHOWN, error)) {
            library.rsvg_handle_set_dpi(svg->handle, css_dpi);
            return svg;
        }
    }
    svg_close(svg);
    return NULL;
}

void svg_close(Svg *svg)
{
    if (svg && svg->handle) {
        library.g_object_unref(svg->handle);
    }
    free(svg);
}

bool svg_measure(Svg *svg, size_t shape, Frame page, Frame *ink, Error *error)
{
    Id id;
    RsvgRectangle viewport = {page.x, page.y, page.width, page.height};
    RsvgRectangle found = {0};
    RsvgRectangle logical;
    bool done = library.rsvg_handle_get_geometry_for_layer(
        svg->handle, id_of(shape, &id), &viewport, &found, &logical, &svg->cause);
    *ink = (Frame){found.x, found.y, found.width, found.height};
    return check(svg, done, error);
}

bool svg_draw(Svg *svg, size_t shape, Frame page, uint32_t *pixels, int width, int height,
              Error *error)
{
    Id id;
    RsvgRectangle viewport = {page.x, page.y, page.width, page.height};
    cairo_surface_t *surface = library.cairo_image_surface_create_for_data(
        (unsigned char *)pixels, CAIRO_FORMAT_ARGB32, width, height, width * (int)sizeof *pixels);
    cairo_t *cairo = library.cairo_create(surface);
    bool done = library.rsvg_handle_render_layer(svg->handle, cairo, id_of(shape, &id), &viewport,
                                                 &svg->cause);
    library.cairo_destroy(cairo);
    library.cairo_surface_destroy(surface);
    return check(svg, done, error);
}

bool svg_hide_shapes(Svg *svg, Error *error)
{
    return set_style(svg, CALM HIDDEN, error);
}
