#include "io/text.h"
#include "panels/tables/sources/sources.h"

#include <string.h>
#include <strings.h>

/* Under the headings, or between rows. */
static bool is_rule(const char *line)
{
    return !line[strspn(line, "|+-=: \t\u2500\u2501")] &&
           (strstr(line, "-") || strstr(line, "==") || strstr(line, "\u2500") || strchr(line, '+'));
}

/* Without emphasis, code marks, escapes and line breaks. A lone * is a mark of the table's own. */
static char *unmark(char *cell)
{
    static const char *const spaces[] = {"<br>", "<br/>", "<br />", "&nbsp;"};
    cell = text_trim(cell);
    for (size_t length = strlen(cell);
         length > 2 && strchr("*_`", *cell) && cell[length - 1] == *cell; length -= 2) {
        cell++ [length - 1] = '\0';
    }
    char *end = cell;
    for (const char *rest = cell; *rest;) {
        size_t skip = 0;
        for (size_t i = 0; i < LENGTH(spaces); i++) {
            skip = strncasecmp(rest, spaces[i], strlen(spaces[i])) == 0 ? strlen(spaces[i]) : skip;
        }
        rest += !skip && *rest == '\\' && rest[1] && strchr("\\|*_`#-", rest[1]);
        *end++ = (char)(skip ? ' ' : *rest);
        rest += skip ? skip : 1;
    }
    *end = '\0';
    return text_trim(cell);
}

static void put_row(Table *table, long number, char *line)
{
    /* It may be quoted, or in a comment. */
    size_t lead = strspn(line, " \t>/*#");
    line += line[lead] == '|' ? lead + 1 : 0;
    for (size_t column = 0; line && !table->overflow; column++) {
        char *end = strchr(line, '|');
        while (end && end > line && end[-1] == '\\') {
            end = strchr(end + 1, '|');
        }
        if (end) {
            *end = '\0';
        }
        table_put(table, number, column, unmark(line));
        line = end ? end + 1 : NULL;
    }
}

bool table_read_barred(Table *table, char *text)
{
    long number = 1;
    for (char *line = NULL; (line = cut_line(&text)); number++) {
        if (is_rule(line + strspn(line, " \t>/*#"))) {
            continue;
        }
        if (strchr(line, '|')) {
            put_row(table, number, line);
        } else if (!table_take_grid(table, NULL)) {
            return false;
        }
    }
    return table_take_grid(table, NULL);
}
