#pragma once

/* The real window on an X server of its own, worked through xdotool. Whatever waits here waits for
 * a condition, and fails the test only if that never comes. */

#include "render/widgets/geometry.h"

#include <stdint.h>

/* Starts the server, then `segsim ARGUMENTS` with a pipe for its standard input. */
void desktop_start(const char *arguments);
/* Waits for segsim to exit, and returns its status. */
int desktop_stop(void);
int desktop_pid(void);

void desktop_feed(const char *text);
void desktop_end_feed(void);

/* xdotool's commands, in which $WINDOW stands for the window. */
void desktop_do(const char *format, ...) __attribute__((format(printf, 1, 2)));
void desktop_click(Point point);

/* Asks for the window's state until it holds `part`. */
void desktop_await(const char *part);
/* A number in the state that desktop_await() last saw. */
int64_t desktop_number(const char *key);

/* Waits until the green in a pixel of the screen is from `least` to `most`. */
void desktop_await_green(Point point, int least, int most);
/* Waits for a stretch of time in which no thread of segsim runs at all. */
void desktop_await_sleep(void);
