/* The JSON Schemas accept what the program accepts, and catch its commonest refusals. */

#include "support/report.h"

static int validate(const char *schema, const char *files)
{
    return shell("/usr/bin/python3 -c 'import json, sys, jsonschema\n"
                 "for name in sys.argv[2:]: jsonschema.validate(json.load(open(name)), "
                 "json.load(open(sys.argv[1])))' '%s/schemas/%s.schema.json' %s",
                 SOURCE_DIR, schema, files)
        .status;
}

START_TEST(examples_built_in_panels_and_converted_traces_are_valid)
{
    ck_assert_int_eq(validate("trace", "'" SOURCE_DIR "'/traces/examples/*.json"), 0);
    ck_assert_int_eq(validate("panel", "'" SOURCE_DIR "'/panels/builtin/*.json"), 0);
    shell("segsim convert '%s/traces/examples/vk0256c.json' -o t.json", SOURCE_DIR);
    ck_assert_int_eq(validate("trace", "t.json"), 0);
}
END_TEST

START_TEST(slips_are_not)
{
    write_trace("'chip': 'aip16c22'", "{'wait': 5}");
    ck_assert_int_eq(validate("trace", "t.json"), 1);
    write_trace("'chip': 'aip16c22', 'vcc': 3", "{'wait': '5ms'}");
    ck_assert_int_eq(validate("trace", "t.json"), 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, examples_built_in_panels_and_converted_traces_are_valid);
    tcase_add_test(tests, slips_are_not);
}
