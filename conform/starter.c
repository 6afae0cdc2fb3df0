#include "conform/starter.h"

#include "conform/checks/check.h"
#include "hosts/build/files.h"
#include "io/embedded.h"
#include "io/path.h"
#include "io/support.h"
#include "io/utf8.h"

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

/* A tag names a bus, a way to draw, or a feature as its check does. */
static bool has_tag(const Starter *starter, const char *tag, size_t length)
{
    const ChipModel *model = starter->model;
    const char *way = starter->panel ? "prints" : "pixels";
    const char *bus = protocol_name(model->protocol);
    for (const Check *check = FEATURE_CHECKS; check->name; check++) {
        if (strncmp(strchr(check->name, '.') + 1, tag, length) == 0) {
            return !check->applies || check->applies(model);
        }
    }
    return strncmp(bus, tag, length) == 0 || strncmp(way, tag, length) == 0;
}

/* A line that opens with "?TAG " is only for chips that have the tag. */
static void expand(const char *name, const Starter *starter, FILE *stream)
{
    const EmbeddedFile *file = STARTERS;
    while (strcmp(file->name, name) != 0) {
        file++;
    }
    for (const char *text = file->text; *text;) {
        if ((text == file->text || text[-1] == '\n') && take_word(&text, "?")) {
            size_t length = strcspn(text, " ");
            text += has_tag(starter, text, length) ? length + 1 : strcspn(text, "\n") + 1;
        } else if (take_word(&text, "@OPTIONAL@\n")) {
            expand("optional", starter, stream);
        } else if (take_word(&text, "@TITLE@")) {
            fputs(starter->model->title, stream);
        } else if (take_word(&text, "@NAME@")) {
            fputs(starter->model->name, stream);
        } else {
            fputc(*text++, stream);
        }
    }
}

typedef struct {
    const char *suffix;
    const char *template;
    const char *option; /* that runs it, or NULL if the user builds it */
} Language;

static Language language_of(const Starter *starter)
{
    static const Language languages[] = {{".ino", "arduino", " --sketch "},
                                         {".py", "python", " --python "}};
    for (size_t i = 0; i < LENGTH(languages); i++) {
        if (path_has_suffix(starter->path, languages[i].suffix)) {
            return languages[i];
        }
    }
    return (Language){.template = "c"};
}

bool starter_write(const Starter *starter, Error *error)
{
    const char *path = starter->path;
    FILE *file = fopen(path, "wx");
    if (!file) {
        return fail_at(error, path, 0, "%s",
                       errno == EEXIST ? "it exists already, and is left as it is"
                                       : strerror(errno));
    }
    expand(language_of(starter).template, starter, file);
    bool written = !ferror(file);
    if (fclose(file) != 0 || !written) {
        fail_at(error, path, 0, "cannot write: %s", strerror(errno));
        unlink(path);
        return false;
    }
    return true;
}

static bool is_printable(const char *word)
{
    char copy[MAX_PATH_TEXT] = "";
    APPEND(copy, "%s", word);
    utf8_make_printable(copy);
    return strcmp(copy, word) == 0;
}

/* As one word for the shell. What could steer a terminal is left for printf to spell. */
static void write_word(FILE *stream, const char *before, const char *word)
{
    const char *plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_+./-";
    bool spelt = !is_printable(word);
    const char *quote = word[strspn(word, plain)] ? "'" : "";
    fprintf(stream, "%s%s%s%s", before, *word == '-' ? "./" : "", spelt ? "\"$(printf -- " : "",
            quote);
    for (; *word; word++) {
        if (spelt && !strchr(plain, *word)) {
            fprintf(stream, "\\%03o", (unsigned char)*word);
        } else {
            *word == '\'' ? fputs("'\\''", stream) : fputc(*word, stream);
        }
    }
    fprintf(stream, "%s%s", quote, spelt ? ")\"" : "");
}

/* By its name if the shell finds this very program so, and else by its path. */
static void write_segsim(FILE *stream)
{
    char own[MAX_PATH_TEXT];
    char found[MAX_PATH_TEXT];
    bool is_named = !realpath("/proc/self/exe", own) ||
                    (realpath(path_of_program("segsim").text, found) && strcmp(own, found) == 0);
    write_word(stream, "  ", is_named ? "segsim" : own);
}

static void write_conform(const Starter *starter, FILE *stream)
{
    write_segsim(stream);
    fprintf(stream, " conform --chip %s", starter->model->name);
    if (starter->panel) {
        write_word(stream, " --panel ", starter->panel);
    }
}

bool starter_explain(const Starter *starter, FILE *stream, Error *error)
{
    const char *path = starter->path;
    const char *option = language_of(starter).option;
    char headers[MAX_PATH_TEXT];
    char library[MAX_PATH_TEXT];
    if (option) {
        fputs("Fill it in, then run it, with --library FOLDER for your library:\n", stream);
        write_conform(starter, stream);
        write_word(stream, option, path);
        fputc('\n', stream);
        return true;
    }
    if (!support_find(SUPPORT_HEADER_FOLDER, headers) ||
        !support_find(SUPPORT_LIBRARY_FOLDER, library)) {
        return fail(error, "libsegsim and its headers are not installed with this segsim");
    }
    const char *extension = strrchr(path, '.');
    fputs("Fill it in, build it with your driver's sources, and run it. Keep the sanitizers if "
          "your compiler has them: they catch a buffer that is too short.\n",
          stream);
    write_word(stream, extension && strcmp(extension, ".c") != 0 ? "  c++ " : "  cc ", path);
    write_word(stream, " -I", headers);
    write_word(stream, " -L", library);
    write_word(stream, " -Wl,-rpath,", library);
    fputs(" -lsegsim -g -fsanitize=address,bounds -fno-sanitize-recover=all -o conform-adapter\n",
          stream);
    write_conform(starter, stream);
    fputs(" -- ./conform-adapter\n", stream);
    return true;
}
