#pragma once

/* B0, B1, B00 and so on to B11111111: each name spawns the two that are one digit longer. */

#define BINARY_1(name, value) name##0 = 2 * (value), name##1 = 2 * (value) + 1
#define BINARY_2(name, v) BINARY_1(name, v), BINARY_1(name##0, name##0), BINARY_1(name##1, name##1)
#define BINARY_3(name, v) BINARY_1(name, v), BINARY_2(name##0, name##0), BINARY_2(name##1, name##1)
#define BINARY_4(name, v) BINARY_1(name, v), BINARY_3(name##0, name##0), BINARY_3(name##1, name##1)
#define BINARY_5(name, v) BINARY_1(name, v), BINARY_4(name##0, name##0), BINARY_4(name##1, name##1)
#define BINARY_6(name, v) BINARY_1(name, v), BINARY_5(name##0, name##0), BINARY_5(name##1, name##1)
#define BINARY_7(name, v) BINARY_1(name, v), BINARY_6(name##0, name##0), BINARY_6(name##1, name##1)
#define BINARY_8(name, v) BINARY_1(name, v), BINARY_7(name##0, name##0), BINARY_7(name##1, name##1)

enum { BINARY_8(B, 0) };
