#pragma once

/* What Arduino.h was called before version 1.0. */
#include "Arduino.h"
