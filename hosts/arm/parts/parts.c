#include "hosts/arm/parts/families.h"

#include "io/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_SIZES = 8 };

/* As the part number's code for its flash gives them, in KiB. */
typedef struct {
    char code;
    uint16_t flash, ram;
} Size;

typedef struct {
    const char *name;
    const Family *family;
    unsigned top_mhz;
    unsigned code_at;      /* in what follows the name; after an "x" it is the next character */
    Size sizes[MAX_SIZES]; /* the first is for a name with no code */
} PartRow;

/* clang-format off */
static const PartRow PARTS[] = {
    {"stm32f030", &STM32F0, 48, 1, {{'c', 256, 32}, {'4', 16, 4}, {'6', 32, 4}, {'8', 64, 8}}},
    {"stm32f103", &STM32F1, 72, 1, {{'e', 512, 64}, {'4', 16, 6}, {'6', 32, 10}, {'8', 64, 20},
                                    {'b', 128, 20}, {'c', 256, 48}, {'d', 384, 64}, {'g', 1024, 96}}},
    {"stm32f401", &STM32F4, 84, 1, {{'e', 512, 96}, {'b', 128, 64}, {'c', 256, 64}, {'d', 384, 96}}},
    {"stm32f411", &STM32F4, 100, 1, {{'e', 512, 128}, {'c', 256, 128}}},
    {"stm32g030", &STM32G0, 64, 1, {{'8', 64, 8}, {'6', 32, 8}}},
    {"gd32f103", &GD32F1, 108, 1, {{'e', 512, 64}, {'4', 16, 6}, {'6', 32, 10}, {'8', 64, 20},
                                   {'b', 128, 20}, {'c', 256, 48}, {'d', 384, 64}, {'g', 1024, 96}}},
    {"py32f002a", &PY32F0, 24, 2, {{'5', 20, 3}}},
    {"py32f002b", &PY32F002B, 48, 2, {{'5', 24, 3}}},
    {"py32f002", &PY32F0, 24, 2, {{'5', 20, 3}}},
    {"py32f003", &PY32F0, 32, 2, {{'8', 64, 8}, {'4', 16, 2}, {'6', 32, 4}, {'7', 48, 6}}},
    {"py32f030", &PY32F0, 48, 2, {{'8', 64, 8}, {'4', 16, 2}, {'6', 32, 4}, {'7', 48, 6}}},
};
/* clang-format on */

static void describe(const PartRow *row, const char *suffix, Part *part)
{
    size_t code_at = tolower((unsigned char)*suffix) == 'x' ? 1 : row->code_at;
    int code = strlen(suffix) > code_at ? tolower((unsigned char)suffix[code_at]) : '?';
    const Size *size = &row->sizes[0];
    *part = (Part){.family = row->family, .top_hertz = (int64_t)row->top_mhz * MHZ};
    for (size_t i = 0; row->name[i]; i++) {
        part->title[i] = (char)toupper((unsigned char)row->name[i]);
    }
    for (size_t i = 0; i < MAX_SIZES; i++) {
        if (row->sizes[i].code == code) {
            size = &row->sizes[i];
            memcpy(part->title + strlen(row->name), (char[]){'x', (char)toupper(code)}, 2);
        }
    }
    part->flash_bytes = size->flash * (uint32_t)KIB;
    part->ram_bytes = size->ram * (uint32_t)KIB;
}

bool part_find(const char *name, Part *part, Error *error)
{
    const char *names[LENGTH(PARTS) + 1] = {NULL};
    for (size_t i = 0; i < LENGTH(PARTS); i++) {
        size_t length = strlen(PARTS[i].name);
        if (strncasecmp(name, PARTS[i].name, length) == 0) {
            describe(&PARTS[i], name + length, part);
            return true;
        }
        names[i] = PARTS[i].name;
    }
    if (!*name) {
        return fail(error, "--arm needs --mcu to name the part: %s", suggest_list(names).text);
    }
    return fail(error, "--mcu: \"%s\" is not a part that --arm has; use %s", name,
                suggest_list(names).text);
}
