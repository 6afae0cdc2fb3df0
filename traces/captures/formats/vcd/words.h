#pragma once

/* Text as words between white space, wherever its lines happen to break. */

#include "io/limits.h"
#include "io/text.h"

typedef struct {
    const char *name;
    TextReader *text;
    long line; /* of the last word */
    bool line_ended;
    char *next;
    char *whole_end; /* the words before it are not cut off */
    char *end;
    char buffer[2 * LIMIT_VCD_WORD_BYTES];
} Words;

/* Null-terminated, and valid until the next word is read. */
typedef struct {
    char *text;
    size_t length; /* 0 at the end of the file */
} Word;

bool words_open(Words *words, Input *input, Error *error);
void words_close(Words *words);

/* For words_next(). Leaves `next` at `whole_end` if the file has ended. */
bool words_refill(Words *words, Error *error);

static inline bool words_is_space(char character)
{
    return (unsigned char)character <= ' ';
}

static inline bool words_next(Words *words, Word *word, Error *error)
{
    words->line += words->line_ended;
    words->line_ended = false;
    char *at = words->next;
    while (at == words->whole_end || words_is_space(*at)) {
        if (at < words->whole_end) {
            words->line += *at++ == '\n';
            continue;
        }
        if (!words_refill(words, error)) {
            return false;
        }
        at = words->next;
        if (at == words->whole_end) {
            *at = '\0';
            *word = (Word){at, 0};
            return true;
        }
    }
    word->text = at;
    while (!words_is_space(*at)) {
        at++;
    }
    word->length = (size_t)(at - word->text);
    words->line_ended = *at == '\n';
    *at = '\0';
    words->next = at + 1;
    return true;
}
