/* What each action is called, its keys, and when it applies. */

#include "render/view/actions.h"

#include "render/view/travel.h"

#include <string.h>

static const ActionInfo ACTIONS[ACTION_COUNT] = {
    [ACTION_NONE] = {"", "", ""},
    [ACTION_PLAY] = {"Space", "", "Play or pause"},
    [ACTION_PREVIOUS_EDGE] = {"Left", "", "Previous edge"},
    [ACTION_NEXT_EDGE] = {"Right", "", "Next edge"},
    [ACTION_PREVIOUS_TRANSFER] = {"Up", "", "Previous transfer"},
    [ACTION_NEXT_TRANSFER] = {"Down", "", "Next transfer"},
    [ACTION_PREVIOUS_READING] = {"PageUp", "", "Previous reading of the glass"},
    [ACTION_NEXT_READING] = {"PageDown", "", "Next reading of the glass"},
    [ACTION_TO_START] = {"Home", "", "Go to the start"},
    [ACTION_TO_END] = {"End", "", "Go to the end, or catch up"},
    [ACTION_SLOWER] = {"[", "", "Play slower"},
    [ACTION_FASTER] = {"]", "", "Play faster"},
    [ACTION_REAL_TIME] = {"1", "", "Play in real time"},
    [ACTION_NEXT_FINDING] = {"N", "", "Go to the next finding"},
    [ACTION_LAST_WRITE] = {"W", "Last write", "Go to the segment's last change"},
    [ACTION_ZOOM_IN] = {"+", "", "Zoom in"},
    [ACTION_ZOOM_OUT] = {"-", "", "Zoom out"},
    [ACTION_ZOOM_ALL] = {"0", "All", "Show the whole run"},
    [ACTION_ZOOM_FRAMES] = {"F", "Frames", "Show a few frames of the scan"},
    [ACTION_CURSORS] = {"C", "Cursors", "Show or hide the cursors"},
    [ACTION_CURSOR_A] = {"A", "", "Put cursor A at the pointer"},
    [ACTION_CURSOR_B] = {"B", "", "Put cursor B at the pointer"},
    [ACTION_ALL_COMS] = {"D", "All COMs", "Plot every COM, as a datasheet does"},
    [ACTION_MATRIX] = {"M", "Matrix", "Show every COM and SEG"},
    [ACTION_INSTANT] = {"I", "Instant", "Show the glass as it will settle"},
    [ACTION_LARGE_GLASS] = {"G", "", "Enlarge the glass"},
    [ACTION_NEXT_CHIP] = {"Tab", "", "Next chip on the bus"},
    [ACTION_FILTER] = {"Ctrl+F", "Filter", "Filter the traffic"},
    [ACTION_ONLY_CHANGES] = {"", "Changes", "List only what changed the chip"},
    [ACTION_FOLD] = {"", "Fold", "Fold repeats into one row"},
    [ACTION_OPEN] = {"Ctrl+O", "Open…", "Open a file or firmware"},
    [ACTION_RECENT] = {"O", "Recent", "Recent files, and the examples"},
    [ACTION_EXAMPLES] = {"E", "Examples", "Open an example"},
    [ACTION_CHOOSE_CHIP] = {"K", "Chip…", "Replay on another chip"},
    [ACTION_BOARD] = {"V", "Board", "Change the chip, glass or supplies"},
    [ACTION_PANEL] = {"", "Choose a panel", "A built-in one, a pin table or artwork"},
    [ACTION_LABEL] = {"L", "Learn it", "Learn the glass from what it reads"},
    [ACTION_SAVE_PANEL] = {"", "Save…", "Save the learnt panel, and use it"},
    [ACTION_RUN] = {"", "Build and run", "Build and run this firmware"},
    [ACTION_RELOAD] = {"R", "Reload", "Reload, or restart the firmware"},
    [ACTION_POWER] = {"Z", "Power", "Cut or restore the chip's power"},
    [ACTION_SHARE] = {"", "Share", "A picture, an animation or the command"},
    [ACTION_FILM] = {"Ctrl+G", "Animation", "Save the glass as a GIF"},
    [ACTION_COPY_COMMAND] = {"Ctrl+C", "Copy command", "Copy the equivalent command"},
    [ACTION_SCREENSHOT] = {"S", "Screenshot", "Save the window as a PNG"},
    [ACTION_PRINT_STATE] = {"P", "", "Print the state as JSON"},
    [ACTION_HELP] = {"H", "Help", "Keys and mouse"},
    [ACTION_BACK] = {"Escape", "Back", "Go back"},
    [ACTION_QUIT] = {"Q", "", "Quit"},
};

