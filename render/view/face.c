#include "render/view/face.h"

#include "board/glass.h"
#include "glass/crystal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A scan with more steps than this in the crystal's memory is a blur, and is shown settled. */
enum { MOST_STEPS = 8192 };

void face_free(Face *face)
{
    picture_free(face->picture);
    free(face->image.pixels);
    *face = (Face){0};
}

static void prepare(Face *face, const Panel *panel, Rect slot)
{
    face_free(face);
    face->panel = panel;
    face->picture = picture_prepare(panel, slot.width, slot.height, &face->problem);
    if (!face->picture) {
        return;
    }
    Image *image = &face->image;
    image->width = picture_width(face->picture);
    image->height = picture_height(face->picture);
    image->pitch = (size_t)image->width * BYTES_PER_PIXEL;
    image->pixels = malloc(image->pitch * (size_t)image->height);
    if (image->pixels) {
        picture_compose(face->picture, face->darkness, image->pixels, image->pitch);
    } else {
        picture_free(face->picture);
        face->picture = NULL;
        fail(&face->problem, "out of memory");
    }
}

void face_place(Face *face, const Panel *panel, Rect slot)
{
    if (panel != face->panel || slot.width != face->slot.width ||
        slot.height != face->slot.height) {
        prepare(face, panel, slot);
    }
    face->slot = slot;
    face->place = rect_centred(slot, face->image.width, face->image.height);
}

static void show(Face *face, const float *darkness)
{
    size_t size = face->panel->segment_count * sizeof *darkness;
    if (memcmp(face->darkness, darkness, size) == 0) {
        return;
    }
    memcpy(face->darkness, darkness, size);
    if (face->picture) {
        picture_compose(face->picture, darkness, face->image.pixels, face->image.pitch);
    }
}

void face_show_settled(Face *face, const Board *board, size_t chip)
{
    float darkness[MAX_SEGMENTS];
    board_darkness(board, chip, face->panel, darkness);
    show(face, darkness);
    face->turning = false;
}

static bool is_turning(const Face *face, const Board *board, size_t chip)
{
    float settled[MAX_SEGMENTS];
    board_darkness(board, chip, face->panel, settled);
    bool far = false;
    for (size_t i = 0; i < face->panel->segment_count; i++) {
        far |= fabsf(settled[i] - face->darkness[i]) > DARKNESS_GHOST;
    }
    return far && chip_status(&board->chips[chip]).blink_hz == 0;
}

/* Always from clear glass, so that the result does not depend on how the playhead got here. */
void face_show_moment(Face *face, const History *history, const Board *board, size_t chip)
{
    Crystal crystal = {0};
    Curve curve = board_curve(board, chip);
    SimTime now = board_now(board);
    SimTime time = time_max(now - crystal_memory(face->panel), history_start(history));
    for (int steps = 0; time < now; steps++) {
        if (steps == MOST_STEPS) {
            face_show_settled(face, board, chip);
            return;
        }
        Outputs outputs;
        history_outputs(history, chip, time, &outputs);
        SimTime until = time_min(outputs.until, now);
        crystal_drive(&crystal, face->panel, curve, &outputs, until - time);
        time = until;
    }
    show(face, crystal.darkness);
    face->turning = is_turning(face, board, chip);
}

const Segment *face_segment_at(const Face *face, Point point, int reach)
{
    static const Point ways[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    const Segment *found = NULL;
    bool inside = face->picture && rect_holds(face->place, point);
    for (int distance = 0; inside && !found && distance <= reach; distance++) {
        for (size_t i = 0; !found && i < LENGTH(ways); i++) {
            found =
                picture_segment_at(face->picture, point.x - face->place.x + ways[i].x * distance,
                                   point.y - face->place.y + ways[i].y * distance);
        }
    }
    return found;
}
