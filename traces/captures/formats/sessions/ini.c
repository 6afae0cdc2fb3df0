#include "traces/captures/formats/sessions/ini.h"

#include "io/text.h"
#include "io/units.h"

#include <string.h>

/* GLib writes a leading space as \s and doubles a backslash. */
static char *unescape(char *value)
{
    static const char codes[] = "stnr\\";
    static const char characters[] = " \t\n\r\\";
    char *written = value;
    for (const char *at = value; *at; at++, written++) {
        const char *code = *at == '\\' && at[1] ? strchr(codes, at[1]) : NULL;
        *written = *(code ? &characters[code - codes] : at);
        at += code != NULL;
    }
    *written = '\0';
    return value;
}

bool ini_next(Ini *ini)
{
    while (*ini->rest) {
        char *line = ini->rest;
        char *end = line + strcspn(line, "\n");
        ini->rest = end + (*end == '\n');
        *end = '\0';
        line = text_trim(line);
        ini->devices += strstr(line, "[device") == line;
        char *equals = strchr(line, '=');
        if (equals) {
            *equals = '\0';
            ini->key = text_trim(line);
            ini->value = text_trim(unescape(equals + 1));
            return true;
        }
    }
    return false;
}

bool number_after(const char *text, const char *prefix, uint64_t *number)
{
    Error ignored;
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 &&
           parse_count(text + length, INT64_MAX, number, &ignored);
}
