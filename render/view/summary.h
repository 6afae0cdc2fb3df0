#pragma once

#include "render/view/view.h"

#include <stdio.h>

/* The view's state as one line of JSON, for scripts and bug reports. */
void summary_write(const View *view, FILE *stream);
