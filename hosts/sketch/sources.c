#include "hosts/sketch/sources.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Far deeper than any library, and it ends a loop of links. */
enum { MAX_DEPTH = 12 };

static bool is_tab(const char *path)
{
    return path_has_suffix(path, ".ino .pde");
}

static bool is_source(const char *path)
{
    return is_c_source(path) || is_cpp_source(path);
}

static bool guard_all(const Sources *sources, Error *error)
{
    bool good = build_guard(&sources->tabs, error);
    good &= build_guard(&sources->files, error);
    return build_guard(&sources->neighbours, error) && good;
}

/* ---- Libraries ---- */

static bool holds(const char *folder, bool (*wanted)(const char *), int depth)
{
    List found = {0};
    list_folder(&found, folder, wanted, depth);
    bool any = found.count > 0;
    list_free(&found);
    return any;
}

/* Where a library's headers are, in the IDE's layouts and PlatformIO's. None, for no library. */
static List library_folders(const char *library)
{
    List folders = {0};
    Path src = path_joined(library, "src");
    Path include = path_joined(library, "include");
    Path utility = path_joined(library, "utility");
    if (holds(src.text, is_code, 0)) {
        list_add(&folders, "%s", src.text);
    } else if (holds(library, is_code, 0)) {
        list_add(&folders, "%s", library);
        if (path_is_folder(utility.text)) {
            list_add(&folders, "%s", utility.text);
        }
    }
    if (holds(include.text, is_code, 1)) {
        list_add(&folders, "%s", include.text);
    }
    return folders;
}

/* Returns whether it is one. */
static bool use_library(Sources *sources, const char *library)
{
    List folders = library_folders(library);
    for (size_t i = 0; i < folders.count; i++) {
        const char *folder = folders.items[i];
        bool is_flat = strcmp(folder, library) == 0 || strcmp(path_name(folder), "utility") == 0;
        list_add_once(&sources->folders, folder);
        list_folder(&sources->files, folder, is_code, is_flat ? 0 : MAX_DEPTH);
    }
    bool any = folders.count > 0;
    list_free(&folders);
    return any;
}

static bool take_library_option(Sources *sources, const char *given, Error *error)
{
    Path folder;
    if (!realpath(given, folder.text) || !path_is_folder(folder.text)) {
        return fail_at(error, given, 0, "--library needs a folder, and this is none");
    }
    if (!use_library(sources, folder.text)) {
        list_folder(&sources->shelf, folder.text, path_is_folder, 0);
    }
    return true;
}

/* Where the IDE would look: a sketchbook's libraries, and the library that has this example. */
static void shelve_usual_places(Sources *sources)
{
    List *shelf = &sources->shelf;
    list_folder(shelf, path_joined(sources->home.text, "libraries").text, path_is_folder, 0);
    list_folder(shelf, path_joined(sources->home.text, "../libraries").text, path_is_folder, 0);
    Path inside = path_joined(sources->home.text, "");
    for (const char *at = inside.text; (at = strcasestr(at, "/examples/")); at++) {
        list_add(shelf, "%.*s", (int)(at - inside.text), inside.text);
    }
}

/* ---- Following #include ---- */

/* The header's path, or an empty one. */
static Path find_header(const List *folders, const char *header, bool in_any_case)
{
    Path found = {""};
    for (size_t i = 0; !found.text[0] && i < folders->count; i++) {
        Path wanted = path_joined(folders->items[i], header);
        List candidates = {0};
        if (in_any_case) {
            list_folder(&candidates, path_folder(wanted.text).text, is_header, 0);
        } else if (is_file(wanted.text)) {
            found = wanted;
        }
        for (size_t each = 0; each < candidates.count; each++) {
            if (strcasecmp(candidates.items[each], wanted.text) == 0) {
                snprintf(found.text, sizeof found.text, "%s", candidates.items[each]);
            }
        }
        list_free(&candidates);
    }
    return found;
}

