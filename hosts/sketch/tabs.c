#include "hosts/sketch/tabs.h"

#include "hosts/build/files.h"
#include "hosts/sketch/prototypes.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static void write_place(FILE *joined, const char *path)
{
    fputs("\n#line 1 \"", joined);
    for (const unsigned char *at = (const unsigned char *)path; *at; at++) {
        fprintf(joined, *at < ' ' || strchr("\"\\?", *at) ? "\\%03o" : "%c", *at);
    }
    fputs("\"\n", joined);
}

static bool write_tab(FILE *joined, const char *path, Error *error)
{
    size_t size = 0;
    char *text = source_text(path, &size, error);
    if (!text) {
        return false;
    }
    write_place(joined, path);
    fwrite(text, 1, size, joined);
    fputc('\n', joined);
    free(text);
    return true;
}

static bool close_written(FILE *file, const char *path, Error *error)
{
    bool written = file && !ferror(file);
    return (file && fclose(file) == 0 && written) ||
           fail_at(error, path, 0, "cannot write: %s", strerror(errno));
}

static bool declare_functions(const char *path, Error *error)
{
    char *text = file_contents(path, NULL);
    FILE *file = text ? fopen(path, "w") : NULL;
    if (file) {
        prototypes_insert(text, file);
    }
    free(text);
    return close_written(file, path, error);
}

const char *tabs_join(Build *build, const Toolchain *tools, const List *tabs, Error *error)
{
    const char *joined = build_path(build, "tabs/joined/sketch.cpp");
    const char *expanded = build_path(build, "sketch.ii");
    FILE *file = fopen(joined, "w");
    bool good = file && fputs("#include <Arduino.h>", file) >= 0;
    for (size_t i = 0; good && i < tabs->count; i++) {
        good = write_tab(file, tabs->items[i], error);
    }
    /* Only C++ is preprocessed, and what a tab includes is first sought beside it. */
    Toolchain beside = {.remedy = tools->remedy};
    list_extend(&beside.cpp, &tools->cpp);
    list_add(&beside.cpp, "-iquote%s", path_folder(tabs->items[0]).text);
    good = close_written(file, joined, error) && good &&
           build_preprocess(build, &beside, joined, expanded, error) &&
           declare_functions(expanded, error);
    toolchain_free(&beside);
    return good ? expanded : NULL;
}
