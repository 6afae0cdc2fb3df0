#include "run/reports/prose.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void prose_wrap(FILE *stream, const char *label, const char *text)
{
    int indent = (int)strlen(label);
    size_t room = PROSE_WIDTH - (size_t)indent;
    do {
        size_t length = strlen(text);
        if (length > room) {
            for (length = room; length > 0 && text[length] != ' '; length--) {
            }
            length = length > 0 ? length : strcspn(text, " ");
        }
        fprintf(stream, "%-*s%.*s\n", indent, label, (int)length, text);
        text += length + (text[length] == ' ');
        label = "";
    } while (*text);
}

bool prose_has_colour(FILE *stream)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && !(refusal && *refusal) && terminal &&
           strcmp(terminal, "dumb") != 0;
}

const char *prose_style(bool colour, Style style)
{
    static const char *const sequences[] = {
        [STYLE_PLAIN] = "\033[0m",  [STYLE_BOLD] = "\033[1m",      [STYLE_DIM] = "\033[2m",
        [STYLE_RED] = "\033[1;31m", [STYLE_YELLOW] = "\033[1;33m", [STYLE_GREEN] = "\033[1;32m",
    };
    return colour ? sequences[style] : "";
}
