#include "hosts/sdk/project.h"

#include "hosts/build/files.h"

#include <errno.h>
#include <fnmatch.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { DEEPEST = 6 };

/* What our headers and library stand in for, and what a build leaves behind. */
static const char *const VENDOR_FILES[] = {
    "system_stm32*", "system_py32*", "startup_*", "syscalls.c",         "sysmem.c",
    "core_cm*",      "cmsis_*",      "misc.[ch]", "*32*_hal.[ch]",      "*32*_hal_*",
    "*32*_ll_*",     "stm32*x.h",    "stm32*x_*", "CMakeC*CompilerId.*"};
static const char *const USER_FILES[] = {"*_hal_msp.c", "*_it.[ch]"};
static const char *const VENDOR_FOLDERS[] = {"*/CMSIS/*", "*_HAL_Driver/*", "*_StdPeriph_Driver/*"};

static bool matches(const char *text, const char *const *patterns, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (fnmatch(patterns[i], text, 0) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_users(const char *path)
{
    const char *name = path_name(path);
    return is_code(path) && !is_assembly(path) &&
           !matches(path, VENDOR_FOLDERS, LENGTH(VENDOR_FOLDERS)) &&
           (!matches(name, VENDOR_FILES, LENGTH(VENDOR_FILES)) ||
            matches(name, USER_FILES, LENGTH(USER_FILES)));
}

static bool is_users_header(const char *path)
{
    return is_header(path) && is_users(path);
}

static void add_real_path(List *list, const char *path)
{
    char *whole = realpath(path, NULL);
    if (whole) {
        list_add_once(list, whole);
    }
    free(whole);
}

static void add_files(Project *project, const List *files)
{
    for (size_t i = 0; i < files->count; i++) {
        const char *path = files->items[i];
        add_real_path(is_header(path) ? &project->headers : &project->sources, path);
    }
}

/* Where CubeMX, ESP-IDF and PlatformIO put a source file's headers. */
static void add_neighbours(Project *project, const char *file)
{
    static const char *const places[] = {".",          "include", "inc",   "Inc",
                                         "../include", "../inc",  "../Inc"};
    for (size_t i = 0; i < LENGTH(places); i++) {
        Path folder = path_joined(path_folder(file).text, places[i]);
        List headers = {0};
        add_real_path(&project->folders, folder.text);
        list_folder(&headers, folder.text, is_users_header, 0);
        add_files(project, &headers);
        list_free(&headers);
    }
}

static bool add_path(Project *project, const char *path, Error *error)
{
    List files = {0};
    if (access(path, R_OK) != 0) {
        return fail_at(error, path, 0, "cannot read: %s", strerror(errno));
    }
    if (path_is_folder(path)) {
        add_real_path(&project->folders, path);
        list_folder(&files, path, is_users, DEEPEST);
    } else if (is_code(path)) {
        list_add(&files, "%s", path);
    } else {
        return fail_at(error, path, 0, "is no C or C++ file; a binary goes with --arm");
    }
    add_files(project, &files);
    if (!path_is_folder(path) || files.count > 0) {
        add_neighbours(project, path_is_folder(path) ? path_joined(path, "any").text : path);
    }
    list_free(&files);
    return true;
}

static bool read_all(List *texts, const List *paths, Error *error)
{
    for (size_t i = 0; i < paths->count; i++) {
        char *text = file_contents(paths->items[i], NULL);
        const char *kept = list_add(texts, "%s", text ? text : "");
        free(text);
        if (strncmp(kept, "\xFF\xFE", 2) == 0 || strncmp(kept, "\xFE\xFF", 2) == 0) {
            return fail_at(error, paths->items[i], 0,
                           "is in UTF-16, which compilers do not read; save it as UTF-8");
        }
    }
    return true;
}

bool project_gather(Project *project, const List *paths, Error *error)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (!add_path(project, paths->items[i], error)) {
            return false;
        }
    }
    for (size_t i = 0; i < project->headers.count; i++) {
        /* A folder below `include` is named in the #include, and may hold a time.h of its own. */
        Path folder = path_folder(project->headers.items[i]);
        char *top = strstr(folder.text, "/include/");
        if (top && !list_has(&project->folders, folder.text)) {
            top[strlen("/include")] = '\0';
        }
        add_real_path(&project->folders, folder.text);
    }
    return build_guard(&project->sources, error) && build_guard(&project->headers, error) &&
           read_all(&project->texts, &project->sources, error) &&
           read_all(&project->texts, &project->headers, error) &&
           (project->sources.count > 0 ||
            fail_at(error, paths->items[0], 0, "holds no C or C++ source file"));
}

void project_free(Project *project)
{
    list_free(&project->sources);
    list_free(&project->headers);
    list_free(&project->folders);
    list_free(&project->texts);
}

bool project_mentions(const Project *project, const char *pattern)
{
    regex_t compiled;
    bool found = false;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_NOSUB) == 0) {
        for (size_t i = 0; !found && i < project->texts.count; i++) {
            found = regexec(&compiled, project->texts.items[i], 0, NULL, 0) == 0;
        }
        regfree(&compiled);
    }
    return found;
}

/* ---- Names in the wrong case ---- */

/* The header that `name` would find on Windows and not here, or NULL. */
static const char *differs_in_case(const Project *project, const char *name)
{
    const char *found = NULL;
    for (size_t i = 0; i < project->headers.count; i++) {
        const char *own = path_name(project->headers.items[i]);
        if (strcmp(own, name) == 0) {
            return NULL;
        }
        found = strcasecmp(own, name) == 0 ? project->headers.items[i] : found;
    }
    return found;
}

bool project_forgive_case(const Project *project, Build *build, Toolchain *tools, Error *error)
{
    const char *made = NULL;
    for (size_t i = 0; i < project->texts.count; i++) {
        for (const char *at = project->texts.items[i]; (at = strstr(at, "include"));) {
            at += strlen("include");
            at += strspn(at, " \t");
            int length = *at == '"' ? (int)strcspn(at + 1, "\"/\\\n") : 0;
            List lines = {0};
            const char *header =
                differs_in_case(project, list_add(&lines, "%.*s", length, at + (length > 0)));
            if (header) {
                made = build_write(build, list_add(&lines, "case/%s", lines.items[0]),
                                   list_add(&lines, "#include <%s>\n", path_name(header)), error);
            }
            list_free(&lines);
            if (header && !made) {
                return false;
            }
        }
    }
    if (made) {
        toolchain_add(tools, "-iquote%s", path_folder(made).text);
    }
    return true;
}
