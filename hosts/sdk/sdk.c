#include "hosts/sdk/sdk.h"

#include "hosts/build/files.h"
#include "hosts/sdk/missing.h"
#include "hosts/sdk/project.h"
#include "io/suggest.h"
#include "io/support.h"

#include <stdlib.h>
#include <string.h>

static const char *const NAMES[] = {"stm32", "esp-idf", "pico", "wiringpi", NULL};

/* The compiler calls in at each block. An ARM's char has no sign. A call that is missing matters
 * only if it is reached. */
#define FLAGS                                                                                      \
    "-g -fsanitize-coverage=trace-pc -ffunction-sections -fdata-sections -funsigned-char "         \
    "-fno-strict-aliasing -U_FORTIFY_SOURCE -DSEGSIM_FIRMWARE -include segsim_sdk.h"
#define C_FLAGS                                                                                    \
    "-std=gnu11 -fcommon -Wno-error=implicit-function-declaration -Wno-error=int-conversion "      \
    "-Wno-error=implicit-int "                                                                     \
    "-Wno-error=incompatible-pointer-types " FLAGS
#define CPP_FLAGS "-std=gnu++17 " FLAGS

/* An empty delay loop must be kept, as in a debug build. Only gcc can do that and still inline. */
#define GCC_LEVEL "-Og -fno-ipa-pure-const"

static Toolchain choose_tools(Build *build)
{
    Toolchain probe = toolchain_host("", "");
    Toolchain c_probe = {.link = probe.c, .remedy = probe.remedy};
    bool has_gcc = build_supports(build, &c_probe, GCC_LEVEL);
    bool has_gpp = build_supports(build, &probe, GCC_LEVEL);
    toolchain_free(&probe);
    return toolchain_host(has_gcc ? GCC_LEVEL " " C_FLAGS : "-O0 " C_FLAGS,
                          has_gpp ? GCC_LEVEL " " CPP_FLAGS : "-O0 " CPP_FLAGS);
}

bool sdk_is_known(const char *name, Error *error)
{
    for (size_t i = 0; NAMES[i]; i++) {
        if (strcmp(name, NAMES[i]) == 0) {
            return true;
        }
    }
    return fail(error, "unknown SDK \"%.40s\"; %s", name, suggest(name, NAMES).text);
}

/* Ours come first, so that a copy of the vendor's headers in the project is passed over. */
static void add_folders(Toolchain *tools, const char *support, const char *sdk,
                        const Project *project)
{
    toolchain_add(tools, "-I%s/sdk/%s/names", support, sdk);
    toolchain_add(tools, "-isystem%s/sdk/%s/include", support, sdk);
    toolchain_add(tools, "-isystem%s/sdk/include", support);
    toolchain_add(tools, "-isystem%s/%s", support, SUPPORT_HEADER_FOLDER);
    for (size_t i = 0; i < project->folders.count; i++) {
        toolchain_add(tools, "-I%s", project->folders.items[i]);
    }
    toolchain_add(tools, "-idirafter%s/sdk/%s/fallback", support, sdk);
}

/* What the vendor's build files would define. */
static void add_definitions(Toolchain *tools, const char *sdk, const Project *project)
{
    /* The first row that fits. An STM32's device header leads to the library that is in use. */
    static const struct {
        const char *sdk, *mention, *definition;
    } rows[] = {
        {"esp-idf", "^", "ESP_PLATFORM"},
        {"pico", "^", "PICO_BUILD=1"},
        {"stm32", "_hal\\.h", "USE_HAL_DRIVER"},
        {"stm32", "GPIO_Pin_|I2C_CheckEvent", "USE_STDPERIPH_DRIVER"},
        {"stm32", "HAL_", "USE_HAL_DRIVER"},
        {"stm32", "stm32f10x", "USE_STDPERIPH_DRIVER"},
    };
    for (size_t i = 0; i < LENGTH(rows); i++) {
        if (strcmp(sdk, rows[i].sdk) == 0 && project_mentions(project, rows[i].mention)) {
            toolchain_add(tools, "-D%s", rows[i].definition);
            return;
        }
    }
}

/* For firmware that keeps the address of a port's register, or a reference to one. Returns whether
 * it does. See stm32/hooks.c. */
static bool hook_accesses(Toolchain *tools, const char *sdk, const Project *project)
{
    static const char takes_address[] =
        "(^|[^&])&[ (]*([[:alnum:]_]+ *= *)?[[:alpha:]_]([][[:alnum:]_.()]| *-> *| ?\\*)*"
        "(-> *|\\.)(BSRR|BRR|ODR|IDR)";
    bool is_needed = strcmp(sdk, "stm32") == 0 && project_mentions(project, takes_address);
    if (is_needed) {
        toolchain_add(tools, "-fsanitize=thread");
        toolchain_add(tools, "-DSEGSIM_HOOKS_ACCESSES");
        list_add(&tools->cpp, "-fno-threadsafe-statics");
    }
    return is_needed;
}

static bool compile_and_link(Build *build, const SdkRequest *request, const Project *project,
                             Toolchain *tools, Executable *program, Error *error)
{
    char support[MAX_PATH_TEXT];
    if (!support_find(SUPPORT_FOLDER, support) ||
        !path_is_folder(path_joined(support, "sdk").text)) {
        return fail(error, "segsim's files for --sdk are missing; install it again");
    }
    List words = {0};
    add_folders(tools, support, request->sdk, project);
    add_definitions(tools, request->sdk, project);
    bool built = project_forgive_case(project, build, tools, error) &&
                 build_compile(build, tools, &project->sources, &words, error);
    list_add_words(&words, "-Wl,--undefined=segsim_cpu_spend,--wrap=sleep,--wrap=usleep "
                           "-Wl,--wrap=nanosleep,--wrap=clock_gettime,--wrap=gettimeofday "
                           "-Wl,--wrap=time");
    /* A Pi's long may be the host's, and its I2C devices are files. */
    if (strcmp(request->sdk, "wiringpi") == 0) {
        list_add(&words, "-Wl,--wrap=read,--wrap=write");
    } else {
        list_add_words(&words, "-Wl,--wrap=printf,--wrap=sprintf,--wrap=snprintf "
                               "-Wl,--wrap=vprintf,--wrap=vsprintf,--wrap=vsnprintf");
    }
    list_add(&words, "%s/sdk/%s/libsdk.a", support, request->sdk);
    list_add(&words, "%s/libsegsim-bridge.so", support);
    list_add_words(&words, "-Xlinker -rpath -Xlinker");
    list_add(&words, "%s", support);
    built = built && build_link(build, tools, &words, request->keep, program, error);
    list_free(&words);
    return built;
}

bool sdk_build(const SdkRequest *request, Executable *program, bool *sanitized, Error *error)
{
    const char *name = request->paths.items[0];
    Project project = {0};
    Build *build = project_gather(&project, &request->paths, error)
                       ? build_open(name, "Its messages are above", error)
                       : NULL;
    bool built = false;
    if (build) {
        Toolchain tools = choose_tools(build);
        /* A compiler takes no other sanitizer beside that one. */
        bool is_hooked = hook_accesses(&tools, request->sdk, &project);
        *sanitized = request->sanitize && !is_hooked && build_sanitize(build, &tools);
        built = compile_and_link(build, request, &project, &tools, program, error);
        if (!built) {
            missing_explain(build_messages(build), name, request->sdk, error);
        }
        toolchain_free(&tools);
    }
    build_close(build);
    project_free(&project);
    return built;
}
