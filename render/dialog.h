#pragma once

/* The desktop's own dialog for choosing a file, through zenity or kdialog. */

#include <stdbool.h>
#include <stdint.h>

/* Does not wait. If a file is chosen, sends an SDL event of type `chosen`, whose `user.data1` is
 * the path until the next call. Returns false if this desktop has no such dialog. */
bool dialog_ask(const char *title, uint32_t chosen);
