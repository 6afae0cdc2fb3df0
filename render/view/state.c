/* Questions about the view, and its chosen pixel, none of which depend on the layout. */

#include "render/view/view.h"

#include <string.h>

bool request_is_file(const Request *request)
{
    return request->path[0] && strcmp(request->path, "-") != 0;
}

size_t view_choice_count(const View *view)
{
    size_t count = view->screen == SCREEN_START     ? view->exhibit_count
                   : view->screen == SCREEN_CHOOSER ? chip_family_count()
                                                    : 0;
    return count < MAX_CHOICES ? count : MAX_CHOICES;
}

bool view_has_knob(const View *view, Knob knob)
{
    bool runs = view->screen == SCREEN_RUN;
    bool is_stream = runs && view->session->feed.pump && !view->opening.is_firmware;
    bool several = runs && session_chip_count(view->session) > 1;
    return view->reopens && !is_stream && !(several && knob <= KNOB_PANEL) &&
           (knob != KNOB_PACKAGE || runs) && (knob != KNOB_MCU || view->opening.is_firmware);
}

void view_focus(View *view, FieldName name, const char *text)
{
    view->focus = name;
    field_set(&view->field, text, name != FIELD_PATH);
}

Error view_banner(const View *view)
{
    const Session *session = view->session;
    Error banner = {""};
    if (view->problem.text[0]) {
        fail(&banner, "Not reloaded: %s", view->problem.text);
    } else if (session->state == FEED_FAILED) {
        banner = session->failure;
    } else if (session->history->forgot) {
        fail(&banner,
             "The run outgrew the window's limit of %d MiB, so it can be rewound only to %s. The "
             "findings cover all of it.",
             LIMIT_HISTORY_MIB, time_text(session_start(session) - session->run->epoch).text);
    }
    return banner;
}

/* ---- The chosen pixel ---- */

/* Until then a learnt panel is only a list of pixels, which the matrix shows better. */
static bool has_a_stroke(const Panel *panel)
{
    bool found = false;
    for (size_t i = 0; panel && i < panel->segment_count; i++) {
        found |= panel->segments[i].strokes != 0;
    }
    return found;
}

const Panel *view_named_panel(const View *view, size_t chip)
{
    const Lesson *lesson = view->teaching.lesson;
    return chip == 0 && lesson && has_a_stroke(lesson->panel) ? lesson->panel
                                                              : view->session->run->panels[chip];
}

const Panel *view_panel(const View *view, size_t chip)
{
    const Panel *panel = view_named_panel(view, chip);
    return panel && !view->matrix ? panel : view->session->matrices[chip];
}

void view_select(View *view, size_t chip, unsigned com, unsigned seg)
{
    view->chip = chip;
    view->com = com;
    view->seg = seg;
    view->awaits_lit_pixel = false;
}

void view_select_chip(View *view, size_t chip)
{
    const Panel *panel = view_panel(view, chip);
    const Segment *best = panel->segments;
    int best_rank = -1;
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        Pixel pixel = chip_pixel(&view->board.chips[chip], segment->com, segment->seg);
        int rank =
            pixel == PIXEL_ABSENT ? 0 : 1 + 2 * (pixel == PIXEL_ON) + (segment->strokes != 0);
        if (rank > best_rank) {
            best = segment;
            best_rank = rank;
        }
    }
    view_select(view, chip, best->com, best->seg);
    view->awaits_lit_pixel = chip_pixel(&view->board.chips[chip], best->com, best->seg) != PIXEL_ON;
}

const RamWrite *view_last_change(const View *view, size_t chip, unsigned com, unsigned seg)
{
    RamBit place;
    return chip_locate(&view->board.chips[chip], com, seg, &place)
               ? history_last_write(view->session->history, chip, place.address,
                                    (uint8_t)(1U << place.bit), view->now)
               : NULL;
}
