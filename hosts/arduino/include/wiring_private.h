#pragma once

#include "Arduino.h"

#ifndef sbi
#define sbi bitSet
#endif
#ifndef cbi
#define cbi bitClear
#endif
