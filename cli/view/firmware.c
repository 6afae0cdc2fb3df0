#include "cli/view/firmware.h"

#include "cli/view/knobs.h"
#include "hosts/live/program.h"
#include "hosts/sketch/sketch.h"
#include "io/path.h"
#include "io/temporary.h"
#include "render/window.h"

#include <dirent.h>
#include <elf.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

typedef struct {
    Request request; /* which the options borrow from */
    RunOptions options;
    Live own;
    Live *live; /* `own`, or the one that the command line started */
    LiveState state;
    Error failure;
} Hosted;

/* ---- As a feed ---- */

static FeedState pump(void *context, SimTime until, Error *error)
{
    static const FeedState states[] = {
        [LIVE_RUNNING] = FEED_RUNNING, [LIVE_ENDED] = FEED_ENDED, [LIVE_FAILED] = FEED_FAILED};
    Hosted *firmware = context;
    firmware->state = firmware->live->pump(firmware->live->context, until, &firmware->failure);
    if (firmware->state == LIVE_FAILED) {
        *error = firmware->failure;
    }
    return states[firmware->state];
}

static Console *console_of(const Hosted *firmware)
{
    return firmware->live->console;
}

static size_t count_lines(void *context)
{
    return console_count(console_of(context));
}

static const char *line_at(void *context, size_t index, SimTime *time)
{
    const ConsoleLine *line = console_line(console_of(context), index);
    *time = line ? line->time : 0;
    return line ? line->text : NULL;
}

static void type_in(void *context, const char *text)
{
    console_type(console_of(context), text, strlen(text));
}

static void close_firmware(void *context)
{
    Hosted *firmware = context;
    firmware->live->close(firmware->live->context);
    run_free(firmware->live->run);
    free(firmware);
}

static Feed feed_of(Hosted *firmware)
{
    Feed feed = {firmware->live->run, firmware, pump, .close = close_firmware};
    if (console_of(firmware)) {
        feed.line_count = count_lines;
        feed.line = line_at;
        feed.type = type_in;
    }
    return feed;
}

/* ---- What to watch ---- */

static void watch_file(Opening *opening, const char *path)
{
    if (path && opening->file_count < MAX_WATCHED) {
        snprintf(opening->files[opening->file_count++], MAX_PATH_TEXT, "%s", path);
    }
}

/* The files of these kinds in a folder, or beside a file. */
static void watch_sources(Opening *opening, const char *path, const char *suffixes)
{
    char inside[MAX_PATH_TEXT];
    char file[MAX_PATH_TEXT];
    snprintf(inside, sizeof inside, "%.4000s/.", path);
    if (access(inside, F_OK) != 0) {
        path_beside(path, ".", inside);
    }
    DIR *folder = opendir(inside);
    if (!folder) {
        return;
    }
    for (const struct dirent *entry; (entry = readdir(folder));) {
        path_beside(inside, entry->d_name, file);
        watch_file(opening, *entry->d_name != '.' && path_has_suffix(file, suffixes) ? file : NULL);
    }
    closedir(folder);
}

static void describe(const WayIn *way, Opening *opening)
{
    static const char c_sources[] = ".ino .pde .c .cc .cpp .h .hpp .s";
    opening->is_firmware = true;
    watch_file(opening, way->avr ? way->avr : way->arm);
    if (way->sketch.path || way->python) {
        watch_sources(opening, way_name(way), way->python ? ".py" : c_sources);
    }
    for (size_t i = 0; i < way->source_count; i++) {
        watch_sources(opening, way->sources[i], c_sources);
    }
}

/* ---- Starting ---- */

/* A window that was started from the desktop has no terminal, so the compiler's first errors are
 * added to ours. All that it said still goes to standard error. */
static bool prepare(Launch *launch, const RunOptions *options, Error *error)
{
    enum { MOST_ERRORS = 3 };
    int said = temporary_create_nameless();
    int terminal = said < 0 ? -1 : dup(STDERR_FILENO);
    FILE *messages = terminal < 0 ? NULL : fdopen(said, "r");
    if (!messages) {
        return launch_prepare(launch, &options->way, &options->live.mcu, error);
    }
    dup2(said, STDERR_FILENO);
    bool prepared = launch_prepare(launch, &options->way, &options->live.mcu, error);
    dup2(terminal, STDERR_FILENO);
    close(terminal);
    char line[sizeof error->text];
    int errors = 0;
    for (fseek(messages, 0, SEEK_SET); fgets(line, sizeof line, messages);) {
        fputs(line, stderr);
        if (!prepared && (strstr(line, "error: ") || strstr(line, "undefined reference")) &&
            errors++ < MOST_ERRORS) {
            fail(error, "%s | %.*s", error->text, (int)strcspn(line, "\n"), line);
        }
    }
    fclose(messages);
    return prepared;
}