static Path find_in_libraries(Sources *sources, const char *header, bool in_any_case)
{
    Path found = find_header(&sources->folders, header, in_any_case);
    for (size_t i = 0; !found.text[0] && i < sources->shelf.count; i++) {
        List folders = library_folders(sources->shelf.items[i]);
        found = find_header(&folders, header, in_any_case);
        if (found.text[0]) {
            use_library(sources, sources->shelf.items[i]);
        }
        list_free(&folders);
    }
    return found;
}

/* A header of a loose sketch's brings the source of the same name. */
static void adopt(Sources *sources, const char *header)
{
    const char *dot = strrchr(header, '.');
    size_t stem = dot ? (size_t)(dot + 1 - header) : 0;
    if (is_header(header) && strcmp(path_folder(header).text, sources->home.text) == 0) {
        list_add_once(&sources->files, header);
        for (size_t i = 0; i < sources->neighbours.count; i++) {
            const char *source = sources->neighbours.items[i];
            if (strncasecmp(source, header, stem) == 0 && !strchr(source + stem, '.')) {
                list_add_once(&sources->files, source);
            }
        }
    }
}

static void resolve(Sources *sources, const char *includer, const char *header)
{
    Path folder = path_folder(includer);
    const List beside = {(char *[]){folder.text}, 1};
    Path found = find_header(&beside, header, false);
    if (!found.text[0]) {
        found = find_in_libraries(sources, header, false);
    }
    bool may_be_misspelt = !found.text[0] && !strstr(header, "..") &&
                           !list_has(&sources->aliases, header) &&
                           !is_file(path_joined("/usr/include", header).text);
    if (may_be_misspelt) {
        found = find_header(&beside, header, true);
        found = found.text[0] ? found : find_in_libraries(sources, header, true);
        if (found.text[0]) {
            list_add(&sources->aliases, "%s", header);
            list_add(&sources->aliased, "%s", found.text);
        }
    }
    adopt(sources, found.text);
    if (list_has(&sources->neighbours, found.text)) {
        list_add_once(&sources->included, found.text);
    }
}

static void follow_includes(Sources *sources, const char *path)
{
    char *text = source_text(path, NULL, &(Error){""});
    char *rest = NULL;
    for (char *line = text ? strtok_r(text, "\r\n", &rest) : NULL; line;
         line = strtok_r(NULL, "\r\n", &rest)) {
        char header[MAX_PATH_TEXT];
        if (strlen(line) < sizeof header &&
            sscanf(line, " # include %*[<\"]%[^>\"]", header) == 1) {
            resolve(sources, path, header);
        }
    }
    free(text);
}

bool sources_find_included(Sources *sources, const Core *core, Error *error)
{
    List folders = {0};
    list_extend(&folders, &core->folders);
    list_extend(&folders, &sources->folders);
    /* Without it, all of a library's examples share the library's objects. */
    if (holds(sources->home.text, is_header, 2)) {
        list_add_once(&folders, sources->home.text);
    }
    list_free(&sources->folders);
    sources->folders = folders;
    /* The core's own come before any that merely lie near the sketch. */
    list_extend(&sources->shelf, &core->libraries);
    shelve_usual_places(sources);
    for (size_t i = 0; i < sources->tabs.count; i++) {
        follow_includes(sources, sources->tabs.items[i]);
    }
    /* The list grows as libraries are found. */
    for (size_t i = 0; i < sources->files.count; i++) {
        follow_includes(sources, sources->files.items[i]);
    }
    return guard_all(sources, error);
}

/* ---- The sketch ---- */

/* As the IDE has it, the main tab is named after its folder. */
static Path main_tab_of(const char *real_folder)
{
    Path tab = path_joined(real_folder, path_name(real_folder));
    strncat(tab.text, ".ino", sizeof tab.text - strlen(tab.text) - 1);
    return tab;
}

