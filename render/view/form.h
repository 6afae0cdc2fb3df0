#pragma once

/* The fields, in words. */

#include "render/view/wording.h"

const char *knob_label(Knob knob);
/* Whether it is picked from a menu rather than typed. */
bool knob_has_menu(Knob knob);

/* What a field holds while it is not being typed in. */
const char *form_value(const View *view, FieldName name);
/* What shows, dimly, while it is empty: the value in force, or what to type. */
Text form_default(const View *view, FieldName name);
/* How the chip was identified, or an empty text. */
Text form_identified(const View *view);
