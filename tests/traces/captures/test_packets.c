/* Lists of I2C packets, and tables of SPI words. */

#include "support/report.h"
#include "traces/captures/loading.h"

#define LIST "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"

static const char *const LISTS[][3] = {
    {LIST
     "0.1,0,0x48,0x00,Write,ACK\n0.1001,0,0x48,0xFF,Write,ACK,,\n0.2,1,0x49,0x01,Read,NAK,1,1\n"
     "a remark\n0.3,2,0x49,0x02,Read,ACK\n0.3001,3,0x49,0x03,Read,NAK\n",
     "S 48+ 00+ FF+ P S 49+ 01- P S 49+ 02+ P S 49+ 03- P", "8-bit, as they end in the read bit"},
    {LIST "0.1,,0x25,,Write,NAK\n0.2,0,0x24,0x10,Write,ACK\n0.2002,0,0x24,0x7F,Read,ACK\n"
          "0.2003,0,0x24,0x80,Read,NAK\n0.3,1,36,17,Write,Missing ACK/NAK\n",
     "S 4A- P S 48+ 10+ P S 49+ 7F+ 80- P S 48+ 11+ P",
     "7-bit, as they do not end in the read bit"},
    /* Logic 1's "read/write bit set as 0". */
    {LIST "0.1,0,0x7C,0x80,Write,ACK\n0.2,1,0x7C,0x12,Read,NAK\n", "S 7C+ 80+ P S 7D+ 12- P",
     "8-bit, as some are too high"},
    /* A host that carries on with nobody there, and then one that tries again. */
    {LIST "0.1,,0x3F,,Write,NAK\n0.1001,0,0x3F,0x80,Write,NAK\n0.1002,0,0x3F,0x01,Write,NAK\n"
          "0.2,,0x3F,,Read,NAK\n0.2001,1,0x3F,0xFF,Read,NAK\n"
          "0.3,,0x3F,,Write,NAK\n0.3002,3,0x3F,0x8C,Write,ACK\n",
     "S 7E- 80- 01- P S 7F- FF- P S 7E- P S 7E+ 8C+ P", "7-bit"},
    /* An ID that never changes. The address takes a byte's time. */
    {LIST "0.1,0,0xA0,1,Write,ACK\n0.10009,0,0xA0,2,Write,ACK\n0.10028,0,0xA0,3,Write,ACK\n",
     "S A0+ 01+ 02+ P S A0+ 03+ P", "pauses part the transfers"},
    {"Time [s],Packet "
     "ID,Address,Data,Read/Write,ACK\n0.1,1,7C,80,Write,ACK\n0.2,2,7C,10,Write,NAK\n",
     "S 7C+ 80+ P S 7C+ 10- P", "8-bit"},
    {"Time[s],Packet ID,Address,Read/Write,Data\n0.1,1,0x7C,Write,0x84 0x03\n0.2,2,0x7D,Read,0x01  "
     "0x02\n",
     "S 7C+ 84+ 03+ P S 7D+ 01+ 02- P", "8-bit"},
};

START_TEST(a_list_of_packets_is_rebuilt)
{
    const Loaded *loaded = load_text(LISTS[_i][0], NULL);
    ck_assert_str_eq(i2c_of(loaded), LISTS[_i][1]);
    assert_contains(loaded->info.channels, LISTS[_i][2]);
}
END_TEST

/* Writes alone, to an even address, suit both forms. */
static const char *const FORMS[][4] = {
    {"0x38", "--chip ht16c21", "7-bit, as that gives a display's address", "\"address\": 56,"},
    {"0x70", "--chip ht16c21", "8-bit, as that gives a display's address", "\"address\": 56,"},
    {"0x3E", "", "7-bit, as that gives a display's address", "\"address\": 62,"},
    {"0x20", "", "nothing here settles it", "\"address\": 16,"},
};

START_TEST(the_chip_settles_the_form_of_its_address)
{
    write_file("head", LIST);
    ShellResult result =
        shell("(cat head; echo 0.1,0,%s,0x84,Write,ACK) | segsim decode - --json %s", FORMS[_i][0],
              FORMS[_i][1]);
    assert_contains(result.err, FORMS[_i][2]);
    assert_contains(result.out, FORMS[_i][3]);
}
END_TEST

