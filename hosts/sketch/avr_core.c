/* Arduino's own core for AVRs, built with the flags of its platform.txt. */

#include "hosts/sketch/core.h"

#include "hosts/build/files.h"
#include "io/support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#define DEBIANS_CORE "/usr/share/arduino/hardware/arduino/avr"
#define SUPPORT_AVR_FIRMWARE "avr"

/* Debian's compiler is too old to give C++ a DECIMAL_DIG. */
#define COMMON_FLAGS                                                                               \
    "-g -Os -w -flto -ffunction-sections -fdata-sections -DARDUINO=10819 -DARDUINO_ARCH_AVR "      \
    "-DDECIMAL_DIG=__DECIMAL_DIG__"
#define C_FLAGS "-std=gnu11 -fno-fat-lto-objects " COMMON_FLAGS
#define CPP_FLAGS                                                                                  \
    "-std=gnu++11 -fpermissive -fno-exceptions -fno-threadsafe-statics "                           \
    "-Wno-error=narrowing " COMMON_FLAGS

typedef struct {
    const char *part, *variant, *flags;
} Variant;

static const Variant VARIANTS[] = {
    {"atmega328p", "standard", "-DARDUINO_AVR_UNO"},
    {"atmega328", "standard", "-DARDUINO_AVR_UNO"},
    {"atmega168", "standard", "-DARDUINO_AVR_DUEMILANOVE"},
    {"atmega168p", "standard", "-DARDUINO_AVR_DUEMILANOVE"},
    {"atmega88", "standard", "-DARDUINO_AVR_NG"},
    {"atmega88p", "standard", "-DARDUINO_AVR_NG"},
    {"atmega8", "standard", "-DARDUINO_AVR_NG"},
    {"atmega2560", "mega", "-DARDUINO_AVR_MEGA2560"},
    {"atmega1280", "mega", "-DARDUINO_AVR_MEGA"},
    {"atmega32u4", "leonardo", /* with our USB serial port in place of the core's */
     "-DARDUINO_AVR_LEONARDO -DUSB_VID=0x2341 -DUSB_PID=0x8036 -Wl,-u,USBDevice"},
    {"attiny85", "gemma", "-DARDUINO_AVR_GEMMA"},
};

static const Variant *variant_for(const char *part, Error *error)
{
    for (size_t i = 0; i < LENGTH(VARIANTS); i++) {
        if (strcasecmp(part, VARIANTS[i].part) == 0) {
            return &VARIANTS[i];
        }
    }
    fail(error,
         "--mcu: Arduino's AVR core has no board with an %s. It has the atmega328p, 168, 88, 8, "
         "2560, 1280 and 32u4, and the attiny85; for another part, give --avr its binary",
         part);
    return NULL;
}

static bool archive_folder(Core *core, Build *build, const char *folder, const char *name,
                           Error *error)
{
    List files = {0};
    List objects = {0};
    const char *archive = list_add(&core->linked, "%s", build_path(build, name));
    list_folder(&files, folder, is_code, 0);
    bool built = build_compile(build, &core->tools, &files, &objects, error) &&
                 build_archive(build, &core->tools, &objects, archive, error);
    list_free(&files);
    list_free(&objects);
    return built;
}

bool avr_core_open(Core *core, Build *build, const LinkMcu *mcu, Error *error)
{
    const Frequency usual_clock = 16 * FREQUENCY_MHZ;
    const char *given = getenv("SEGSIM_AVR_CORE");
    const char *root = given && *given ? given : DEBIANS_CORE;
    const Variant *variant = variant_for(mcu->name, error);
    char own[MAX_PATH_TEXT];
    if (!variant) {
        return false;
    }
    if (!support_find(SUPPORT_AVR_FIRMWARE, own)) {
        return fail(error, "this segsim was built without --sketch for an AVR");
    }
    const char *sources = list_add(&core->folders, "%s/cores/arduino", root);
    if (!path_is_folder(sources)) {
        return fail_at(error, root, 0,
                       "Arduino's AVR core is not here; install arduino-core-avr, or set "
                       "SEGSIM_AVR_CORE to the folder that holds its platform.txt");
    }
    list_add(&core->folders, "%s/variants/%s", root, variant->variant);
    list_add(&core->folders, "%s", own);
    list_folder(&core->libraries, path_joined(root, "libraries").text, path_is_folder, 0);

    Toolchain *tools = &core->tools;
    *tools = toolchain_cross("avr-", C_FLAGS, CPP_FLAGS, "install gcc-avr and avr-libc");
    list_add_words(&tools->link, "-g -Os -w -flto -fuse-linker-plugin");
    list_add(&tools->link, "-mmcu=%s", variant->part);
    toolchain_add(tools, "-mmcu=%s", variant->part);
    toolchain_add(tools, "-DF_CPU=%" PRId64 "L",
                  (mcu->frequency ? mcu->frequency : usual_clock) / FREQUENCY_HZ);
    toolchain_add_everywhere(tools, variant->flags);
    for (size_t i = 0; i < core->folders.count; i++) {
        toolchain_add(tools, "-I%s", core->folders.items[i]);
    }
    /* With none of the sketch's folders yet on the path, these objects serve every sketch. */
    bool built = archive_folder(core, build, own, "segsim.a", error) &&
                 archive_folder(core, build, sources, "core.a", error);
    list_add(&core->linked, "-lm");
    return built;
}
