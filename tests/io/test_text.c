#include "io/limits.h"
#include "io/text.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static Error error;

static char *decode(const char *bytes, size_t size)
{
    Input *input = input_from_memory("t.txt", bytes, size, &error);
    char *text = text_read_all(input, size, &error);
    input_close(input);
    return text;
}

static const struct {
    const char *bytes;
    size_t size;
} SPELLINGS[] = {
    {BYTES("1 \xC2\xB5s\nok\n")},
    {BYTES("\xEF\xBB\xBF"
           "1 \xC2\xB5s\r\nok\r\n")},
    {BYTES("1 \xB5s\rok\r")},
    {BYTES("\xFF\xFE"
           "1\0 \0\xB5\0s\0\r\0\n\0o\0k\0\n\0")},
    {BYTES("1\0 \0\xB5\0s\0\n\0o\0k\0\n\0")},
    {BYTES("\xFE\xFF\0"
           "1\0 \0\xB5\0s\0\n\0o\0k\0\n")},
    {BYTES("\0"
           "1\0 \0\xB5\0s\0\n\0o\0k\0\n")},
    {BYTES("\xFF\xFE\0\0"
           "1\0\0\0 \0\0\0\xB5\0\0\0s\0\0\0\n\0\0\0o\0\0\0k\0\0\0\n\0\0\0")},
    {BYTES("\0\0\0"
           "1\0\0\0 \0\0\0\xB5\0\0\0s\0\0\0\n\0\0\0o\0\0\0k\0\0\0\n")},
};

START_TEST(every_spelling_gives_the_same_text)
{
    char *text = decode(SPELLINGS[_i].bytes, SPELLINGS[_i].size);
    ck_assert_pstr_eq(text, "1 µs\nok\n");
    free(text);
}
END_TEST

START_TEST(surrogates_pair_up_or_are_replaced)
{
    char *text = decode(BYTES("\xFF\xFE\x3D\xD8\x0B\xDD\x3D\xD8"
                              "a\0"));
    ck_assert_pstr_eq(text, "\U0001F50B\uFFFDa");
    free(text);
}
END_TEST

START_TEST(a_nul_is_refused_with_its_place)
{
    ck_assert_ptr_null(decode(BYTES("some text\0more")));
    assert_contains(error.text, "t.txt: is not text, or is damaged: byte 9 is a NUL");
}
END_TEST

/* Lines of five bytes put each kind of cut at the end of some block. */
START_TEST(characters_and_endings_survive_block_boundaries)
{
    const char line[] = "µx\r\n";
    const size_t count = 100000;
    char *bytes = malloc(count * strlen(line));
    for (size_t i = 0; i < count * strlen(line); i++) {
        bytes[i] = line[i % strlen(line)];
    }
    Input *input = input_from_memory("t.txt", bytes, count * strlen(line), &error);
    TextReader *reader = text_open(input, &error);
    size_t same = 0;
    for (char *got = NULL; text_next_line(reader, &got, &error) && got;) {
        same += strcmp(got, "µx") == 0;
    }
    ck_assert_uint_eq(same, count);
    ck_assert_int_eq(text_line_number(reader), count);
    ck_assert_double_eq(text_progress(reader), 1);
    text_close(reader);
    input_close(input);
    free(bytes);
}
END_TEST

START_TEST(blank_lines_count_and_the_last_needs_no_ending)
{
    Input *input = input_from_memory("t.txt", BYTES("a\n\nb"), &error);
    TextReader *reader = text_open(input, &error);
    const char *expected[] = {"a", "", "b", NULL, NULL};
    for (int i = 0; i < COUNT(expected); i++) {
        char *line = NULL;
        ck_assert(text_next_line(reader, &line, &error));
        ck_assert_pstr_eq(line, expected[i]);
    }
    text_close(reader);
    input_close(input);
}
END_TEST

START_TEST(an_endless_line_is_refused)
{
    size_t size = 2 * (size_t)LIMIT_LINE_BYTES;
    char *bytes = memset(malloc(size), 'a', size);
    Input *input = input_from_memory("t.txt", bytes, size, &error);
    TextReader *reader = text_open(input, &error);
    char *line = NULL;
    ck_assert(!text_next_line(reader, &line, &error));
    assert_contains(error.text, "t.txt:1: the line is over the limit");
    ck_assert_ptr_null(text_read_all(input, size - 1, &error));
    assert_contains(error.text, "over the limit");
    text_close(reader);
    input_close(input);
    free(bytes);
}
END_TEST

START_TEST(a_peek_at_a_binary_file_is_empty)
{
    char start[16] = "?";
    Input *input = input_from_memory("t.zip", BYTES("PK\3\4\x14\0\0\0\x08\xE7\xA1\xF0"), &error);
    text_peek(input, start, sizeof start);
    ck_assert_str_eq(start, "");
    input_close(input);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_spelling_gives_the_same_text, 0, COUNT(SPELLINGS));
    tcase_add_test(tests, surrogates_pair_up_or_are_replaced);
    tcase_add_test(tests, a_nul_is_refused_with_its_place);
    tcase_add_test(tests, characters_and_endings_survive_block_boundaries);
    tcase_add_test(tests, blank_lines_count_and_the_last_needs_no_ending);
    tcase_add_test(tests, an_endless_line_is_refused);
    tcase_add_test(tests, a_peek_at_a_binary_file_is_empty);
}
