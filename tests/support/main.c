#include "support/suite.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Only there to end a hang: no test is judged by its speed. */
enum { TIMEOUT_SECONDS = 1200 };

static char scratch_root[] = "/tmp/segsim-test-XXXXXX";

static void enter_scratch_folder(void)
{
    char folder[sizeof scratch_root + 16];
    snprintf(folder, sizeof folder, "%s/XXXXXX", scratch_root);
    ck_assert_ptr_nonnull(mkdtemp(folder));
    ck_assert_int_eq(chdir(folder), 0);
    setenv("XDG_CONFIG_HOME", folder, 1);
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk)
{
    (void)info, (void)kind, (void)walk;
    return remove(path);
}

void assert_contains_at(const char *file, int line, const char *text, const char *part)
{
    ck_assert_msg(text && strstr(text, part), "%s:%d: no \"%s\" in:\n%.3000s", file, line, part,
                  text ? text : "(null)");
}

int main(int argc, char **argv)
{
    (void)argc;
    if (!mkdtemp(scratch_root)) {
        perror(scratch_root);
        return EXIT_FAILURE;
    }
    /* Nothing of a test goes into the home folder. */
    setenv("SEGSIM_CACHE", BUILD_DIR "/tests/cache", 0);
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    tcase_add_checked_fixture(tests, enter_scratch_folder, NULL);
    add_tests(tests);
    Suite *suite = suite_create(argv[0]);
    suite_add_tcase(suite, tests);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    nftw(scratch_root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
