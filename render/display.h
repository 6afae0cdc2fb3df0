#pragma once

/* The SDL window, as somewhere to show frames. */

#include "render/draw/type.h"
#include "render/view/view.h"
#include "render/window.h"

#include <SDL.h>

typedef struct {
    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    Type *type;
    double scale;   /* the user's choice, or 0 */
    double density; /* on a desktop that leaves scaling to its programs; otherwise 1 */
    int width, height;
} Display;

/* Starts SDL's video, and fails unless a person could see it. Ended by SDL_Quit(). */
bool display_connect(Error *error);

/* Close it even if this fails. */
bool display_open(Display *display, const WindowOptions *options, Error *error);
/* On X11 this only hides the window, and leaves the rest to the end of the process. */
void display_close(Display *display);

/* Gives the view the window's present size. */
void display_measure(Display *display, View *view);
/* From SDL's coordinates to pixels. */
Point display_point(const Display *display, int x, int y);
/* For a view that has been measured and refreshed. */
bool display_show(Display *display, const View *view, Error *error);

/* Takes text, and so brings up an input method, only while a field has the focus. */
void display_follow_focus(const View *view);

/* Draws a refreshed view into a PNG file, which needs no display. */
bool display_save(Type *type, const View *view, const char *path, Error *error);
