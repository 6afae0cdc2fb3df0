#include "render/display.h"

#include "render/draw/frame.h"

#include <limits.h>
#include <math.h>

#define USUAL_DPI 96.0

static bool driver_is(const char *name)
{
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

bool display_connect(Error *error)
{
    static const char advice[] = "`segsim replay` and `segsim view --screenshot FILE` need none";
    bool user_chose = SDL_getenv("SDL_VIDEODRIVER") != NULL;
#ifdef __linux__
    /* Left to look for itself, SDL would take over the console, or print complaints of its own. */
    const char *x11 = SDL_getenv("DISPLAY");
    const char *wayland = SDL_getenv("WAYLAND_DISPLAY");
    if (!user_chose && !(x11 && *x11) && !(wayland && *wayland)) {
        return fail(error, "there is no display: DISPLAY and WAYLAND_DISPLAY are not set; %s",
                    advice);
    }
    SDL_SetHint(SDL_HINT_VIDEODRIVER, !(wayland && *wayland) ? "x11" : "x11,wayland");
#endif
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (SDL_Init(SDL_INIT_VIDEO) != 0) {
        return fail(error, "cannot open the display (%s); %s", SDL_GetError(), advice);
    }
    return user_chose || !(driver_is("offscreen") || driver_is("dummy")) ||
           fail(error, "there is no display; %s", advice);
}

/* X11 counts in pixels whatever their size, so the desktop's own settings have to tell. */
static double desktop_density(void)
{
    static const char *const settings[] = {"GDK_SCALE", "QT_SCALE_FACTOR"};
    const double least_dense = 1.45;
    const double most = 4;
    float dpi = 0;
    if (!driver_is("x11")) {
        return 1;
    }
    for (size_t i = 0; i < LENGTH(settings); i++) {
        const char *value = SDL_getenv(settings[i]);
        if (value && SDL_atof(value) >= 1) {
            return fmin(SDL_atof(value), most);
        }
    }
    SDL_GetDisplayDPI(0, &dpi, NULL, NULL);
    return dpi / USUAL_DPI < least_dense ? 1 : fmin(round(dpi / USUAL_DPI * 2) / 2, most);
}

static Point first_size(const Display *display, const WindowOptions *options)
{
    if (options->width) {
        return (Point){options->width, options->height};
    }
    double scale = fmax(display->density, display->scale);
    SDL_Rect desktop = {0, 0, INT_MAX, INT_MAX};
    SDL_GetDisplayUsableBounds(0, &desktop);
    return (Point){int_min((int)(USUAL_WIDTH * scale), int_max(desktop.w, LEAST_WIDTH)),
                   int_min((int)(USUAL_HEIGHT * scale), int_max(desktop.h, LEAST_HEIGHT))};
}

bool display_open(Display *display, const WindowOptions *options, Error *error)
{
    *display = (Display){.scale = options->scale};
    if (!display_connect(error)) {
        return false;
    }
    display->type = type_open(error);
    if (!display->type) {
        return false;
    }
    /* A frame is finished in memory. X11 can show that as it is, without starting OpenGL. */
    if (driver_is("x11")) {
        SDL_SetHint(SDL_HINT_RENDER_DRIVER, "software");
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    display->density = desktop_density();
    Point size = first_size(display, options);
    display->window =
        SDL_CreateWindow("segsim", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.x, size.y,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    display->renderer = display->window ? SDL_CreateRenderer(display->window, -1, 0) : NULL;
    if (!display->renderer) {
        return fail(error, "cannot open a window: %s", SDL_GetError());
    }
    SDL_SetWindowMinimumSize(display->window, LEAST_WIDTH, LEAST_HEIGHT);
    SDL_StopTextInput();
    return true;
}

void display_close(Display *display)
{
    type_close(display->type);
    /* SDL wakes its loop through a second connection to X. If that request is served after the
     * window has gone, closing the connection makes Xlib end the process, and the report is lost.
     */
    if (display->window && driver_is("x11")) {
        SDL_HideWindow(display->window);
        return;
    }
    if (display->renderer) {
        SDL_DestroyRenderer(display->renderer);
    }
    if (display->window) {
        SDL_DestroyWindow(display->window);
    }
    SDL_Quit();
}

static double pixels_a_unit(const Display *display)
{
    int width = 1;
    SDL_GetWindowSize(display->window, &width, NULL);
    return (double)display->width / width;
}

void display_measure(Display *display, View *view)
{
    int width = 0;
    int height = 0;
    SDL_GetRendererOutputSize(display->renderer, &width, &height);
    if (display->texture && width == display->width && height == display->height) {
        return;
    }
    if (display->texture) {
        SDL_DestroyTexture(display->texture);
    }
    display->texture = SDL_CreateTexture(display->renderer, SDL_PIXELFORMAT_RGB888,
                                         SDL_TEXTUREACCESS_STREAMING, width, height);
    display->width = width;
    display->height = height;
    view_resize(
        view, width, height,
        layout_scale(width, height, display->density * pixels_a_unit(display), display->scale));
}

Point display_point(const Display *display, int x, int y)
{
    double ratio = pixels_a_unit(display);
    return (Point){(int)(x * ratio), (int)(y * ratio)};
}

bool display_show(Display *display, const View *view, Error *error)
{
    void *pixels = NULL;
    int pitch = 0;
    if (SDL_LockTexture(display->texture, NULL, &pixels, &pitch) != 0) {
        return fail(error, "cannot draw the window: %s", SDL_GetError());
    }
    frame_draw(&(Canvas){pixels, pitch / (int)sizeof(Colour), view->layout.window}, display->type,
               view);
    SDL_UnlockTexture(display->texture);
    SDL_RenderCopy(display->renderer, display->texture, NULL, NULL);
    SDL_RenderPresent(display->renderer);
    return true;
}

void display_follow_focus(const View *view)
{
    if (view->focus == NO_FIELD) {
        if (SDL_IsTextInputActive()) {
            SDL_StopTextInput();
        }
    } else if (!SDL_IsTextInputActive()) {
        Rect field = view->layout.fields[view->focus];
        SDL_SetTextInputRect(&(SDL_Rect){field.x, field.y, field.width, field.height});
        SDL_StartTextInput();
    }
}

bool display_save(Type *type, const View *view, const char *path, Error *error)
{
    Canvas canvas = {malloc((size_t)view->width * (size_t)view->height * sizeof(Colour)),
                     view->width, view->layout.window};
    if (!canvas.pixels) {
        return fail_at(error, path, 0, "out of memory");
    }
    frame_draw(&canvas, type, view);
    bool saved = canvas_save(&canvas, path, error);
    free(canvas.pixels);
    return saved;
}