static bool start(Hosted *firmware, Opening *opening, Error *error)
{
    RunOptions *options = &firmware->options;
    Launch launch;
    if (!run_options_complete(options, false, error) || !prepare(&launch, options, error)) {
        return false;
    }
    firmware->live = &firmware->own;
    Program program = {launch.name, launch.argv, launch.environment, launch.has_mcu};
    bool opened = program_open(firmware->live, &program, &options->live, error);
    launch_discard(&launch);
    opening->feed = opened ? feed_of(firmware) : opening->feed;
    return opened;
}

/* NULL on failure. */
static Hosted *firmware_for(const Request *request, const RunOptions *options, Error *error)
{
    Hosted *firmware = calloc(1, sizeof *firmware);
    if (!firmware) {
        fail(error, "out of memory");
        return NULL;
    }
    firmware->request = *request;
    firmware->options = *options;
    LiveOptions *live = &firmware->options.live;
    if (request->knobs[KNOB_MAP][0]) {
        memset(live->mcu.map, 0, sizeof live->mcu.map);
    }
    if (!knobs_apply(&firmware->request, &live->setup, mcu_options(&live->mcu), error)) {
        free(firmware);
        return NULL;
    }
    return firmware;
}

/* ---- One that the user has opened ---- */

bool firmware_is_named(const char *path)
{
    return path_has_suffix(path, ".ino .pde .py .elf .axf .hex .ihx") || sketch_is_folder(path);
}

/* By the MCU if that is named; else by an ELF file's machine, or a HEX file's first address. */
static bool is_for_arm(const char *path, const char *mcu)
{
    static const char flash_at_0800[] = ":020000040800";
    Elf32_Ehdr head = {0};
    FILE *file = *mcu ? NULL : fopen(path, "rb");
    if (!file) {
        return strncasecmp(mcu, "at", 2) != 0;
    }
    bool whole = fread(&head, sizeof head, 1, file) == 1;
    fclose(file);
    return whole && (head.e_machine == EM_ARM ||
                     memcmp(head.e_ident, flash_at_0800, strlen(flash_at_0800)) == 0);
}

static const char *choose_way(const char *path, const char *mcu, WayIn *way)
{
    if (path_has_suffix(path, ".py")) {
        way->python = path;
    } else if (!path_has_suffix(path, ".elf .axf .hex .ihx")) {
        way->sketch.path = path;
    } else {
        *(is_for_arm(path, mcu) ? &way->arm : &way->avr) = path;
    }
    return way->python ? "--python" : way->arm ? "--arm" : way->avr ? "--avr" : "--sketch";
}

bool firmware_open(const Request *request, const Setup *setup, Opening *opening, Error *error)
{
    RunOptions options = run_options_defaults();
    options.live.setup = *setup;
    options.view = opening->is_firmware = true;
    if (access(request->path, R_OK) != 0) {
        return fail_at(error, request->path, 0, "cannot be read");
    }
    opening->lacks_trust = !request->trusted;
    if (opening->lacks_trust) {
        return fail_at(error, request->path, 0, "is firmware; `segsim run` runs it");
    }
    Hosted *firmware = firmware_for(request, &options, error);
    if (!firmware) {
        return false;
    }
    WayIn *way = &firmware->options.way;
    const char *path = firmware->request.path;
    const char *option = choose_way(path, firmware->options.live.mcu.name, way);
    describe(way, opening);
    knobs_write_command(request, (const char *[]){"run", "--view", option, path, NULL}, false, NULL,
                        opening);
    opening->lacks_chip = firmware->options.live.setup.chip_count == 0;
    if (!start(firmware, opening, error)) {
        free(firmware);
        return false;
    }
    return true;
}

/* ---- One from the command line ---- */

static void describe_run(const Request *request, const RunOptions *options, Opening *opening)
{
    describe(&options->way, opening);
    knobs_write_command(request, (const char *[]){"run", NULL}, true, NULL, opening);
}

static bool restart(void *options, const Request *request, Opening *opening, Error *error)
{
    Hosted *firmware = firmware_for(request, options, error);
    describe_run(request, options, opening);
    if (!firmware || !start(firmware, opening, error)) {
        free(firmware);
        return false;
    }
    return true;
}

bool firmware_follow(Live *live, const RunOptions *options, bool may_restart, Error *error)
{
    /* A restart may still be building on its thread when this returns, and `live` may borrow from
     * the last feed. */
    static RunOptions kept;
    static Opening opening;
    static const Request untouched;
    Hosted *firmware = firmware_for(&untouched, options, error);
    if (!firmware) {
        return false;
    }
    kept = *options;
    firmware->live = live;
    describe_run(&untouched, options, &opening);
    opening.feed = feed_of(firmware);
    Loader again = {&kept, restart, NULL};
    bool shown = window_host(&opening, may_restart ? &again : NULL, &(WindowOptions){0}, error);
    firmware = opening.feed.context;
    *live = *firmware->live;
    bool failed = firmware->state == LIVE_FAILED;
    *error = shown && failed ? firmware->failure : *error;
    return shown && !failed;
}
