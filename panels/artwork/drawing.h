#pragma once

/* An SVG becomes a panel in four steps: finding the shapes that may be segments, deciding what
 * each one's name means, writing a copy that is safe to draw, and measuring the shapes in that. */

#include "io/documents/xml.h"
#include "panels/artwork/artwork.h"
#include "panels/formats.h"

enum { NO_PIN = -1 };

#define POINT_WORDS "dp dot point decimal p"

/* An element that may be a segment, or a piece of one. */
typedef struct {
    XmlNode *node;
    char name[MAX_NAME];
    int com, seg; /* or NO_PIN */

    /* What its name means. */
    char part[MAX_NAME];
    PartKind kind;
    DigitKind digit;
    Strokes strokes;
    const Part *wired_as; /* in the other panel, if that wires it */

    size_t number; /* among those that are segments, whose node's mark points here */
} Shape;

typedef struct {
    const PanelSource *source;
    const char *file;
    Error *error;
    Panel *panel;
    XmlNode *root;
    size_t count;
    Shape shapes[MAX_SHAPES];
    size_t used; /* how many are segments */
    size_t pictures_dropped;
} Drawing;

static inline bool shape_is_segment(const Shape *shape)
{
    return shape->node->mark == shape;
}

/* Its label or id, unless a program made that up. Returns whether it has one. */
bool node_name(const XmlNode *node, char name[MAX_NAME]);

bool drawing_check_references(const Drawing *drawing);
bool drawing_find_shapes(Drawing *drawing);
/* Where a digit's group was copied, its strokes get their letters back, and its point a name. */
void drawing_name_copies(Drawing *drawing);
/* Marks those that are segments. */
bool drawing_name_shapes(Drawing *drawing);
/* The caller frees the result. Its page has the drawing's proportions, and no shape is set. */
Artwork *drawing_copy(Drawing *drawing);
