#pragma once

/* The C headers that Arduino.h brings in. The host's declare more than an AVR's, under names that
 * sketches give to variables, so those are declared under other names. */

#define gamma host_gamma
#define index host_index
#define j0 host_j0
#define j1 host_j1
#define jn host_jn
#define rindex host_rindex
#define select host_select
#define y0 host_y0
#define y1 host_y1
#define yn host_yn

#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#undef gamma
#undef index
#undef j0
#undef j1
#undef jn
#undef rindex
#undef select
#undef y0
#undef y1
#undef yn

/* In a sketch's formats, one `l` means 32 bits. */
#undef PRId64
#undef PRIi64
#undef PRIu64
#undef PRIx64
#undef PRIX64
#define PRId64 "lld"
#define PRIi64 "lli"
#define PRIu64 "llu"
#define PRIx64 "llx"
#define PRIX64 "llX"
