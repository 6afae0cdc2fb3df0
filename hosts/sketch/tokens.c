#include "hosts/sketch/tokens.h"

#include "io/grow.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_RAW_DELIMITER = 16 };

static bool is_word_character(char character)
{
    return isalnum((unsigned char)character) || character == '_' || character & 0x80;
}

bool token_is(const Token *token, const char *text)
{
    return token->length == strlen(text) && memcmp(token->start, text, token->length) == 0;
}

bool token_is_word(const Token *token)
{
    return is_word_character(*token->start) && !isdigit((unsigned char)*token->start);
}

static const char *end_of_quoted(const char *text)
{
    const char *at = text + 1;
    while (*at && *at != *text && *at != '\n') {
        at += at[0] == '\\' && at[1] ? 2 : 1;
    }
    return at + (*at == *text);
}

/* `quote` is the one in R"delimiter( ... )delimiter". */
static const char *end_of_raw(const char *quote)
{
    size_t length = strcspn(quote + 1, "(");
    for (const char *at = quote; length <= MAX_RAW_DELIMITER && (at = strchr(at, ')')); at++) {
        if (strncmp(at + 1, quote + 1, length) == 0 && at[1 + length] == '"') {
            return at + length + 2;
        }
    }
    return quote + 1;
}

static const char *end_of_token(const char *text)
{
    if (*text == '"' || *text == '\'') {
        return end_of_quoted(text);
    }
    bool is_number = isdigit((unsigned char)*text);
    const char *at = text;
    while (is_word_character(*at) || (is_number && *at == '\'')) {
        at++;
    }
    return at == text ? text + 1 : at[-1] == 'R' && *at == '"' ? end_of_raw(at) : at;
}

/* A line marker is `# 12 "file" FLAGS`. Any other directive leaves `in_tab` as it is. */
static bool marks_tab(const char *line, bool in_tab)
{
    if (line[1] != ' ' || !isdigit((unsigned char)line[2])) {
        return in_tab;
    }
    const char *name = line + strcspn(line, "\"\n");
    const char *end = *name == '"' ? end_of_quoted(name) : name;
    const size_t length = strlen(".ino\"");
    return (size_t)(end - name) > length && (strncasecmp(end - length, ".ino\"", length) == 0 ||
                                             strncasecmp(end - length, ".pde\"", length) == 0);
}

static void add(Tokens *tokens, size_t *capacity, Token token)
{
    tokens->items = grow_array(tokens->items, capacity, tokens->count + 1, sizeof token);
    if (!tokens->items) {
        abort();
    }
    tokens->items[tokens->count++] = token;
}

Tokens tokens_of_tabs(const char *preprocessed)
{
    Tokens tokens = {0};
    size_t capacity = 0;
    bool in_tab = false;
    bool after_header = false;
    for (const char *at = preprocessed; *at;) {
        if (*at == '#' && (at == preprocessed || at[-1] == '\n')) {
            in_tab = marks_tab(at, in_tab);
            at += strcspn(at, "\n");
        } else if (isspace((unsigned char)*at)) {
            at++;
        } else {
            const char *end = end_of_token(at);
            if (in_tab) {
                add(&tokens, &capacity, (Token){at, (size_t)(end - at), after_header});
            }
            after_header = !in_tab;
            at = end;
        }
    }
    return tokens;
}
