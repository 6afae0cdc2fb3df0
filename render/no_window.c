/* Stands in for the window in a build without SDL2. */

#include "render/window.h"

bool window_available(Error *error)
{
    return fail(error, "this segsim was built without the window; install SDL2 and SDL2_ttf "
                       "(libsdl2-dev, libsdl2-ttf-dev) and build with -DSEGSIM_WINDOW=ON, or use "
                       "`segsim replay`, which needs neither");
}

bool window_follow(const Feed *feed, const WindowOptions *options, Error *error)
{
    (void)feed;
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
