#pragma once

/* Learning an unknown glass in the window, a label at a time. */

#include "render/view/wording.h"

void teaching_toggle(View *view);
/* What the real display read at the playhead, then any icons after a comma. It replaces an earlier
 * label of the same frame, and an empty one takes that back. Goes on to the next moment to label.
 */
void teaching_label(View *view, const char *typed);
/* Never over a file that exists. The panel is then put on the board. */
bool teaching_save(View *view, const char *path, Error *error);
/* How far it has got, and what stands in the way. */
Text teaching_status(const View *view);
