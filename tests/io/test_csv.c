#include "io/csv.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

static Error error;

/* As "LINE:cell|cell " for each row, or the error. */
static const char *rows_of(const char *text)
{
    static char rows[512];
    FILE *stream = fmemopen(rows, sizeof rows, "w");
    Input *input = input_from_memory("t.csv", text, strlen(text), &error);
    CsvReader *reader = csv_open(input, &error);
    CsvRow row;
    bool ok = false;
    while ((ok = csv_next_row(reader, &row, &error)) && row.count > 0) {
        fprintf(stream, "%ld:", row.line);
        for (size_t i = 0; i < row.count; i++) {
            fprintf(stream, "%s%c", csv_cell(&row, i), i + 1 < row.count ? '|' : ' ');
        }
        ck_assert_str_eq(csv_cell(&row, row.count), "");
    }
    fclose(stream);
    csv_close(reader);
    input_close(input);
    return ok ? rows : error.text;
}

static const char *const TABLES[][2] = {
    {"a,b\n1,2\n", "1:a|b 2:1|2 "},
    {"a;b\n0,5;2\n0,6;3\n", "1:a|b 2:0,5|2 3:0,6|3 "},
    {"a\tb\n0,5\t\t2\n", "1:a|b 2:0,5||2 "},
    {"sep=|\na,b|c\n", "2:a,b|c "},
    {" a ,\tb\xC2\xA0, \n\n,,,\n1,2", "1:a|b 4:1|2 "},
    {"\"a,b\", \"say \"\"hi\"\"\" ,5\" glass\n", "1:a,b|say \"hi\"|5\" glass "},
    {"\"two\nlines\",b\nc,d\n", "1:two lines|b 3:c|d "},
    {"; one; two\n; three\n; four\n0,1\n", "1:; one; two 2:; three 3:; four 4:0|1 "},
    {"Glass, rev. 2\n;1;2\nCOM0;A;B\nCOM1;C;D\n", "1:Glass, rev. 2 2:|1|2 3:COM0|A|B 4:COM1|C|D "},
    {"a,b\n\"open,b\nc,d\n", "t.csv:2: a quote opens here and is never closed"},
};

START_TEST(rows_are_split_as_they_were_meant)
{
    ck_assert_str_eq(rows_of(TABLES[_i][0]), TABLES[_i][1]);
}
END_TEST

START_TEST(only_a_lone_comma_is_a_decimal_one)
{
    ck_assert_str_eq(csv_decimal((char[]){"-0,25"}), "-0.25");
    ck_assert_str_eq(csv_decimal((char[]){"1,234.5"}), "1,234.5");
    ck_assert_str_eq(csv_decimal((char[]){"1,2,3"}), "1,2,3");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, rows_are_split_as_they_were_meant, 0, COUNT(TABLES));
    tcase_add_test(tests, only_a_lone_comma_is_a_decimal_one);
}
