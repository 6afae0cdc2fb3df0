#include "support/shell.h"
#include "support/suite.h"

START_TEST(says_why_it_has_no_window)
{
    ShellResult result = shell("segsim view");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "built without the window");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, says_why_it_has_no_window);
}
