#include "cli/command.h"

#include "cli/options.h"
#include "cli/view/loader.h"
#include "io/limits.h"
#include "io/units.h"
#include "render/view/layout.h"
#include "render/window.h"

#include <stdlib.h>

static bool take_size(void *field, const char *value, Error *error)
{
    WindowOptions *options = field;
    char *end = NULL;
    long width = strtol(value, &end, 10);
    long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    if (*end || width < LEAST_WIDTH || height < LEAST_HEIGHT || width > LIMIT_PICTURE_SIDE ||
        height > LIMIT_PICTURE_SIDE) {
        return fail(error, "\"%.40s\" is not a size from %dx%d to %dx%d", value, LEAST_WIDTH,
                    LEAST_HEIGHT, LIMIT_PICTURE_SIDE, LIMIT_PICTURE_SIDE);
    }
    options->width = (int)width;
    options->height = (int)height;
    return true;
}

static bool take_scale(void *field, const char *value, Error *error)
{
    const double least = 0.75;
    const double most = 4;
    char *end = NULL;
    double *scale = field;
    *scale = strtod(value, &end);
    return (!*end && *scale >= least && *scale <= most) ||
           fail(error, "\"%.40s\" is not a number from %g to %g", value, least, most);
}

static bool take_at(void *field, const char *value, Error *error)
{
    WindowOptions *options = field;
    options->has_at = true;
    return parse_signed_time(value, &options->at, error);
}

static OptionGroup window_options(WindowOptions *options)
{
    static const Option table[] = {
        {"--at", "TIME", "Where the playhead starts (default: the end)", take_at, 0},
        {"--span", "TIME", "How much the scope shows around it", take_time,
         offsetof(WindowOptions, span)},
        {"--size", "WxH", "The window's size (default: 1280x720)", take_size, 0},
        {"--scale", "FACTOR", "The size of text and controls (default: to suit the display)",
         take_scale, offsetof(WindowOptions, scale)},
        {"--screenshot", "FILE", "Save one frame as a PNG and exit, which needs no display",
         take_output, offsetof(WindowOptions, screenshot)},
        {"--gif", "FILE", "Likewise save an animation of the glass", take_output,
         offsetof(WindowOptions, gif)},
        {0},
    };
    return (OptionGroup){"The window", table, options};
}

int command_view(int argc, char **argv)
{
    /* A file may still be being read, on its thread, when this returns. */
    static ViewFiles files;
    WindowOptions window = {0};
    const Syntax syntax = {
        "view",
        "[FILE] [OPTION...]",
        "Opens a trace, a capture or firmware in the desktop window, and reloads it when it "
        "changes. With no "
        "FILE it offers the examples. A FILE of - is standard input: JSON Lines is followed as it "
        "is written. In the window, H lists the keys.",
        "  segsim view\n"
        "  segsim view capture.sr --panel clock\n"
        "  ./my_script | segsim view -\n",
        {window_options(&window), board_options(&files.options.setup),
         capture_options(&files.options)}};
    Operands operands;
    int status = EXIT_PASSED;
    if (!arguments_parse(&syntax, argc, argv, &operands, &status)) {
        return status;
    }
    if (operands.count > 1) {
        return usage_error(&syntax, "the window shows one FILE at a time");
    }
    files.path = operands.items[0];
    Loader loader = view_loader(&files);
    Error error;
    if (!window_browse(&loader, files.path, &window, &error)) {
        return complain(&error);
    }
    return EXIT_PASSED;
}
