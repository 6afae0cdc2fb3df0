#include "io/suggest.h"

#include "sim/phrase.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 48, FAR = 1000, SHORTEST_STEM = 3 };

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Edits that turn one into the other, where swapping two neighbours counts once. */
static size_t distance(const char *a, const char *b)
{
    size_t rows = strlen(a);
    size_t columns = strlen(b);
    if (rows > LONGEST_NAME || columns > LONGEST_NAME) {
        return FAR;
    }
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t change = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
            cost[i][j] = least(change, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

static bool share_a_stem(const char *a, const char *b)
{
    size_t length = least(strlen(a), strlen(b));
    return length >= SHORTEST_STEM && strncasecmp(a, b, length) == 0;
}

const char *suggest_nearest(const char *word, const char *const *names)
{
    const char *nearest = NULL;
    size_t best = FAR;
    size_t tolerated = least(1 + strlen(word) / 5, 3);
    for (; *names; names++) {
        size_t edits = distance(word, *names);
        bool related = share_a_stem(word, *names);
        /* A shared stem breaks a tie: "writ" is "write", and not "wait". */
        size_t cost = 2 * edits + !related;
        if (cost < best && (edits <= tolerated || related)) {
            best = cost;
            nearest = *names;
        }
    }
    return nearest;
}

Suggestion suggest_list(const char *const *names)
{
    Suggestion list = {""};
    for (size_t i = 0; names[i]; i++) {
        const char *joint = i == 0 ? "" : names[i + 1] ? ", " : " or ";
        phrase_append(list.text, sizeof list.text, "%s%s", joint, names[i]);
    }
    return list;
}

Suggestion suggest(const char *word, const char *const *names)
{
    Suggestion result;
    const char *nearest = suggest_nearest(word, names);
    if (nearest) {
        snprintf(result.text, sizeof result.text, "did you mean \"%s\"?", nearest);
    } else {
        snprintf(result.text, sizeof result.text, "use %.470s", suggest_list(names).text);
    }
    return result;
}
