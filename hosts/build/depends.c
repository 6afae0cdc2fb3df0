#include "hosts/build/depends.h"

#include <string.h>

/* Undoes the escapes of the name at `*text` in place, moves past it, and returns its length. */
static int take_name(char **text)
{
    char *name = *text;
    char *at = name;
    size_t length = 0;
    while (*at && *at != ' ' && *at != '\n' && strncmp(at, "\\\n", 2) != 0) {
        size_t slashes = strspn(at, "\\");
        char after = at[slashes];
        if (slashes > 0 && (after == ' ' || after == '\t')) {
            /* Backslashes before a space are doubled, and one more escapes the space. */
            memset(name + length, '\\', slashes / 2);
            length += slashes / 2;
            at += slashes;
            if (slashes % 2 == 0) {
                break;
            }
        } else if ((slashes == 1 && after == '#') || (at[0] == '$' && at[1] == '$')) {
            at++;
        }
        name[length++] = *at++;
    }
    *text = at;
    return (int)length;
}

void depends_parse(char *rule, List *files)
{
    char *at = strchr(rule, ':');
    for (at = at ? at + 1 : NULL; at && *at && *at != '\n';) {
        if (*at == ' ' || strncmp(at, "\\\n", 2) == 0) {
            at += *at == ' ' ? 1 : 2;
        } else {
            const char *name = at;
            list_add(files, "%.*s", take_name(&at), name);
        }
    }
}
