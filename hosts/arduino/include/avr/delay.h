#pragma once

/* The older name of this header. */
#include "../util/delay.h"
