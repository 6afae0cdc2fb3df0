#include "hosts/sketch/sources.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Far deeper than any library, and it ends a loop of links. */
enum { MAX_DEPTH = 12 };

typedef struct {
    char text[MAX_PATH_TEXT];
} Path;

static Path joined(const char *folder, const char *name)
{
    Path path;
    if (snprintf(path.text, sizeof path.text, "%s/%s", folder, name) >= (int)sizeof path.text) {
        path.text[0] = '\0';
    }
    return path;
}

static bool has_kind(const char *path, mode_t kind)
{
    struct stat status;
    return stat(path, &status) == 0 && (status.st_mode & S_IFMT) == kind;
}

/* `endings` is like ".cpp .cc ". */
static bool ends_with_one_of(const char *path, const char *endings)
{
    const char *dot = strrchr(path, '.');
    char ending[sizeof ".cpp "];
    return dot && snprintf(ending, sizeof ending, "%s ", dot) < (int)sizeof ending &&
           strstr(endings, ending);
}

bool is_c_source(const char *path)
{
    return ends_with_one_of(path, ".c ");
}

bool is_cpp_source(const char *path)
{
    return ends_with_one_of(path, ".cpp .cc .cxx ");
}

static bool is_header(const char *path)
{
    return ends_with_one_of(path, ".h .hpp .hh .tpp .ipp ");
}

static bool is_tab(const char *path)
{
    return ends_with_one_of(path, ".ino .pde ");
}

static bool is_code(const char *path)
{
    return is_c_source(path) || is_cpp_source(path) || is_header(path);
}

static bool is_folder(const char *path)
{
    return has_kind(path, S_IFDIR);
}

/* In the order of their names, going `depth` folders down. */
static void list_folder(List *list, const char *folder, bool (*wanted)(const char *), int depth)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        Path path = joined(folder, entries[i]->d_name);
        bool hidden = entries[i]->d_name[0] == '.';
        if (!hidden && depth > 0 && is_folder(path.text)) {
            list_folder(list, path.text, wanted, depth - 1);
        } else if (!hidden && wanted(path.text) && !list_has(list, path.text)) {
            list_add(list, "%s", path.text);
        }
        free(entries[i]);
    }
    free(entries);
}

/* ---- Libraries ---- */

static bool holds_code(const char *folder)
{
    List found = {0};
    list_folder(&found, folder, is_code, 0);
    bool any = found.count > 0;
    list_free(&found);
    return any;
}

/* The folder that a library's headers are in, or an empty path if this is no library. */
static Path library_root(const char *folder)
{
    Path root = joined(folder, "src");
    if (!holds_code(root.text)) {
        snprintf(root.text, sizeof root.text, "%s", holds_code(folder) ? folder : "");
    }
    return root;
}

static void use_library(Sources *sources, const char *folder)
{
    Path root = library_root(folder);
    if (list_has(&sources->folders, root.text)) {
        return;
    }
    bool is_flat = strcmp(root.text, folder) == 0;
    Path utility = joined(folder, "utility");
    list_add(&sources->folders, "%s", root.text);
    list_folder(&sources->files, root.text, is_code, is_flat ? 0 : MAX_DEPTH);
    if (is_flat && is_folder(utility.text)) {
        list_add(&sources->folders, "%s", utility.text);
        list_folder(&sources->files, utility.text, is_code, 0);
    }
}

static bool has_header(const char *folder, const char *header)
{
    return folder[0] && has_kind(joined(folder, header).text, S_IFREG);
}

static void resolve(Sources *sources, const List *shelf, const char *header)
{
    for (size_t i = 0; i < sources->folders.count; i++) {
        if (has_header(sources->folders.items[i], header)) {
            return;
        }
    }
    for (size_t i = 0; i < shelf->count; i++) {
        if (has_header(library_root(shelf->items[i]).text, header)) {
            use_library(sources, shelf->items[i]);
            return;
        }
    }
}

