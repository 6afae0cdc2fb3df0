#pragma once

/* Help for a misspelt name. Every list of names ends with NULL. */

typedef struct {
    char text[480];
} Suggestion;

/* The name that `word` is most likely a slip for, or NULL if none is close. */
const char *suggest_nearest(const char *word, const char *const *names);

/* "a, b or c". */
Suggestion suggest_list(const char *const *names);

/* `did you mean "b"?`, or else `use a, b or c`. */
Suggestion suggest(const char *word, const char *const *names);
