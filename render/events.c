#include "render/events.h"

#include "render/view/pointer.h"

static void press_key(const SDL_Keysym *key, View *view)
{
    /* By place, so that the digits need no Shift on any layout. */
    size_t digit = (size_t)key->scancode - SDL_SCANCODE_1;
    if (digit < view_choice_count(view) && key->scancode <= SDL_SCANCODE_9 && !view->help) {
        view_choose(view, digit);
        return;
    }
    Action action = action_for_key(SDL_GetKeyName(key->sym));
    if (action == ACTION_NONE && key->sym > SDLK_DELETE) {
        action = action_for_key(SDL_GetScancodeName(key->scancode));
    }
    bool is_chord = key->mod & (KMOD_CTRL | KMOD_LALT | KMOD_GUI);
    if (!is_chord || action == ACTION_QUIT || action == ACTION_SCREENSHOT ||
        action == ACTION_RELOAD) {
        action_perform(view, action);
    }
}

static void turn_wheel(const SDL_MouseWheelEvent *wheel, View *view)
{
    if (SDL_GetModState() & KMOD_SHIFT) {
        pointer_wheel(view, 0, wheel->preciseX - wheel->preciseY);
    } else {
        pointer_wheel(view, wheel->preciseY, wheel->preciseX);
    }
}

static void drop_file(char *path, View *view)
{
    Request request = {0};
    SDL_strlcpy(request.path, path, sizeof request.path);
    SDL_free(path);
    if (view->browses) {
        view_request(view, &request);
    } else {
        fail(&view->toast, "This window follows its firmware; open files with `segsim view`");
    }
}

bool events_deliver(const SDL_Event *event, const Display *display, View *view)
{
    switch (event->type) {
    case SDL_QUIT:
        view->wishes |= WISH_QUIT;
        return false;
    case SDL_KEYDOWN:
        view_refresh(view);
        press_key(&event->key.keysym, view);
        return true;
    case SDL_MOUSEMOTION:
        pointer_move(view, display_point(display, event->motion.x, event->motion.y));
        return true;
    case SDL_MOUSEBUTTONDOWN:
        view_refresh(view);
        pointer_move(view, display_point(display, event->button.x, event->button.y));
        pointer_press(view,
                      event->button.button == SDL_BUTTON_RIGHT || SDL_GetModState() & KMOD_SHIFT);
        return true;
    case SDL_MOUSEBUTTONUP:
        pointer_release(view);
        return true;
    case SDL_MOUSEWHEEL:
        turn_wheel(&event->wheel, view);
        return true;
    case SDL_DROPFILE:
        drop_file(event->drop.file, view);
        return true;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        return false;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && view->drag == DRAG_NONE) {
            pointer_move(view, NO_POINTER);
        }
        return true;
    default:
        return false;
    }
}
