#include "hosts/sketch/sketch.h"

#include "hosts/live/live.h"
#include "hosts/sketch/prototypes.h"
#include "hosts/sketch/sources.h"
#include "io/output.h"
#include "io/support.h"
#include "io/text.h"
#include "sim/macros.h"

#include <errno.h>
#include <ftw.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* The shell splits the user's variables into words, as make would. Like the IDE, these forgive
 * old code and drop what is never called. Nothing is optimised: sketches are full of loops and
 * missing returns that an optimiser may take at their word. Hidden, a variable named `send` or
 * `time` does not stand in for the host's function when segsim's library calls that. C++17
 * has a std::byte, which `using namespace std` would confuse with Arduino's. */
#define COMMON_FLAGS                                                                               \
    "-g -w -fsigned-char -ffunction-sections -fdata-sections -DARDUINO=10819 "                     \
    "-fvisibility=hidden -DARDUINO_ARCH_SEGSIM -DF_CPU=16000000L"
#define COMPILE_C "exec ${CC:-cc} -std=gnu11 " COMMON_FLAGS " $CFLAGS \"$@\" >&2"
#define COMPILE_CPP                                                                                \
    "exec ${CXX:-c++} -std=gnu++14 -fpermissive -Wno-narrowing -Wno-register " COMMON_FLAGS        \
    " $CXXFLAGS \"$@\" >&2"
#define LINK                                                                                       \
    "exec ${CXX:-c++} " SKETCH_LINK_FLAGS                                                          \
    " -Wl,--wrap=sprintf,--wrap=snprintf,--wrap=vsprintf,--wrap=vsnprintf $CXXFLAGS \"$@\" >&2"

enum { SHELL_NOT_FOUND = 127, OPEN_FOLDERS = 4 };

typedef struct {
    const Sketch *sketch;
    const char *folder;
    List includes;
    List objects;
    List scratch; /* owns paths that are needed for a moment */
    Error *error;
} Builder;

static const char *in_folder(Builder *builder, const char *name)
{
    return list_add(&builder->scratch, "%s/%s", builder->folder, name);
}

/* The arguments are `list`, then `last`, which ends with NULL. */
static bool run_tool(const Builder *builder, const char *script, const List *list,
                     const char *const *last)
{
    List command = {0};
    for (const char *const *word = (const char *[]){"sh", "-c", script, "sh", NULL}; *word;
         word++) {
        list_add(&command, "%s", *word);
    }
    list_extend(&command, list);
    for (; *last; last++) {
        list_add(&command, "%s", *last);
    }
    pid_t child = 0;
    int status = -1;
    if (posix_spawn(&child, "/bin/sh", NULL, NULL, command.items, environ) == 0) {
        while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
        }
    }
    list_free(&command);
    if (live_interrupted()) {
        return fail_at(builder->error, builder->sketch->path, 0, "the build was interrupted");
    }
    bool is_missing = WIFEXITED(status) && WEXITSTATUS(status) == SHELL_NOT_FOUND;
    return status == 0 ||
           fail_at(builder->error, builder->sketch->path, 0, "%s",
                   is_missing ? "there is no compiler to build it; install g++, or set CXX"
                              : "it does not build. A missing header needs --library; code that "
                                "uses an AVR's registers needs --avr");
}

static bool compile(Builder *builder, const char *path)
{
    const char *object =
        list_add(&builder->objects, "%s/%zu.o", builder->folder, builder->objects.count);
    return run_tool(builder, is_c_source(path) ? COMPILE_C : COMPILE_CPP, &builder->includes,
                    (const char *[]){"-c", path, "-o", object, NULL});
}

static bool close_written(const Builder *builder, FILE *file, const char *path)
{
    bool written = file && !ferror(file);
    return (file && fclose(file) == 0 && written) ||
           fail_at(builder->error, path, 0, "cannot write: %s", strerror(errno));
}

static bool declare_functions(const Builder *builder, const char *path)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = fopen(path, "r");
    bool has_text = file && getdelim(&text, &size, '\0', file) > 0;
    if (file) {
        fclose(file);
    }
    file = has_text ? fopen(path, "w") : NULL;
    if (file) {
        prototypes_insert(text, file);
    }
    free(text);
    return close_written(builder, file, path);
}