bool sketch_is_folder(const char *path)
{
    Path folder;
    return realpath(path, folder.text) && is_file(main_tab_of(folder.text).text);
}

static bool has_setup(const char *path)
{
    char *text = source_text(path, NULL, &(Error){""});
    bool found = false;
    for (const char *at = text; !found && at && (at = strstr(at, "void")); at++) {
        char bracket = '\0';
        found = sscanf(at, "void setup %c", &bracket) == 1 && bracket == '(';
    }
    free(text);
    return found;
}

/* A file whose folder has another name. The other tabs are its own unless one is a sketch too. */
static void take_loose_file(Sources *sources, const char *path, const List *tabs)
{
    bool is_alone = is_tab(path) && has_setup(path);
    for (size_t i = 0; is_alone && i < tabs->count; i++) {
        is_alone = strcmp(tabs->items[i], path) == 0 || !has_setup(tabs->items[i]);
    }
    list_add(&sources->tabs, "%s", path);
    for (size_t i = 0; is_alone && i < tabs->count; i++) {
        list_add_once(&sources->tabs, tabs->items[i]);
    }
    List beside = {0};
    list_folder(&beside, sources->home.text, is_source, 0);
    list_folder(&beside, path_joined(sources->home.text, "src").text, is_source, MAX_DEPTH);
    for (size_t i = 0; i < beside.count; i++) {
        if (strcmp(beside.items[i], path) != 0) {
            list_add(&sources->neighbours, "%s", beside.items[i]);
        }
    }
    list_free(&beside);
}

static void take_folder(Sources *sources, const char *main_tab, const List *tabs)
{
    for (size_t i = 0; !is_file(main_tab) && i < tabs->count; i++) {
        main_tab = has_setup(tabs->items[i]) ? tabs->items[i] : main_tab;
    }
    if (is_file(main_tab)) {
        list_add(&sources->tabs, "%s", main_tab);
    }
    list_folder(&sources->tabs, sources->home.text, is_tab, 0);
    list_folder(&sources->files, sources->home.text, is_code, 0);
    list_folder(&sources->files, path_joined(sources->home.text, "src").text, is_code, MAX_DEPTH);
}

static bool find_tabs(Sources *sources, const char *given, Error *error)
{
    Path found;
    if (!realpath(given, found.text)) {
        return fail_at(error, given, 0, "cannot open: %s", strerror(errno));
    }
    const char *home = sources->home.text;
    sources->home = path_is_folder(found.text) ? found : path_folder(found.text);
    Path main_tab = main_tab_of(home);
    bool is_loose = !is_file(main_tab.text) && !path_is_folder(found.text);
    List tabs = {0};
    list_folder(&tabs, home, is_tab, 0);
    if (is_loose) {
        take_loose_file(sources, found.text, &tabs);
    } else {
        take_folder(sources, main_tab.text, &tabs);
    }
    list_free(&tabs);
    if (is_loose && !is_tab(found.text) && !is_cpp_source(found.text)) {
        return fail_at(error, given, 0, "a sketch is a .ino file, or the folder that holds one");
    }
    return sources->tabs.count + sources->files.count > 0 ||
           fail_at(error, given, 0, "there is no .ino file in this folder");
}

bool sources_find_own(Sources *sources, const Sketch *sketch, Error *error)
{
    bool found = find_tabs(sources, sketch->path, error);
    for (size_t i = 0; found && i < sketch->library_count; i++) {
        found = take_library_option(sources, sketch->libraries[i], error);
    }
    return guard_all(sources, error) && found;
}

void sources_free(Sources *sources)
{
    list_free(&sources->tabs);
    list_free(&sources->files);
    list_free(&sources->neighbours);
    list_free(&sources->included);
    list_free(&sources->folders);
    list_free(&sources->shelf);
    list_free(&sources->aliases);
    list_free(&sources->aliased);
}
