#include "conform/starter.h"

#include "conform/checks/check.h"
#include "io/embedded.h"
#include "io/support.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

extern const EmbeddedFile STARTERS[];

static bool take_word(const char **text, const char *word)
{
    bool found = strncmp(*text, word, strlen(word)) == 0;
    *text += found ? strlen(word) : 0;
    return found;
}

/* A tag names a bus, or a feature as its check does. */
static bool has_tag(const ChipModel *model, const char *tag, size_t length)
{
    const char *bus = protocol_name(model->protocol);
    for (const Check *check = FEATURE_CHECKS; check->name; check++) {
        if (strncmp(strchr(check->name, '.') + 1, tag, length) == 0) {
            return !check->applies || check->applies(model);
        }
    }
    return strncmp(bus, tag, length) == 0;
}

/* A line that opens with "?TAG " is only for chips that have the tag. */
static void expand(const char *name, const ChipModel *model, FILE *stream)
{
    const EmbeddedFile *file = STARTERS;
    while (strcmp(file->name, name) != 0) {
        file++;
    }
    for (const char *text = file->text; *text;) {
        if ((text == file->text || text[-1] == '\n') && take_word(&text, "?")) {
            size_t length = strcspn(text, " ");
            text += has_tag(model, text, length) ? length + 1 : strcspn(text, "\n") + 1;
        } else if (take_word(&text, "@OPTIONAL@\n")) {
            expand("optional", model, stream);
        } else if (take_word(&text, "@TITLE@")) {
            fputs(model->title, stream);
        } else if (take_word(&text, "@NAME@")) {
            fputs(model->name, stream);
        } else {
            fputc(*text++, stream);
        }
    }
}

bool starter_write(const char *path, const ChipModel *model, bool arduino, Error *error)
{
    FILE *file = fopen(path, "wx");
    if (!file) {
        return fail_at(error, path, 0, "%s",
                       errno == EEXIST ? "it exists already, and is left as it is"
                                       : strerror(errno));
    }
    expand(arduino ? "arduino" : "c", model, file);
    bool written = !ferror(file);
    if (fclose(file) != 0 || !written) {
        fail_at(error, path, 0, "cannot write: %s", strerror(errno));
        unlink(path);
        return false;
    }
    return true;
}

/* As one word for the shell. */
static void write_word(FILE *stream, const char *before, const char *word)
{
    const char *plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./";
    const char *quote = word[strspn(word, plain)] ? "'" : "";
    fprintf(stream, "%s%s", before, quote);
    for (; *word; word++) {
        *word == '\'' ? fputs("'\\''", stream) : fputc(*word, stream);
    }
    fputs(quote, stream);
}

/* By its name if the shell finds this very program so, and else by its path. */
static void write_segsim(FILE *stream)
{
    char own[MAX_PATH_TEXT];
    char found[MAX_PATH_TEXT] = "";
    const char *folders = getenv("PATH");
    while (folders && *folders && !found[0]) {
        char guess[MAX_PATH_TEXT];
        size_t length = strcspn(folders, ":");
        snprintf(guess, sizeof guess, "%.*s/segsim", (int)length, folders);
        if (!realpath(guess, found)) {
            found[0] = '\0';
        }
        folders += length + (folders[length] == ':');
    }
    write_word(stream, "  ",
               realpath("/proc/self/exe", own) && strcmp(own, found) != 0 ? own : "segsim");
}

bool starter_explain(const char *path, const ChipModel *model, bool arduino, FILE *stream,
                     Error *error)
{
    char headers[MAX_PATH_TEXT];
    char library[MAX_PATH_TEXT];
    if (arduino) {
        fputs("Fill it in, then run it, with --library FOLDER for your library:\n", stream);
        write_segsim(stream);
        fprintf(stream, " conform --chip %s", model->name);
        write_word(stream, " --sketch ", path);
        fputc('\n', stream);
        return true;
    }
    if (!support_find(SUPPORT_HEADER_FOLDER, headers) ||
        !support_find(SUPPORT_LIBRARY_FOLDER, library)) {
        return fail(error, "libsegsim and its headers are not installed with this segsim");
    }
    const char *extension = strrchr(path, '.');
    fputs("Fill it in, then build it with your driver's sources added, and run it:\n", stream);
    write_word(stream, extension && strcmp(extension, ".c") != 0 ? "  c++ " : "  cc ", path);
    write_word(stream, " -I", headers);
    write_word(stream, " -L", library);
    write_word(stream, " -Wl,-rpath,", library);
    fputs(" " STARTER_LINK_FLAGS " -o conform-adapter\n", stream);
    write_segsim(stream);
    fprintf(stream, " conform --chip %s -- ./conform-adapter\n", model->name);
    return true;
}
