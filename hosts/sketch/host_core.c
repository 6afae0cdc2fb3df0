/* segsim's own core, in hosts/arduino. */

#include "hosts/sketch/core.h"

#include "io/support.h"

/* Like the IDE, these forgive old code, optimise for size and drop what is never called. Sketches
 * are full of overflows and overruns that an AVR's old compiler leaves be, and the host's would
 * take at their word. Hidden, a variable named `send` or `time` does not stand in for the host's
 * function when segsim's library calls that. The formats are the MCU's, so the compiler must not
 * work any out itself. */
#define COMMON_FLAGS                                                                               \
    "-g -Os -w -fsigned-char -ffunction-sections -fdata-sections -fwrapv -fno-strict-aliasing "    \
    "-fno-delete-null-pointer-checks -fvisibility=hidden -U_FORTIFY_SOURCE -fno-builtin-sprintf "  \
    "-fno-builtin-snprintf -fno-builtin-vsprintf -fno-builtin-vsnprintf -DARDUINO=10819 "          \
    "-DARDUINO_ARCH_SEGSIM -DF_CPU=16000000L"
#define C_FLAGS "-std=gnu11 " COMMON_FLAGS
/* C++17 has a std::byte, which `using namespace std` would confuse with Arduino's. */
#define CPP_FLAGS "-std=gnu++14 -fpermissive -Wno-narrowing -Wno-register " COMMON_FLAGS

/* A function that lacks its `return` must still come back, and a loop may be endless. GCC has no
 * option for the first, but leaves such functions alone while it checks for unreachable code. */
#define LENIENT_GCC                                                                                \
    "-fno-aggressive-loop-optimizations -fno-finite-loops -fsanitize=unreachable "                 \
    "-fsanitize-undefined-trap-on-error"
#define LENIENT_CLANG "-fno-strict-return -fno-finite-loops"

static bool find_support(const char *name, char path[MAX_PATH_TEXT], Error *error)
{
    return support_find(name, path) ||
           fail(error, "this segsim was built without --sketch, which needs a C++ compiler; "
                       "install g++ and build again");
}

bool host_core_open(Core *core, Build *build, Error *error)
{
    char headers[MAX_PATH_TEXT];
    char own_header[MAX_PATH_TEXT];
    char archive[MAX_PATH_TEXT];
    char folder[MAX_PATH_TEXT];
    if (!find_support(SUPPORT_ARDUINO_HEADERS, headers, error) ||
        !find_support(SUPPORT_HEADER_FOLDER, own_header, error) ||
        !find_support(SUPPORT_ARDUINO_CORE, archive, error) ||
        !find_support(SUPPORT_FOLDER, folder, error)) {
        return false;
    }
    Toolchain *tools = &core->tools;
    *tools = toolchain_host(C_FLAGS, CPP_FLAGS);
    list_add_words(&tools->cpp, build_supports(build, tools, LENIENT_GCC)     ? LENIENT_GCC
                                : build_supports(build, tools, LENIENT_CLANG) ? LENIENT_CLANG
                                                                              : "-O0");
    list_add(&core->folders, "%s", headers);
    list_add(&core->folders, "%s", own_header);
    list_add(&core->linked, "%s", archive);
    list_add(&core->linked, "%s/libsegsim-bridge.so", folder);
    list_add_words(&core->linked,
                   "-Wl,--wrap=sprintf,--wrap=snprintf,--wrap=vsprintf "
                   "-Wl,--wrap=vsnprintf,-u,__wrap_vsnprintf -Xlinker -rpath -Xlinker");
    list_add(&core->linked, "%s", folder);
    return true;
}
