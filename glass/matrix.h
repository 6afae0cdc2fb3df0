#pragma once

#include "glass/panel.h"

/* Fills an empty panel with a square for each pixel, named like "com0.seg12", and printed axes. */
void panel_make_matrix(Panel *panel, unsigned com_count, unsigned first_seg, unsigned seg_end);
