#pragma once

/* Drawing through a driver's print functions, and judging the glass by reading it. The driver's
 * font and alignment are its own affair. */

#include "conform/bench/judge.h"

/* A float holds this many digits exactly. */
enum { FLOAT_DIGITS = 6 };

/* `call` is CALL_PRINT_TEXT or CALL_PRINT_NUMBER, and `text` is written as a FieldText is. These
 * two flush. What the adapter does not support leaves the glass expected as it was. */
bool bench_print(Bench *bench, Call call, const char *text);
bool bench_set_icon(Bench *bench, const Part *icon, bool on);

/* Text if the adapter has that. */
Call usual_print(const Plan *plan);
/* How many places that call can fill. */
size_t longest_print(const Plan *plan, Call call);
/* Fills the field with field_numerals(). A driver that always shows decimals gets some. */
bool bench_print_numerals(Bench *bench, Call call, unsigned first, unsigned step);

/* The digits read as was last printed, and nothing else on the glass has changed. */
bool expect_reading(Bench *bench);
