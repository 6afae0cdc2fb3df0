#pragma once

#include "running.h"

typedef struct {
    const char *name;
    const char *cpu; /* for the compiler */
    double hertz;    /* that firmware/part.h takes it to */
} TestPart;

enum { F103, F030, G030, F411, PY32F003, PY32F002B, FAMILY_COUNT };
enum { GD32F103 = FAMILY_COUNT, F401, PY32F002, PART_COUNT };

extern const TestPart PARTS[PART_COUNT];

#define CLANG_FOR_ARM "clang --target=arm-none-eabi -ffreestanding -nostdlib -fuse-ld=lld"

/* Builds a.elf from a file in firmware/, to run the function `scene`. Returns the options that run
 * it, which are valid until the next call. */
const char *build(int part, const char *file, const char *scene, const char *flags);
/* Makes a CHOICE of a.elf point at another function. */
void choose(const char *pointer, const char *function);
