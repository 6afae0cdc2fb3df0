#include "hosts/sdk/missing.h"

#include "hosts/build/list.h"
#include "sim/phrase.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MOST_NAMED = 8 };

/* The words of gcc, clang and their linkers. The name is the word after them, or before. */
static const struct {
    const char *words;
    bool follows;
} SIGNS[] = {
    {"undefined reference to ", true},
    {"undefined symbol: ", true},
    {"unknown type name ", true},
    {"use of undeclared identifier ", true},
    {"has no member named ", true},
    {"no member named ", true},
    {" undeclared", false},
    {" was not declared in this scope", false},
    {" does not name a type", false},
    {": No such file or directory", false},
    {" file not found", false},
};

static bool is_of_name(char character)
{
    return isalnum((unsigned char)character) || (character && strchr("_./-", character));
}

/* Passes over the quotation marks, which differ with the locale. */
static void add_name(List *names, const char *messages, const char *at, int step)
{
    while (at > messages && *at && *at != '\n' && *at != ' ' && !is_of_name(*at)) {
        at += step;
    }
    const char *start = at;
    const char *end = at;
    while (start > messages && is_of_name(start[-1])) {
        start--;
    }
    while (is_of_name(*end)) {
        end++;
    }
    char name[128];
    snprintf(name, sizeof name, "%.*s", (int)(end - start), start);
    if (is_of_name(*at)) {
        list_add_once(names, name);
    }
}

static List find_names(const char *messages)
{
    List names = {0};
    for (size_t i = 0; i < LENGTH(SIGNS); i++) {
        size_t length = strlen(SIGNS[i].words);
        for (const char *at = messages; (at = strstr(at, SIGNS[i].words)); at += length) {
            if (SIGNS[i].follows) {
                add_name(&names, messages, at + length, 1);
            } else if (at > messages &&
                       strncmp(at + length, " identifier", strlen(" identifier")) != 0) {
                add_name(&names, messages, at - 1, -1);
            }
        }
    }
    return names;
}

void missing_explain(const char *messages, const char *name, const char *sdk, Error *error)
{
    List names = find_names(messages ? messages : "");
    char listed[sizeof error->text / 2] = "";
    for (size_t i = 0; i < names.count && i < MOST_NAMED; i++) {
        phrase_append(listed, sizeof listed, "%s%s", i ? ", " : "", names.items[i]);
    }
    const char *entry = strcmp(sdk, "esp-idf") == 0 ? "app_main" : "main";
    if (list_has(&names, entry)) {
        fail_at(error, name, 0, "it has no %s(); add a --source with one that calls the driver",
                entry);
    } else if (names.count > 0) {
        fail_at(
            error, name, 0,
            "it uses %s%s, which neither its sources nor --sdk %s has. If that is your own, add "
            "its file or folder with --source. --sdk has only what display drivers use: %s "
            "with --arm",
            listed, names.count > MOST_NAMED ? " and more" : "", sdk,
            strcmp(sdk, "stm32") == 0
                ? "build the whole project for its part, and run that"
                : "leave the rest out, or define it yourself. Only STM32 and PY32 binaries run "
                  "whole,");
    }
    list_free(&names);
}
