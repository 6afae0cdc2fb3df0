#include "support/shell.h"
#include "support/suite.h"
#include "traces/captures/loading.h"
#include "traces/captures/making.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *name;
    const char *bytes;
    size_t size;
    const char *advice;
} STRANGERS[] = {
    {"a.vcd", BYTES(""), "a.vcd: is empty"},
    {"a.vcd", BYTES(" \r\n\r\n"), "a.vcd: is empty"},
    {"a.sr", BYTES("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"), "is not a kind of file that segsim reads"},
    {"a.csv", BYTES("Dear all,\nthe display is blank.\n"), "is not a kind of file"},
    {"a.csv", BYTES("Time [s],SCL,SDA\n0.0,1,1\n\0\0\0"), "byte 25 is a NUL"},
    {"a.bin", BYTES("<SALEAE>\0\0\0\0\0\0\0\0"), "Saleae binary export"},
    {"a.LogicData", BYTES("\x7F\1\0\0\xF3\xA0"), "Options > Export Data"},
    {"a", BYTES("\x7F\1\1\0\nData save2\1\0\xF0"), "Logic 1 session"},
    {"a.kvdat", BYTES("<?xml version=\"1.0\"?>\n<settings>\n</settings>\n"), "KingstVIS"},
    {"a.vcd.gz", BYTES("\x1F\x8B\x08\0\0\0\0\0\xE3"), "unpack it first"},
    {"a.txt", BYTES("Time [s],Packet ID,Type,Identifier\n0.1,0,DATA,0x80\n"), "list of packets"},
    {"a.csv", BYTES("Id,Time[ns],1:I2C: Address/Data\n1,1500.00,Start\n"), "DSView's list"},
};

START_TEST(a_file_that_we_do_not_read_gets_advice)
{
    write_bytes(STRANGERS[_i].name, STRANGERS[_i].bytes, STRANGERS[_i].size);
    assert_contains(refusal_of(STRANGERS[_i].name, NULL), STRANGERS[_i].advice);
}
END_TEST

START_TEST(other_zip_files_are_told_apart)
{
    save_zip("a.sr", (ZipMember[]){{"header", "[version]\n"}, {"L-0/0", "\xFF"}, {0}});
    assert_contains(refusal_of("a.sr", NULL), "DSView");
    save_zip("b.sr", (ZipMember[]){{"readme", "hello"}, {0}});
    assert_contains(refusal_of("b.sr", NULL), "is not a kind of file");
}
END_TEST

START_TEST(the_content_counts_and_not_the_name)
{
    write_file("a.dsl", "Time [s],SCL,SDA\n0,1,1\n");
    ck_assert_str_eq(load("a.dsl", PROTOCOL_I2C, NULL)->info.format, "CSV of pin levels");
}
END_TEST

START_TEST(utf16_reads_like_the_clean_file)
{
    Sampled *sampled = sampled_new();
    sampled_i2c(sampled, 0, 1, "S 7C+ 84+ P");
    save_vcd("clean", sampled, "scl,sda");
    ck_assert_int_eq(shell("sed 's/$/\\r/' clean | iconv -f UTF-8 -t UTF-16 > wide").status, 0);
    ck_assert_str_eq(i2c_of(load("wide", PROTOCOL_I2C, NULL)), "S 7C+ 84+ P");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_file_that_we_do_not_read_gets_advice, 0, COUNT(STRANGERS));
    tcase_add_test(tests, other_zip_files_are_told_apart);
    tcase_add_test(tests, the_content_counts_and_not_the_name);
    tcase_add_test(tests, utf16_reads_like_the_clean_file);
}
