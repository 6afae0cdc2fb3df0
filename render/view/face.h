#pragma once

/* One chip's glass on the screen. */

#include "panels/picture/picture.h"
#include "render/history/history.h"
#include "render/widgets/geometry.h"

/* Zero it to start. */
typedef struct {
    const Panel *panel;
    Rect slot;
    Rect place;       /* of the picture, in the middle of the slot */
    Picture *picture; /* NULL if the panel cannot be drawn, and then `problem` says why */
    Error problem;
    Image image;
    float darkness[MAX_SEGMENTS];
    bool turning; /* the crystal is still far from where its drive will take it */
} Face;

/* Prepares the picture again only if the panel or the slot's size is new. */
void face_place(Face *face, const Panel *panel, Rect slot);
void face_free(Face *face);

/* Both set `darkness` and `image`, for the board at some moment of its history. The first shows the
 * crystal as far as it has turned by then, and the second as it would settle. */
void face_show_moment(Face *face, const History *history, const Board *board, size_t chip);
void face_show_settled(Face *face, const Board *board, size_t chip);

/* Strokes are thin, so the nearest within `reach` will do. */
const Segment *face_segment_at(const Face *face, Point point, int reach);