static bool compile_tabs(Builder *builder, const List *tabs)
{
    const char *joined = in_folder(builder, "sketch.cpp");
    const char *expanded = in_folder(builder, "sketch.ii");
    FILE *file = fopen(joined, "w");
    for (size_t i = 0; file && i < tabs->count; i++) {
        fprintf(file, "#include <Arduino.h>\n#include \"%s\"\n", tabs->items[i]);
    }
    return close_written(builder, file, joined) &&
           run_tool(builder, COMPILE_CPP, &builder->includes,
                    (const char *[]){"-E", joined, "-o", expanded, NULL}) &&
           declare_functions(builder, expanded) && compile(builder, expanded);
}

/* Windows and macOS ignore letter case, so code written there often has "arduino.h". */
static bool add_lower_case_headers(Builder *builder)
{
    static const char *const names[] = {"Arduino.h", "EEPROM.h", "Print.h", "SPI.h", "Wire.h"};
    for (size_t i = 0; i < LENGTH(names); i++) {
        char lower[MAX_PATH_TEXT];
        snprintf(lower, sizeof lower, "%s", names[i]);
        text_lower(lower);
        const char *path = in_folder(builder, lower);
        FILE *file = fopen(path, "w");
        if (file) {
            fprintf(file, "#include <%s>\n", names[i]);
        }
        if (!close_written(builder, file, path)) {
            return false;
        }
    }
    return true;
}

static bool find_support(const char *name, char path[MAX_PATH_TEXT], Error *error)
{
    return support_find(name, path) ||
           fail(error, "this segsim was built without --sketch, which needs a C++ compiler");
}

static bool spares_all(const char *program, const List *paths, Error *error)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (!output_spares(program, paths->items[i], error)) {
            return false;
        }
    }
    return true;
}

static bool build_program(Builder *builder, Sources *sources, const char *program)
{
    char headers[MAX_PATH_TEXT];
    char own_header[MAX_PATH_TEXT];
    char core[MAX_PATH_TEXT];
    char library[MAX_PATH_TEXT];
    Error *error = builder->error;
    if (!find_support(SUPPORT_ARDUINO_HEADERS, headers, error) ||
        !find_support(SUPPORT_HEADER_FOLDER, own_header, error) ||
        !find_support(SUPPORT_ARDUINO_CORE, core, error) ||
        !find_support(SUPPORT_FOLDER, library, error) ||
        !sources_find(sources, builder->sketch, headers, error) ||
        !spares_all(program, &sources->tabs, error) ||
        !spares_all(program, &sources->files, error)) {
        return false;
    }
    list_add(&builder->includes, "-I%s", own_header);
    for (size_t i = 0; i < sources->folders.count; i++) {
        list_add(&builder->includes, "-I%s", sources->folders.items[i]);
    }
    list_add(&builder->includes, "-idirafter%s", builder->folder);
    bool built = add_lower_case_headers(builder) &&
                 (sources->tabs.count == 0 || compile_tabs(builder, &sources->tabs));
    for (size_t i = 0; built && i < sources->files.count; i++) {
        const char *path = sources->files.items[i];
        built = !(is_c_source(path) || is_cpp_source(path)) || compile(builder, path);
    }
    return built && run_tool(builder, LINK, &builder->objects,
                             (const char *[]){core, "-L", library, "-lsegsim-bridge", "-Xlinker",
                                              "-rpath", "-Xlinker", library, "-o", program, NULL});
}

static bool make_folder(SketchBuild *build, const char *output, Error *error)
{
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    snprintf(build->folder, sizeof build->folder, "%s/segsim-sketch-XXXXXX", parent);
    if (!mkdtemp(build->folder)) {
        return fail_at(error, parent, 0, "cannot make a folder here: %s", strerror(errno));
    }
    const char *prefix = !output ? build->folder : strchr(output, '/') ? "" : "./";
    const char *name = output ? output : "/sketch";
    /* A path that is cut short here is one that the linker refuses. */
    return snprintf(build->program, sizeof build->program, "%s%s", prefix, name) > 0;
}

bool sketch_build(const Sketch *sketch, SketchBuild *build, Error *error)
{
    if (!make_folder(build, sketch->output, error)) {
        return false;
    }
    Builder builder = {.sketch = sketch, .folder = build->folder, .error = error};
    Sources sources = {0};
    bool built = build_program(&builder, &sources, build->program);
    sources_free(&sources);
    list_free(&builder.includes);
    list_free(&builder.objects);
    list_free(&builder.scratch);
    if (!built) {
        sketch_discard(build);
    }
    return built;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void sketch_discard(const SketchBuild *build)
{
    nftw(build->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
