#pragma once

/* The work of two commands, without the cost of starting the program. */

/* As replay() is for a file that passes. `chip` may be NULL. */
void replay_inside(const char *path, const char *chip);
/* As `segsim convert TRACE -o PATH`, for a .vcd or .sr. */
void convert_inside(const char *trace, const char *path);