/* Logic 1 lists refused addresses just as Logic 2 does. */
START_TEST(a_refused_address_may_have_either_form)
{
    write_file("c", _i ? LIST "0.1,,0x7C,,Write,NAK\n" : LIST "0.1,,0x3E,,Write,NAK\n");
    ShellResult result = shell("segsim decode c --json --chip aip16c23");
    assert_contains(result.out, "\"address\": 62,");
    assert_contains(result.err, _i ? "8-bit, as that gives" : "7-bit, as that gives");
}
END_TEST

#define TABLE "name,type,start_time,duration,\"mosi\",\"miso\"\n"

/* 100 00000001 0 00000011 0 and padding, then 101 000010 1000 0101 and more padding. */
static const char *const SPI[] = {
    TABLE
    "SPI,result,0.01,0,0x55,0x00\nSPI,disable,0.02,0,,\n\"SPI\",\"enable\",0.1,0,,\n"
    "SPI,result,0.1001,0,0x80,0x00\nSPI,result,0.1002,0,0x20,0x00\nSPI,result,0.1003,0,0x30,0x00\n"
    "SPI,disable,0.1004,0,,\nAsync Serial,data,0.15,0\nSPI,enable,0.2,0,,\n"
    "SPI,result,0.2001,0,0xA1,0x00\nSPI,result,0.2002,0,0x42,0x00\nSPI,result,0.2003,0,0x80,0x00\n"
    "SPI,disable,0.2004,0,,\n",
    "Time [s],Packet ID,MOSI,MISO\n1e-1,0,0x802,\n0.1001,0,0x030,\n0.2,1,0xA14,\n0.2001,1,0x280,\n",
};

START_TEST(spi_words_reach_a_four_wire_chip)
{
    write_file("c.csv", SPI[_i]);
    replay("c.csv --chip vk0256c", 0);
    assert_reported("transfers", "2");
    assert_reported("chips/0/display", "true");
    assert_contains(reported_text("chips/0/ram"), "'? ? 1 A 0 ? ");
}
END_TEST

static const char *const REFUSALS[][2] = {
    {LIST "0.1,0,0x7C,0x80,Write,maybe\n", "c:2: \"maybe\" is not ACK or NAK"},
    {LIST "0.1,0,0x7C,0x80\n", "c:2: the row lacks Read or Write"},
    {LIST "0.1,0,0x7C,0x80,Retry,ACK\n", "c:2: \"Retry\" is not Read or Write"},
    {LIST "#VALUE!,0,0x7C,0x80,Write,ACK\n", "c:2: \"#VALUE!\" is not a time"},
    {LIST "0.1,0,0xA1,1,Write,ACK\n", "is not a 7-bit address"},
    {LIST "0.1,0,0x7C,,Write,ACK\n0.1001,0,0x7C,,Write,ACK\n", "c:2: the row lacks its data"},
    {LIST "0.1,0,0x7C,0x80,Write,ACK\n0.1001,0,0x7C,,Write,ACK\n", "c:3: the row lacks its data"},
    {"Time[s],Packet ID,Address,Read/Write,Data\n0.1,1,0x7C,Write,\n", "neither data nor ACKs"},
    {"Time [s],Packet ID,Data,Read/Write\n", "no \"address\" column"},
    {TABLE "SPI,result,0.1,0,0x80,0x00\n", "does not show where each frame starts"},
    {"Time [s],Packet ID,MOSI,MISO\n0.1,0,0x80,\n0.2,1,0x80,\n0.3,,0x80,\n", "c:4: this SPI table"},
    {"0.1,0,0x80,0x00\n0.2,,0x20,0x00\n", "lacks its heading"},
    {TABLE "SPI,enable,0.1,0\nSPI,error,0.1,0\n", "c:3: the analyser could not decode"},
};

START_TEST(a_table_that_cannot_be_trusted_is_refused)
{
    write_file("c", REFUSALS[_i][0]);
    assert_refused(shell("segsim replay c"), REFUSALS[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_list_of_packets_is_rebuilt, 0, COUNT(LISTS));
    tcase_add_loop_test(tests, the_chip_settles_the_form_of_its_address, 0, COUNT(FORMS));
    tcase_add_loop_test(tests, a_refused_address_may_have_either_form, 0, 2);
    tcase_add_loop_test(tests, spi_words_reach_a_four_wire_chip, 0, COUNT(SPI));
    tcase_add_loop_test(tests, a_table_that_cannot_be_trusted_is_refused, 0, COUNT(REFUSALS));
}
