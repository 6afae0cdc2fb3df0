#include "io/json.h"

#include "io/limits.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

typedef struct {
    const char *at;
    long line;
} Cursor;

static void skip_string(Cursor *cursor)
{
    for (cursor->at++; *cursor->at && *cursor->at != '"'; cursor->at++) {
        cursor->at += cursor->at[0] == '\\' && cursor->at[1];
        cursor->line += *cursor->at == '\n';
    }
    cursor->at += *cursor->at != '\0';
}

/* cJSON would end the string there and say nothing. */
static bool holds_null_escape(const char *from, const char *to)
{
    for (; from < to; from++) {
        if (*from == '\\' && strncmp(++from, "u0000", strlen("u0000")) == 0) {
            return true;
        }
    }
    return false;
}

/* Runs before cJSON, which allocates and recurses as far as the text takes it. */
static bool within_limits(const JsonContext *context, Cursor cursor)
{
    long depth = 0;
    long values = 0;
    while (*cursor.at) {
        const char *start = cursor.at;
        if (*start == '"') {
            skip_string(&cursor);
            if (holds_null_escape(start, cursor.at)) {
                return fail_at(context->error, context->file, cursor.line,
                               "a string holds \\u0000; remove it");
            }
            continue;
        }
        cursor.at++;
        cursor.line += *start == '\n';
        depth += (*start == '{' || *start == '[') - (*start == '}' || *start == ']');
        values += *start == ',' || *start == '{' || *start == '[';
        if (depth > LIMIT_JSON_DEPTH) {
            return fail_at(context->error, context->file, cursor.line,
                           "JSON is nested deeper than the limit of %d levels", LIMIT_JSON_DEPTH);
        }
        if (values > LIMIT_JSON_VALUES) {
            return fail_at(context->error, context->file, cursor.line,
                           "more JSON values than the limit of %d; use JSON Lines for a long trace",
                           LIMIT_JSON_VALUES);
        }
    }
    return true;
}

/* Moves past the next key, scalar or opening bracket, and returns the line that it starts on. */
static long next_token(Cursor *cursor)
{
    for (; *cursor->at && ((unsigned char)*cursor->at <= ' ' || strchr(",:]}", *cursor->at));
         cursor->at++) {
        cursor->line += *cursor->at == '\n';
    }
    long line = cursor->line;
    if (*cursor->at == '"') {
        skip_string(cursor);
    } else if (*cursor->at == '{' || *cursor->at == '[') {
        cursor->at++;
    } else {
        cursor->at += strcspn(cursor->at, ",]} \t\r\n");
    }
    return line;
}

/* cJSON keeps no positions. Its `valueint` only repeats `valuedouble`, so the line goes there. */
static void mark_lines(cJSON *value, Cursor *cursor)
{
    long line = next_token(cursor);
    if (value->string) {
        next_token(cursor);
    }
    value->valueint = line < INT_MAX ? (int)line : INT_MAX;
    for (cJSON *child = value->child; child; child = child->next) {
        mark_lines(child, cursor);
    }
}

long json_line(const cJSON *value)
{
    return value ? value->valueint : 0;
}

static const char *visible_before(const char *text, const char *at)
{
    while (at > text && isspace((unsigned char)at[-1])) {
        at--;
    }
    return at > text ? at - 1 : text;
}

static const char *syntax_cause(const char *text, const char *at)
{
    const char *before = visible_before(text, at);
    if (strchr("}]", *at) && *before == ',' && *at) {
        return "a comma has nothing after it";
    }
    if (*at == '/' || *at == '#') {
        return "JSON has no comments; use a \"note\" key";
    }
    if (*at == '\'' || strncmp(at, "“", strlen("“")) == 0 || strncmp(at, "‘", strlen("‘")) == 0) {
        return "JSON needs straight double quotes";
    }
    if (tolower((unsigned char)*at) == 'x' && *before == '0') {
        return "JSON has no hex numbers; put the value in quotes";
    }
    if (isalpha((unsigned char)*at)) {
        return "this needs double quotes around it";
    }
    if (!at[strspn(at, " \t\r\n}]")]) {
        return "the text ends with its brackets or quotes unbalanced";
    }
    return "a comma, colon, quote or bracket is missing or misplaced";
}

static void explain_syntax(const JsonContext *context, const char *text, const char *at, long line)
{
    /* After a key that fails, cJSON points one character too far. */
    if (at > text && !strchr(" \t\r\n{[,:", at[-1]) &&
        strchr("{,", *visible_before(text, at - 1)) && !strchr("\"0123456789", at[-1])) {
        at--;
    }
    const char *line_start = text;
    for (const char *each = text; each < at; each++) {
        if (*each == '\n' && each[1]) {
            line++;
            line_start = each + 1;
        }
    }
    fail_at(context->error, context->file, line, "not valid JSON at column %ld: %s",
            (long)(at - line_start) + 1, syntax_cause(text, at));
}

cJSON *json_parse(const JsonContext *context, const char *text, long first_line)
{
    /* cJSON skips a byte-order mark, which would put the cursor out of step. */
    text += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    Cursor cursor = {text, first_line};
    if (!within_limits(context, cursor)) {
        return NULL;
    }
    const char *end = text;
    cJSON *root = cJSON_ParseWithOpts(text, &end, true);
    if (root) {
        mark_lines(root, &cursor);
    } else {
        explain_syntax(context, text, end, first_line);
    }
    return root;
}
