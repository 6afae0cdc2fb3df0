#include "render/events.h"

#include "render/view/keyboard.h"
#include "render/view/pointer.h"
#include "render/view/wording.h"

static bool uses_clipboard(View *view, const char *key)
{
    if (strcmp(key, "Ctrl+V") == 0) {
        char *text = SDL_GetClipboardText();
        keyboard_type(view, text);
        SDL_free(text);
        return true;
    }
    return strcmp(key, "Ctrl+C") == 0 && SDL_SetClipboardText(view->field.text) == 0;
}

static void press_key(const SDL_Keysym *key, View *view)
{
    /* By place, so that the digits need no Shift on any layout. */
    size_t digit = (size_t)key->scancode - SDL_SCANCODE_1;
    if (digit < view_choice_count(view) && key->scancode <= SDL_SCANCODE_9 && !view->help &&
        !view->menu.open) {
        view_choose(view, digit);
        return;
    }
    const char *name = SDL_GetKeyName(key->sym);
    if (action_for_key(name) == ACTION_NONE && key->sym > SDLK_DELETE) {
        name = SDL_GetScancodeName(key->scancode);
    }
    Text chord =
        text_of("%s%s", key->mod & (KMOD_CTRL | KMOD_LALT | KMOD_GUI) ? "Ctrl+" : "", name);
    if (view->focus == NO_FIELD || !uses_clipboard(view, chord.text)) {
        keyboard_press(view, chord.text);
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
    if (view->browses) {
        menu_close(&view->menu);
        view_open_path(view, path);
    } else {
        fail(&view->toast, "This window follows its firmware; open files with `segsim view`");
    }
    SDL_free(path);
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
    case SDL_TEXTINPUT:
        keyboard_type(view, event->text.text);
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
