#include "install/project.h"

#include <string.h>

START_TEST(fetch_content_builds_the_library_alone)
{
    copy_source();
    succeed(shell("cd source && git init -qb main && git add -A && "
                  "git -c user.name=test -c user.email=test@example.org commit -qm all"));
    const char *log = run_cmake_consumer("include(FetchContent)\n"
                                         "FetchContent_Declare(segsim GIT_REPOSITORY "
                                         "file://${CMAKE_SOURCE_DIR}/source GIT_TAG main)\n"
                                         "FetchContent_MakeAvailable(segsim)\n",
                                         "");
    assert_contains(log, "reads 1\n");
    const char *const left_out[] = {"sdl",    "libzip",         "libpng",
                                    "simavr", "segsim_capture", "'check'"};
    for (int i = 0; i < COUNT(left_out); i++) {
        ck_assert_msg(!strstr(log, left_out[i]), "%s", left_out[i]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, fetch_content_builds_the_library_alone);
}
