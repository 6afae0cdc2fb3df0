#include "hosts/sketch/sketch.h"

#include "hosts/build/files.h"
#include "hosts/sketch/core.h"
#include "hosts/sketch/sources.h"
#include "hosts/sketch/tabs.h"
#include "io/support.h"

#include <errno.h>
#include <regex.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define LACKS_ARDUINO_H "As in the IDE, a .cpp file needs its own #include <Arduino.h>"

typedef struct {
    const Sketch *sketch;
    Build *build;
    Core core;
    Sources sources;
    List objects;
    Error *error;
} Builder;

bool sketch_is_for_avr(const Sketch *sketch)
{
    return sketch->mcu && strncasecmp(sketch->mcu->name, "at", strlen("at")) == 0;
}

static bool set_search_path(Builder *builder)
{
    const Sources *sources = &builder->sources;
    Toolchain *tools = &builder->core.tools;
    for (size_t i = 0; i < sources->folders.count; i++) {
        toolchain_add(tools, "-I%s", sources->folders.items[i]);
    }
    toolchain_add(tools, "-idirafter%s", build_path(builder->build, "aliases/"));
    for (size_t i = 0; i < sources->aliases.count; i++) {
        const char *alias =
            build_path(builder->build, path_joined("aliases", sources->aliases.items[i]).text);
        if (symlink(sources->aliased.items[i], alias) != 0) {
            return fail_at(builder->error, alias, 0, "cannot write: %s", strerror(errno));
        }
    }
    return true;
}

static bool compile(Builder *builder)
{
    Sources *sources = &builder->sources;
    const Toolchain *tools = &builder->core.tools;
    List files = {0};
    if (sources->tabs.count > 0) {
        const char *joined = tabs_join(builder->build, tools, &sources->tabs, builder->error);
        if (!joined) {
            return false;
        }
        list_add(&files, "%s", joined);
    }
    for (size_t i = 0; i < sources->files.count; i++) {
        if (!list_has(&sources->included, sources->files.items[i])) {
            list_add(&files, "%s", sources->files.items[i]);
        }
    }
    bool built = build_compile(builder->build, tools, &files, &builder->objects, builder->error);
    list_free(&files);
    return built;
}

static bool link_program(Builder *builder, Executable *program)
{
    list_extend(&builder->objects, &builder->core.linked);
    return build_link(builder->build, &builder->core.tools, &builder->objects,
                      builder->sketch->output, program, builder->error);
}

/* A loose sketch's neighbours may be other programs, so they are an archive, of which the linker
 * takes what it lacks. They follow the core, whose main() is the one that counts. */
static bool link_with_neighbours(Builder *builder, Executable *program)
{
    const List *neighbours = &builder->sources.neighbours;
    const Toolchain *tools = &builder->core.tools;
    const char *archive = build_path(builder->build, "neighbours.a");
    const char *broken = NULL;
    List objects = {0};
    for (size_t i = 0; i < neighbours->count; i++) {
        List object = {0};
        if (build_compile(builder->build, tools, &(List){neighbours->items + i, 1}, &object,
                          builder->error)) {
            list_extend(&objects, &object);
        } else {
            broken = neighbours->items[i];
        }
        list_free(&object);
    }
    build_hush(builder->build, false);
    list_add(&builder->objects, "%s", archive);
    bool built = build_archive(builder->build, tools, &objects, archive, builder->error) &&
                 link_program(builder, program);
    list_free(&objects);
    if (!built && broken) {
        const Error cause = *builder->error;
        fail(builder->error, "%s. Beside it, %s does not compile", cause.text, broken);
    }
    return built;
}

static bool build_program(Builder *builder, SketchBuild *result)
{
    const Sketch *sketch = builder->sketch;
    Core *core = &builder->core;
    bool is_for_avr = sketch_is_for_avr(sketch);
    if (!sources_find_own(&builder->sources, sketch, builder->error) ||
        !(is_for_avr ? avr_core_open(core, builder->build, sketch->mcu, builder->error)
                     : host_core_open(core, builder->build, builder->error))) {
        return false;
    }
    result->sanitized =
        sketch->sanitize && !is_for_avr && build_sanitize(builder->build, &core->tools);
    if (!sources_find_included(&builder->sources, core, builder->error) ||
        !set_search_path(builder) || !compile(builder)) {
        return false;
    }
    bool has_neighbours = builder->sources.neighbours.count > 0;
    build_hush(builder->build, has_neighbours);
    return link_program(builder, &result->executable) ||
           (has_neighbours && link_with_neighbours(builder, &result->executable));
}

/* By what the compiler said. */
static void add_hint(const Builder *builder)
{
    static const struct {
        const char *pattern, *on_host, *on_avr;
    } hints[] = {
        {"(avr|util|compat)/[a-z_]+\\.h.*(No such file|not found)|"
         "[^A-Za-z_]((PORT|DDR|PIN)[A-L]|TCCR[0-5][AB]?|TWBR|SPCR|port(Output|Input)Register)"
         "[^ ]* was not declared|ISR\\(.*_vect",
         "Code that uses an AVR's registers needs --mcu atmega328p", NULL},
        {"No such file|file not found", "A missing header needs --library",
         "A missing header needs --library"},
        {"(pinMode|digitalWrite)[^ ]* was not declared", LACKS_ARDUINO_H, LACKS_ARDUINO_H},
        {"[^A-Za-z_](P[A-H]|D)[0-9]+[^ ]* was not declared",
         "For another board's pin names, give their numbers: CXXFLAGS='-DD5=14 -DD7=13'", NULL},
        {"overflowed|not within region", NULL, "It is too large for this part"},
        {"ambiguous|redefinition",
         "If it counts on an AVR's integer types, it needs --mcu atmega328p", NULL},
    };
    for (size_t i = 0; i < LENGTH(hints); i++) {
        const char *hint = sketch_is_for_avr(builder->sketch) ? hints[i].on_avr : hints[i].on_host;
        regex_t pattern;
        if (hint && regcomp(&pattern, hints[i].pattern, REG_EXTENDED | REG_NEWLINE) == 0) {
            bool fits = regexec(&pattern, build_messages(builder->build), 0, NULL, 0) == 0;
            regfree(&pattern);
            if (fits) {
                const Error cause = *builder->error;
                fail(builder->error, "%s. %s", cause.text, hint);
                return;
            }
        }
    }
}

bool sketch_build(const Sketch *sketch, SketchBuild *build, Error *error)
{
    bool is_for_avr = sketch_is_for_avr(sketch);
    *build = (SketchBuild){.argv = {build->executable.path}};
    if (is_for_avr) {
        if (!support_find(SUPPORT_AVR, build->emulator)) {
            return fail(error, "this segsim was built without AVRs, which need libsimavr-dev and "
                               "libelf-dev");
        }
        build->argv[0] = build->emulator;
        build->argv[1] = build->executable.path;
        build->argv[2] = (char *)sketch->path;
    }
    Builder builder = {
        .sketch = sketch, .build = build_open(sketch->path, NULL, error), .error = error};
    bool built = builder.build && build_program(&builder, build);
    if (builder.build && !built) {
        add_hint(&builder);
    }
    sources_free(&builder.sources);
    toolchain_free(&builder.core.tools);
    list_free(&builder.core.folders);
    list_free(&builder.core.libraries);
    list_free(&builder.core.linked);
    list_free(&builder.objects);
    build_close(builder.build);
    return built;
}
