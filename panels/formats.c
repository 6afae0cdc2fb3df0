#include "panels/formats.h"

#include "io/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

void panel_note(Panel *panel, const char *format, ...)
{
    size_t length = strlen(panel->note);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(panel->note + length, MAX_NOTE - length, format, arguments);
    va_end(arguments);
    utf8_make_printable(panel->note);
}

bool is_plain_text(const char *text, size_t size)
{
    char copy[MAX_NOTE];
    if (!*text || strlen(text) >= size) {
        return false;
    }
    snprintf(copy, sizeof copy, "%s", text);
    utf8_make_printable(copy);
    return strcmp(copy, text) == 0;
}

unsigned first_free_seg(const ChipModel *chip, const ChipPackage *package, unsigned com_count)
{
    return chip ? chip_first_seg(chip, package, chip_duty_for(chip, package, com_count)) : 0;
}

Part *panel_find_part(const Panel *panel, const char *name, bool is_digit)
{
    for (const Part *part = panel->parts; part < panel->parts + panel->part_count; part++) {
        if (!part->printed && (part->kind == PART_DIGIT) == is_digit &&
            strcasecmp(part->name, name) == 0) {
            return (Part *)part;
        }
    }
    return NULL;
}
