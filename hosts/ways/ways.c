#include "hosts/ways/ways.h"

#include "hosts/build/files.h"
#include "hosts/sdk/sdk.h"
#include "io/guard.h"
#include "io/support.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SUPPORT_ARM "segsim-arm"

/* For `import segsim`. Its folder goes in `helper`. No link in that path is followed, since the
 * module finds the library from there. */
static bool offer_python_module(Launch *launch)
{
    if (!support_find(SUPPORT_FOLDER, launch->helper)) {
        return false;
    }
    Path folder = path_joined(launch->helper, "python");
    snprintf(launch->helper, sizeof launch->helper, "%s", path_joined(folder.text, "segsim").text);
    launch_extend(launch, "PYTHONPATH", folder.text);
    return path_is_folder(launch->helper);
}

/* ---- A command ---- */

/* A word may name a file that it reads, alone or as in --config=FILE. */
static bool guard_command(char *const *command, Error *error)
{
    bool spared = guard_input(path_of_program(command[0]).text, error);
    for (char *const *word = command; spared && *word; word++) {
        const char *equals = strchr(*word, '=');
        spared = guard_input(*word, error) && (!equals || guard_input(equals + 1, error));
    }
    return spared;
}

static bool prepare_command(Launch *launch, const WayIn *way, const LinkMcu *mcu, Error *error)
{
    (void)mcu;
    launch->argv = way->command;
    offer_python_module(launch);
    if (support_find(SUPPORT_I2C_DEV, launch->helper)) {
        launch_preload(launch, launch->helper);
    }
    return guard_command(way->command, error);
}

/* ---- A binary ---- */

static bool emulate(Launch *launch, const char *emulator, const char *lack, Error *error)
{
    launch->words[0] = launch->helper;
    launch->words[1] = (char *)launch->name;
    return (support_find(emulator, launch->helper) ||
            fail(error, "this segsim was built without %s", lack)) &&
           guard_input(launch->name, error);
}

static bool prepare_avr(Launch *launch, const WayIn *way, const LinkMcu *mcu, Error *error)
{
    (void)way, (void)mcu;
    return emulate(launch, SUPPORT_AVR, "--avr, which needs libsimavr-dev and libelf-dev", error);
}

static bool prepare_arm(Launch *launch, const WayIn *way, const LinkMcu *mcu, Error *error)
{
    (void)way, (void)mcu;
    return emulate(launch, SUPPORT_ARM, "--arm, which needs libunicorn-dev and libelf-dev", error);
}

/* ---- Source ---- */

static bool prepare_sketch(Launch *launch, const WayIn *way, const LinkMcu *mcu, Error *error)
{
    Sketch sketch = way->sketch;
    sketch.mcu = mcu;
    launch->is_built = sketch_build(&sketch, &launch->build, error);
    launch->argv = launch->build.argv;
    return launch->is_built;
}

static bool prepare_sdk(Launch *launch, const WayIn *way, const LinkMcu *mcu, Error *error)
{
    (void)mcu;
    const Sketch *shared = &way->sketch;
    SdkRequest request = {.sdk = way->sdk, .keep = shared->output, .sanitize = shared->sanitize};
    for (size_t i = 0; i < way->source_count + shared->library_count; i++) {
        list_add(&request.paths, "%s",
                 i < way->source_count ? way->sources[i]
                                       : shared->libraries[i - way->source_count]);
    }
    SketchBuild *build = &launch->build;
    launch->is_built = sdk_build(&request, &build->executable, &build->sanitized, error);
    launch->words[0] = build->executable.path;
    list_free(&request.paths);
    return launch->is_built;
}

static bool prepare_python(Launch *launch, const WayIn *way, const LinkMcu *mcu, Error *error)
{
    (void)mcu;
    const char *interpreter = getenv("PYTHON");
    if (access(way->python, R_OK) != 0 || path_is_folder(way->python)) {
        return fail_at(error, way->python, 0, "cannot read: %s",
                       path_is_folder(way->python) ? "it is a folder; name its main.py or code.py"
                                                   : strerror(errno));
    }
    if (!offer_python_module(launch)) {
        return fail(error, "segsim's files for --python are missing; install it again");
    }
    if (IS_SANITIZED) {
        launch_extend(launch, "ASAN_OPTIONS", "verify_asan_link_order=0:detect_leaks=0");
    }
    char **word = launch->words;
    *word++ = (char *)(interpreter && *interpreter ? interpreter : "python3");
    *word++ = launch->helper;
    *word++ = (char *)way->python;
    for (size_t i = 0; i < way->sketch.library_count; i++) {
        *word = (char *)way->sketch.libraries[i];
        if (!path_is_folder(*word)) {
            return fail_at(error, *word, 0, "is no folder of modules");
        }
        word++;
    }
    return guard_input(way->python, error);
}

