#include "hosts/build/build.h"

#include "hosts/build/cache.h"
#include "hosts/build/depends.h"
#include "hosts/build/processes.h"
#include "io/output.h"
#include "io/path.h"
#include "io/temporary.h"

#include <errno.h>
#include <ftw.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 4 };

struct Build {
    const char *name, *hint;
    Path folder;
    List paths; /* owns those that were handed out */
    Cache cache;
    bool is_hushed;
    FILE *messages;
    char *message_text;
    size_t message_length;
    size_t probed_length; /* what was said up to the last probe is not about the firmware */
};

/* ---- The folder ---- */

static const char *temporary_parent(void)
{
    const char *parent = getenv("TMPDIR");
    return parent && *parent ? parent : "/tmp";
}

Build *build_open(const char *name, const char *hint, Error *error)
{
    Build *build = calloc(1, sizeof *build);
    if (!build ||
        !(build->messages = open_memstream(&build->message_text, &build->message_length))) {
        abort();
    }
    build->name = name;
    build->hint = hint;
    build->folder = path_joined(temporary_parent(), "segsim-build-XXXXXX");
    fflush(build->messages);
    processes_hold_signals();
    if (!mkdtemp(build->folder.text)) {
        fail_at(error, temporary_parent(), 0, "cannot make a folder here: %s", strerror(errno));
        build->folder.text[0] = '\0';
        build_close(build);
        return NULL;
    }
    cache_open(&build->cache, build->folder.text);
    return build;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void build_close(Build *build)
{
    if (build) {
        nftw(build->folder.text, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
        cache_close(&build->cache);
        list_free(&build->paths);
        fclose(build->messages);
        free(build->message_text);
        free(build);
        processes_release_signals();
    }
}

const char *build_path(Build *build, const char *name)
{
    char *path = list_add(&build->paths, "%s/%s", build->folder.text, name);
    path_make_folders(path, S_IRWXU);
    return path;
}

const char *build_write(Build *build, const char *name, const char *text, Error *error)
{
    const char *path = build_path(build, name);
    return file_write(path, text, strlen(text)) ||
                   fail_at(error, path, 0, "cannot write: %s", strerror(errno))
               ? path
               : NULL;
}

const char *build_messages(const Build *build)
{
    return build->message_text + build->probed_length;
}

void build_hush(Build *build, bool is_hushed)
{
    build->is_hushed = is_hushed;
}

/* ---- Steps: each is a tool that makes one file ---- */

typedef struct {
    Tool *tools;
    Digest *keys;
    List products;
    bool is_untraceable; /* they read files that we cannot name, and so are not cached */
} Steps;

/* Returns the command, for the caller to finish. */
static List *add_step(Steps *steps, const List *command, const char *product)
{
    size_t index = steps->products.count;
    steps->tools = realloc(steps->tools, (index + 1) * sizeof *steps->tools);
    steps->keys = realloc(steps->keys, (index + 1) * sizeof *steps->keys);
    if (!steps->tools || !steps->keys) {
        abort();
    }
    list_add(&steps->products, "%s", product);
    steps->tools[index] = (Tool){0};
    list_extend(&steps->tools[index].command, command);
    return &steps->tools[index].command;
}

/* Goes on after a refusal, so that the guard hears of them all. */
bool build_guard(const List *paths, Error *error)
{
    bool good = true;
    for (size_t i = 0; i < paths->count; i++) {
        good &= !is_file(paths->items[i]) || guard_input(paths->items[i], error);
    }
    return good;
}

static bool fetch_steps(Build *build, Steps *steps, Error *error)
{
    bool good = true;
    for (size_t i = 0; i < steps->products.count; i++) {
        Tool *tool = &steps->tools[i];
        List read = {0};
        steps->keys[i] = cache_key(&build->cache, &tool->command);
        if (cache_fetch(&build->cache, steps->keys[i], steps->products.items[i], &read)) {
            tool->state = TOOL_SUCCEEDED;
            steps->keys[i] = 0;
        }
        good &= build_guard(&read, error);
        good &= build_guard(&tool->command, error);
        list_free(&read);
    }
    /* A compiler that fails may not say what it read. */
    good &= build_guard(&build->cache.headers, error);
    list_free(&build->cache.headers);
    return good;
}

static bool store_steps(Build *build, const Steps *steps, Error *error)
{
    bool good = true;
    for (size_t i = 0; i < steps->products.count; i++) {
        const Tool *tool = &steps->tools[i];
        const char *product = steps->products.items[i];
        char *rule = file_contents(list_add(&build->paths, "%s.d", product), NULL);
        List read = {0};
        if (rule) {
            depends_parse(rule, &read);
        }
        good &= build_guard(&read, error);
        bool is_traced = !steps->is_untraceable && (rule || !list_has(&tool->command, "-MF"));
        if (tool->state == TOOL_SUCCEEDED && steps->keys[i] && is_traced) {
            cache_store(&build->cache, steps->keys[i], product, &read);
        }
        list_free(&read);
        free(rule);
    }
    return good;
}

static bool judge_steps(const Build *build, const Steps *steps, const char *remedy, Error *error)
{
    if (processes_interrupted()) {
        return fail_at(error, build->name, 0, "the build was interrupted");
    }
    for (const Tool *tool = steps->tools; tool < steps->tools + steps->products.count; tool++) {
        if (tool->state == TOOL_MISSING) {
            return fail_at(error, build->name, 0, "there is no compiler to build it (%s); %s",
                           tool->command.items[0], remedy);
        }
        if (tool->state != TOOL_SUCCEEDED) {
            return fail_at(error, build->name, 0, "it does not build%s%s", build->hint ? ". " : "",
                           build->hint ? build->hint : "");
        }
    }
    return true;
}

/* Frees the steps. */
static bool take_steps(Build *build, Steps *steps, const Toolchain *tools, Error *error)
{
    if (steps->products.count == 0) {
        return true;
    }
    bool good = fetch_steps(build, steps, error);
    if (good) {
        size_t shown = build->message_length;
        processes_run(steps->tools, steps->products.count, build->folder.text, build->messages);
        fflush(build->messages);
        fputs(build->is_hushed ? "" : build->message_text + shown, stderr);
        good = store_steps(build, steps, error) && judge_steps(build, steps, tools->remedy, error);
    }
    for (size_t i = 0; i < steps->products.count; i++) {
        list_free(&steps->tools[i].command);
    }
    list_free(&steps->products);
    free(steps->tools);
    free(steps->keys);
    return good;
}

/* ---- The tools ---- */

static void add_compiler(Steps *steps, const Toolchain *tools, const char *job, const char *source,
                         const char *product)
{
    List *command = add_step(steps, is_cpp_source(source) ? &tools->cpp : &tools->c, product);
    list_add(command, "%s", job);
    list_add(command, "%s%s", *source == '-' ? "./" : "", source);
    list_add(command, "-o");
    list_add(command, "%s", product);
    if (!path_has_suffix(source, ".ii")) {
        list_add_words(command, "-MD -MT made -MF");
        list_add(command, "%s.d", product);
    }
}

bool build_compile(Build *build, const Toolchain *tools, const List *files, List *objects,
                   Error *error)
{
    Steps steps = {0};
    for (size_t i = 0; i < files->count; i++) {
        const char *source = files->items[i];
        if (is_code(source) && !is_header(source)) {
            const char *object =
                list_add(objects, "%s/%016" PRIx64 "-%.100s.o", build->folder.text,
                         cache_digest_path(&build->cache, source), path_name(source));
            add_compiler(&steps, tools, "-c", source, object);
        }
    }
    return take_steps(build, &steps, tools, error);
}

bool build_preprocess(Build *build, const Toolchain *tools, const char *source, const char *output,
                      Error *error)
{
    Steps steps = {0};
    add_compiler(&steps, tools, "-E", source, output);
    return take_steps(build, &steps, tools, error);
}

bool build_archive(Build *build, const Toolchain *tools, const List *objects, const char *output,
                   Error *error)
{
    Steps steps = {0};
    List *command = add_step(&steps, &tools->archive, output);
    list_add(command, "rcs");
    list_add(command, "%s", output);
    list_extend(command, objects);
    return take_steps(build, &steps, tools, error);
}

static bool hides_a_file(const char *word)
{
    bool is_search = word[0] == '-' && word[1] && strchr("lLT", word[1]);
    return (is_search && strcmp(word, "-lm") != 0) ||
           (strncmp(word, "-Wl,", strlen("-Wl,")) == 0 && strpbrk(word, "./"));
}

static bool run_linker(Build *build, const Toolchain *tools, const List *words, const char *product,
                       Error *error)
{
    Steps steps = {0};
    List *command = add_step(&steps, &tools->link, product);
    list_extend(command, words);
    list_add(command, "-o");
    list_add(command, "%s", product);
    for (size_t i = 0; i < command->count; i++) {
        steps.is_untraceable |= hides_a_file(command->items[i]);
    }
    return take_steps(build, &steps, tools, error);
}

static void make_executable(int file)
{
    enum { READ_TO_EXECUTE = 2, READABLE = S_IRUSR | S_IRGRP | S_IROTH };
    struct stat status;
    if (fstat(file, &status) == 0 && S_ISREG(status.st_mode)) {
        fchmod(file, status.st_mode | (status.st_mode & READABLE) >> READ_TO_EXECUTE);
    }
}

static bool save(const char *path, const char *bytes, size_t size, Error *error)
{
    Output *output = output_open(path, error);
    if (output) {
        make_executable(fileno(output_stream(output)));
        fwrite(bytes, 1, size, output_stream(output));
    }
    return output && output_commit(output, error);
}

/* Out of the build's folder, which goes first. */
static bool set_aside(const char *linked, Executable *program, Error *error)
{
    int file =
        temporary_create_beside(path_joined(temporary_parent(), "").text, &program->temporary);
    if (file >= 0) {
        close(file);
        snprintf(program->path, sizeof program->path, "%s", program->temporary);
    }
    if (file < 0 || chmod(linked, S_IRWXU) != 0 || rename(linked, program->path) != 0) {
        fail_at(error, temporary_parent(), 0, "cannot write here: %s", strerror(errno));
        executable_discard(program);
        return false;
    }
    return true;
}

bool build_link(Build *build, const Toolchain *tools, const List *words, const char *keep,
                Executable *program, Error *error)
{
    const char *linked = build_path(build, "program");
    *program = (Executable){0};
    if (!run_linker(build, tools, words, linked, error)) {
        return false;
    }
    size_t size = 0;
    char *bytes = keep ? file_contents(linked, &size) : NULL;
    bool kept = !keep || (bytes ? save(keep, bytes, size, error) : fail(error, "out of memory"));
    free(bytes);
    return kept && set_aside(linked, program, error);
}

void executable_discard(const Executable *program)
{
    if (program->temporary) {
        unlink(program->temporary);
        temporary_forget(program->temporary);
    }
}

/* ---- What this machine can do ---- */

#define PROBE "probe/probe"

bool build_supports(Build *build, const Toolchain *tools, const char *flags)
{
    Error ignored;
    List words = {0};
    const char *source = build_write(build, PROBE ".cpp",
                                     "#include <stdlib.h>\nint main() { _Exit(0); }\n", &ignored);
    const char *program = build_path(build, PROBE);
    list_add(&words, "-Werror");
    list_add_words(&words, flags);
    list_add(&words, "%s", source ? source : "");
    unlink(program);
    build->is_hushed = true;
    bool linked = run_linker(build, tools, &words, program, &ignored);
    build->is_hushed = false;
    build->probed_length = build->message_length;
    list_free(&words);
    return linked;
}

/* AddressSanitizer cannot start under a limit on memory, or on some kernels. */
static bool probe_runs(Build *build)
{
    Tool trial = {0};
    if (chmod(list_add(&trial.command, "%s", build_path(build, PROBE)), S_IRWXU) == 0) {
        processes_run(&trial, 1, build->folder.text, build->messages);
        fflush(build->messages);
    }
    list_free(&trial.command);
    return trial.state == TOOL_SUCCEEDED;
}

/* UBSan's other checks find what does no harm on an MCU, and is common in drivers that work. */
bool build_sanitize(Build *build, Toolchain *tools)
{
    static const char flags[] =
        "-fsanitize=address,bounds -fno-sanitize-recover=all -fno-omit-frame-pointer "
        "-fno-sanitize-undefined-trap-on-error";
    bool works = build_supports(build, tools, flags) && probe_runs(build);
    toolchain_add_everywhere(tools, works ? flags : NULL);
    return works;
}
