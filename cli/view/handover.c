/* Stands in for the window in segsim, which would start slowly with SDL2. Before any work is done,
 * the command goes to segsim-view, which is the same program with the window in it. */

#include "cli/command.h"
#include "io/support.h"
#include "render/window.h"

#include <unistd.h>

bool window_available(Error *error)
{
    char path[MAX_PATH_TEXT];
    if (support_find(SUPPORT_WINDOW, path)) {
        execv(path, command_line);
    }
    return fail(error, "this segsim was built without the window, or segsim-view is missing; "
                       "install libsdl2-dev and libsdl2-ttf-dev and build with "
                       "-DSEGSIM_WINDOW=ON, or use `segsim replay`, which needs neither");
}

bool window_host(Opening *opening, const Loader *again, const WindowOptions *options, Error *error)
{
    (void)opening;
    (void)again;
    (void)options;
    return window_available(error);
}

bool window_browse(const Loader *loader, const char *path, const WindowOptions *options,
                   Error *error)
{
    (void)loader;
    (void)path;
    (void)options;
    return window_available(error);
}
