#include "run/reports/gif_file.h"

bool gif_save(const char *path, const Footage *footage, Error *error)
{
    (void)footage;
    return fail_at(
        error, path, 0,
        "this segsim was built without animations; install libgif-dev and build it again");
}
