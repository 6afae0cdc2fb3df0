#pragma once

/* The C++ tokens that come from a sketch's tabs, in the preprocessor's output. */

#include <stdbool.h>
#include <stddef.h>

/* A word, a number, a literal or one character of punctuation. */
typedef struct {
    const char *start;
    size_t length;
    bool after_header; /* the text of another file came between it and the one before */
} Token;

typedef struct {
    Token *items; /* for the caller to free */
    size_t count;
} Tokens;

/* Aborts when memory runs out. */
Tokens tokens_of_tabs(const char *preprocessed);

bool token_is(const Token *token, const char *text);
bool token_is_word(const Token *token);
