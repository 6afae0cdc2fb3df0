#pragma once

#include "render/view/layout/pieces.h"

/* The screen that shows a run. */
void lay_run(Layout *layout, const View *view, Rect rest);
