#include "hosts/sketch/prototypes.h"

#include "hosts/sketch/tokens.h"
#include "sim/macros.h"

#include <stdlib.h>
#include <string.h>

/* One declaration or definition at the top level, as indices of tokens. */
typedef struct {
    size_t first, end;
    size_t name;      /* of the function that it declares or defines, or NONE */
    size_t body;      /* its first opening brace, or NONE */
    size_t needed_at; /* the declaration that its prototype goes before, or NONE */
} Declaration;

#define NONE ((size_t)-1)

static int nesting(const Token *token)
{
    return token->length > 1              ? 0
           : strchr("({[", *token->start) ? 1
           : strchr(")}]", *token->start) ? -1
                                          : 0;
}

static bool names_a_function(const Token *token)
{
    static const char *const keywords[] = {"__attribute__", "decltype", "alignas", "operator"};
    for (size_t i = 0; i < LENGTH(keywords); i++) {
        if (token_is(token, keywords[i])) {
            return false;
        }
    }
    return token_is_word(token);
}

static Declaration next_declaration(const Tokens *tokens, size_t first)
{
    Declaration found = {first, first, NONE, NONE, NONE};
    bool has_value = false;
    for (long depth = 0; found.end < tokens->count;) {
        size_t at = found.end;
        const Token *token = &tokens->items[at];
        if (depth == 0 && at > first && token->after_header) {
            break;
        }
        found.end++;
        if (depth == 0 && found.body == NONE) {
            has_value |= token_is(token, "=");
            found.body = token_is(token, "{") ? at : NONE;
            /* A name has its type before it, and a member's has "::". */
            if (token_is(token, "(") && found.name == NONE && !has_value && at >= first + 2 &&
                names_a_function(token - 1) && !token_is(token - 2, ":") &&
                !token_is(token - 2, "~")) {
                found.name = at - 1;
            }
        }
        depth += nesting(token);
        /* What follows the brace of a struct or a value, up to its semicolon, is part of it. */
        const Token *next = found.end < tokens->count ? token + 1 : token;
        bool ends_block = token_is(token, "}") && (found.name != NONE || token_is_word(next));
        if (depth <= 0 && (token_is(token, ";") || ends_block)) {
            break;
        }
    }
    return found;
}

/* With a default argument, a second declaration would be an error. */
static bool can_be_declared(const Tokens *tokens, const Declaration *function)
{
    if (function->name == NONE || function->body == NONE) {
        return false;
    }
    for (size_t i = function->first; i < function->body; i++) {
        if (token_is(&tokens->items[i], "=")) {
            return false;
        }
    }
    return true;
}

static bool uses(const Tokens *tokens, const Declaration *user, const Token *name)
{
    for (size_t i = user->first + 1; i < user->end; i++) {
        const Token *token = &tokens->items[i];
        bool is_member = token_is(token - 1, ".") ||
                         (token_is(token - 1, ">") && i > 1 && token_is(token - 2, "-"));
        if (i != user->name && !is_member && token->length == name->length &&
            memcmp(token->start, name->start, name->length) == 0) {
            return true;
        }
    }
    return false;
}

static void write_prototype(const Tokens *tokens, const Declaration *function, FILE *output)
{
    for (size_t i = function->first; i < function->body; i++) {
        const Token *token = &tokens->items[i];
        bool touches_next = token->start + token->length == token[1].start;
        fprintf(output, "%.*s%s", (int)token->length, token->start, touches_next ? "" : " ");
    }
    fputs("; ", output);
}

void prototypes_insert(const char *preprocessed, FILE *output)
{
    Tokens tokens = tokens_of_tabs(preprocessed);
    Declaration *all = calloc(tokens.count + 1, sizeof *all);
    size_t count = 0;
    if (!all) {
        abort();
    }
    for (size_t at = 0; at < tokens.count; at = all[count++].end) {
        Declaration *latest = &all[count];
        *latest = next_declaration(&tokens, at);
        size_t candidates = can_be_declared(&tokens, latest) ? count : 0;
        for (size_t i = 0; i < candidates && latest->needed_at == NONE; i++) {
            latest->needed_at = uses(&tokens, &all[i], &tokens.items[latest->name]) ? i : NONE;
        }
    }
    const char *copied = preprocessed;
    for (size_t user = 0; user < count; user++) {
        const char *start = tokens.items[all[user].first].start;
        fwrite(copied, 1, (size_t)(start - copied), output);
        copied = start;
        for (size_t i = user + 1; i < count; i++) {
            if (all[i].needed_at == user) {
                write_prototype(&tokens, &all[i], output);
            }
        }
    }
    fputs(copied, output);
    free(all);
    free(tokens.items);
}