static void follow_includes(Sources *sources, const List *shelf, const char *path)
{
    FILE *file = has_kind(path, S_IFREG) ? fopen(path, "r") : NULL;
    char line[MAX_PATH_TEXT];
    while (file && fgets(line, sizeof line, file)) {
        char header[sizeof line];
        const char *start = line + strspn(line, "\xEF\xBB\xBF"); /* a byte-order mark */
        if (sscanf(start, " # include %*[<\"]%[^>\"]", header) == 1) {
            resolve(sources, shelf, header);
        }
    }
    if (file) {
        fclose(file);
    }
}

static bool take_library_option(Sources *sources, List *shelf, const char *given, Error *error)
{
    Path folder;
    if (!realpath(given, folder.text) || !is_folder(folder.text)) {
        return fail_at(error, given, 0, "--library needs a folder, and this is none");
    }
    if (library_root(folder.text).text[0]) {
        use_library(sources, folder.text);
    } else {
        list_folder(shelf, folder.text, is_folder, 0);
    }
    return true;
}

/* Where the IDE would look: a sketchbook's libraries, and the library that has this example. */
static void shelve_neighbours(List *shelf, const char *sketch_folder)
{
    list_folder(shelf, joined(sketch_folder, "libraries").text, is_folder, 0);
    list_folder(shelf, joined(sketch_folder, "../libraries").text, is_folder, 0);
    Path inside = joined(sketch_folder, "");
    for (const char *at = inside.text; (at = strcasestr(at, "/examples/")); at++) {
        list_add(shelf, "%.*s", (int)(at - inside.text), inside.text);
    }
}

/* ---- The sketch ---- */

static bool find_tabs(Sources *sources, const char *given, Path *folder, Error *error)
{
    Path found;
    if (!realpath(given, found.text)) {
        return fail_at(error, given, 0, "cannot open: %s", strerror(errno));
    }
    *folder = found;
    if (!is_folder(found.text)) {
        *strrchr(folder->text, '/') = '\0';
    }
    const char *name = strrchr(folder->text, '/');
    List *tabs = &sources->tabs;
    Path main_tab = joined(folder->text, list_add(tabs, "%s.ino", name ? name + 1 : ""));
    list_free(tabs);
    bool is_proper = has_kind(main_tab.text, S_IFREG);
    if (!is_proper && !is_folder(found.text)) {
        /* A loose file, whose neighbours may be other sketches. */
        list_add(tabs, "%s", found.text);
        return is_tab(found.text) || is_cpp_source(found.text) ||
               fail_at(error, given, 0, "a sketch is a .ino file, or the folder that holds one");
    }
    if (is_proper) {
        list_add(tabs, "%s", main_tab.text);
    }
    list_folder(tabs, folder->text, is_tab, 0);
    list_folder(&sources->files, folder->text, is_code, 0);
    list_folder(&sources->files, joined(folder->text, "src").text, is_code, MAX_DEPTH);
    return tabs->count + sources->files.count > 0 ||
           fail_at(error, given, 0, "there is no .ino file in this folder");
}

bool sources_find(Sources *sources, const Sketch *sketch, const char *core_headers, Error *error)
{
    Path folder;
    List shelf = {0}; /* libraries that are used only if they are included */
    list_add(&sources->folders, "%s", core_headers);
    bool found = find_tabs(sources, sketch->path, &folder, error);
    for (size_t i = 0; found && i < sketch->library_count; i++) {
        found = take_library_option(sources, &shelf, sketch->libraries[i], error);
    }
    if (found) {
        if (!list_has(&sources->folders, folder.text)) {
            list_add(&sources->folders, "%s", folder.text);
        }
        shelve_neighbours(&shelf, folder.text);
        for (size_t i = 0; i < sources->tabs.count; i++) {
            follow_includes(sources, &shelf, sources->tabs.items[i]);
        }
        /* The list grows as libraries are found. */
        for (size_t i = 0; i < sources->files.count; i++) {
            follow_includes(sources, &shelf, sources->files.items[i]);
        }
    }
    list_free(&shelf);
    return found;
}

void sources_free(Sources *sources)
{
    list_free(&sources->tabs);
    list_free(&sources->files);
    list_free(&sources->folders);
}
