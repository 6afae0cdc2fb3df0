#pragma once

/* The keyboard: it goes to the menu, else to the field that has the focus, else to an action. */

#include "render/view/view.h"

/* Named as in ActionInfo. */
void keyboard_press(View *view, const char *key);
/* Typed or pasted. */
void keyboard_type(View *view, const char *text);

/* Starts typing in a field, or opens its menu. */
void keyboard_enter_field(View *view, FieldName name);
/* What was typed for a knob takes effect. */
void keyboard_leave_field(View *view);
