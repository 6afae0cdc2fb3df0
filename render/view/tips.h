#pragma once

#include "render/view/wording.h"

/* What to say beside the pointer: a title, then any further lines. Empty for nothing. */
Text tip_text(const View *view);
