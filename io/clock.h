#pragma once

#include "sim/time.h"

/* The real world's time, which never steps back. Only differences mean anything. */
SimTime real_time(void);