static const struct {
    const char *key;
    Action action;
} OTHER_KEYS[] = {
    {"=", ACTION_ZOOM_IN},
    {"Keypad +", ACTION_ZOOM_IN},
    {"Keypad -", ACTION_ZOOM_OUT},
    {"Keypad 0", ACTION_ZOOM_ALL},
    {"F1", ACTION_HELP},
    {"/", ACTION_HELP},
    {"?", ACTION_HELP},
    {"F5", ACTION_RELOAD},
    {"Ctrl+R", ACTION_RELOAD},
    {"Ctrl+S", ACTION_SCREENSHOT},
    {"Ctrl+P", ACTION_PRINT_STATE},
    {"Ctrl+Q", ACTION_QUIT},
    {",", ACTION_SLOWER},
    {".", ACTION_FASTER},
};

const ActionInfo *action_info(Action action)
{
    return &ACTIONS[action];
}

Action action_for_key(const char *key)
{
    for (Action action = 0; action < ACTION_COUNT; action++) {
        if (strcmp(key, ACTIONS[action].key) == 0) {
            return action;
        }
    }
    for (size_t i = 0; i < LENGTH(OTHER_KEYS); i++) {
        if (strcmp(key, OTHER_KEYS[i].key) == 0) {
            return OTHER_KEYS[i].action;
        }
    }
    return ACTION_NONE;
}

static bool has_any_panel(const View *view)
{
    for (size_t i = 0; i < session_chip_count(view->session); i++) {
        if (view_named_panel(view, i)) {
            return true;
        }
    }
    return false;
}

static bool enabled_on_run(const View *view, Action action)
{
    switch (action) {
    case ACTION_SLOWER:
        return view->speed > SLOWEST_SPEED;
    case ACTION_FASTER:
        return view->speed < FASTEST_SPEED;
    case ACTION_NEXT_FINDING:
        return session_findings(view->session)->count > 0;
    case ACTION_LAST_WRITE:
        return view_last_change(view, view->chip, view->com, view->seg) != NULL;
    case ACTION_MATRIX:
        return has_any_panel(view);
    case ACTION_PANEL:
        return view_has_knob(view, KNOB_PANEL);
    case ACTION_LABEL:
        return view->session->moments != NULL;
    case ACTION_SAVE_PANEL:
        return view->teaching.lesson && view_named_panel(view, 0);
    case ACTION_POWER:
        return view->opening.is_firmware && view->session->state == FEED_RUNNING;
    case ACTION_RUN:
        return false;
    default:
        return action != ACTION_NONE;
    }
}

bool action_enabled(const View *view, Action action)
{
    bool has_file = view->screen == SCREEN_RUN || view->screen == SCREEN_ERROR;
    switch (action) {
    case ACTION_EXAMPLES:
        return view->browses && view->screen != SCREEN_START;
    case ACTION_OPEN:
    case ACTION_RECENT:
        return view->browses;
    case ACTION_CHOOSE_CHIP:
        return has_file && view_has_knob(view, KNOB_CHIP);
    case ACTION_BOARD:
        return has_file && view_has_knob(view, KNOB_VDD);
    case ACTION_RUN:
        return view->screen == SCREEN_CONSENT;
    case ACTION_RELOAD:
        return has_file && view->reopens && request_is_file(&view->request);
    case ACTION_COPY_COMMAND:
        return has_file && view->opening.command[0];
    case ACTION_BACK:
        return view->help || view->session || view->screen != SCREEN_START;
    case ACTION_SCREENSHOT:
    case ACTION_PRINT_STATE:
    case ACTION_HELP:
    case ACTION_QUIT:
        return true;
    default:
        return view->screen == SCREEN_RUN && enabled_on_run(view, action);
    }
}

static bool has_cursor(const View *view)
{
    return view->cursors[0] != TIME_NEVER || view->cursors[1] != TIME_NEVER;
}

bool action_engaged(const View *view, Action action)
{
    if (action == ACTION_MATRIX || action == ACTION_POWER) {
        return action == ACTION_POWER ? view->session->run->board.chips[0].power.on
                                      : view->matrix || !has_any_panel(view);
    }
    const bool engaged[ACTION_COUNT] = {
        [ACTION_INSTANT] = view->instant,
        [ACTION_LARGE_GLASS] = view->large_glass,
        [ACTION_CURSORS] = has_cursor(view),
        [ACTION_ALL_COMS] = view->all_coms,
        [ACTION_FILTER] = view->filtering,
        [ACTION_ONLY_CHANGES] = view->traffic.only_changes,
        [ACTION_FOLD] = !view->traffic.unfolded,
        [ACTION_BOARD] = view->shows_board,
        [ACTION_LABEL] = view->teaching.active,
        [ACTION_RUN] = true,
        [ACTION_HELP] = view->help,
    };
    return engaged[action];
}

const char *action_label(const View *view, Action action)
{
    return action == ACTION_RELOAD && view->opening.is_firmware ? "Restart" : ACTIONS[action].label;
}