/* ---- The table ---- */

enum {
    HAS_MCU = 1 << 0,
    TAKES_FREQ = 1 << 1,
    TAKES_PIN_TIME = 1 << 2,
    TAKES_LIBRARY = 1 << 3,
    TAKES_KEEP = 1 << 4,
    TAKES_SOURCE = 1 << 5,
};

typedef struct {
    const char *name; /* of the firmware, or NULL if it does not come this way */
    unsigned traits;
    bool (*prepare)(Launch *launch, const WayIn *way, const LinkMcu *mcu, Error *error);
} Row;

/* Gives the first way that is named, or a zeroed row, and counts them all. */
static Row row_of(const WayIn *way, int *count)
{
    const Row rows[] = {
        {way->command ? way->command[0] : NULL, TAKES_PIN_TIME, prepare_command},
        {way->sketch.path, HAS_MCU | TAKES_PIN_TIME | TAKES_LIBRARY | TAKES_KEEP, prepare_sketch},
        {way->avr, HAS_MCU | TAKES_FREQ, prepare_avr},
        {way->arm, HAS_MCU | TAKES_FREQ, prepare_arm},
        {!way->sdk               ? NULL
         : way->source_count > 0 ? way->sources[0]
                                 : way->sdk,
         HAS_MCU | TAKES_FREQ | TAKES_PIN_TIME | TAKES_LIBRARY | TAKES_KEEP | TAKES_SOURCE,
         prepare_sdk},
        {way->python, HAS_MCU | TAKES_PIN_TIME | TAKES_LIBRARY, prepare_python},
    };
    Row first = {0};
    *count = 0;
    for (size_t i = 0; i < LENGTH(rows); i++) {
        first = rows[i].name && (*count)++ == 0 ? rows[i] : first;
    }
    return first;
}

int way_count(const WayIn *way)
{
    int count = 0;
    row_of(way, &count);
    return count;
}

const char *way_name(const WayIn *way)
{
    return row_of(way, &(int){0}).name;
}

bool way_has_mcu(const WayIn *way)
{
    return row_of(way, &(int){0}).traits & HAS_MCU;
}

bool way_check(const WayIn *way, const LinkMcu *mcu, Error *error)
{
    const struct {
        bool is_given;
        unsigned trait;
        const char *refusal;
    } options[] = {
        {way->sketch.library_count > 0, TAKES_LIBRARY,
         "--library goes with --sketch, --sdk and --python"},
        {way->source_count > 0, TAKES_SOURCE, "--source goes with --sdk"},
        {way->sketch.output != NULL, TAKES_KEEP, "--keep goes with --sketch and --sdk"},
        {mcu->frequency != 0, TAKES_FREQ,
         "--freq goes with --avr, --arm and --sdk; for a sketch, use --mcu or --pin-time"},
        {mcu->pin_time != 0, TAKES_PIN_TIME,
         "--pin-time is for firmware that runs on the host, such as a sketch or a C program"},
    };
    unsigned traits = row_of(way, &(int){0}).traits;
    if (way->sketch.path && sketch_is_for_avr(&(Sketch){.mcu = mcu})) {
        traits ^= TAKES_FREQ | TAKES_PIN_TIME;
    }
    for (size_t i = 0; i < LENGTH(options); i++) {
        if (options[i].is_given && !(traits & options[i].trait)) {
            return fail(error, "%s", options[i].refusal);
        }
    }
    if (way->sdk && way->source_count == 0) {
        return fail(error, "--sdk needs the driver and a main(); name each file or folder with "
                           "--source");
    }
    return !way->sdk || sdk_is_known(way->sdk, error);
}

bool launch_prepare(Launch *launch, const WayIn *way, const LinkMcu *mcu, Error *error)
{
    Row row = row_of(way, &(int){0});
    *launch = (Launch){.name = row.name, .argv = launch->words, .has_mcu = row.traits & HAS_MCU};
    if (!row.prepare(launch, way, mcu, error)) {
        launch_discard(launch);
        return false;
    }
    return true;
}
