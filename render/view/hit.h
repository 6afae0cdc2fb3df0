#pragma once

/* What is at a point of the window. */

#include "render/view/view.h"

typedef enum {
    HIT_NOTHING,
    HIT_BUTTON,   /* `index` is an Action */
    HIT_CHOICE,   /* ... an example or a chip */
    HIT_CHIP_TAB, /* ... a chip */
    HIT_SEGMENT,  /* ... the chip that `segment` belongs to */
    HIT_RAM_CELL, /* ... an address */
    HIT_CURSOR,   /* ... 0 for A, 1 for B */
    HIT_FIELD,    /* ... a FieldName */
    HIT_SPLITTER, /* ... a Split */
    HIT_MENU_ITEM,
    HIT_MENU,
    HIT_CONSOLE_LINE,
    HIT_FINDING,
    HIT_TRAFFIC_ROW,
    HIT_TRAFFIC_BAR,
    HIT_FINDING_DETAIL,
    HIT_REGISTERS,
    HIT_RULER,
    HIT_PLOT,
    HIT_TIMELINE,
    HIT_TITLE,
    HIT_BANNER,
} HitKind;

typedef struct {
    HitKind kind;
    int64_t index;
    const Segment *segment;
} Hit;

Hit hit_at(const View *view, Point point);
/* What the pointer rests on: nothing during a drag. */
Hit hit_hovered(const View *view);
