#include "support/shell.h"
#include "support/suite.h"
#include "traces/captures/loading.h"

#define LOGIC1 "Time [s], Analyzer Name, Decoded Protocol Result\n"
#define WRITE1 "0.001,I2C,Setup Write to [0x7C] + ACK\n"
#define LOGIC2 "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n"
#define WRITE2                                                                                     \
    "\"I2C\",\"start\",0.001,4e-08,,,,\n\"I2C\",\"address\",0.00101,8e-05,true,0x3E,false,\n"

static const char *const EXPORTS[][2] = {
    {LOGIC1 WRITE1 "0.0011,I2C,0x80 + ACK\n\n1.4 ms pause\nread it back\n"
                   "0.002,I2C,Setup Read to [0x7D] + ACK\n0.0021,I2C,0xAF + NAK 7\n",
     "S 7C+ 80+ P S 7D+ AF- P"},
    {LOGIC1 "0.0005,I2C,0x11 + ACK\n0.001,I2C,Setup Write to [| (0x7C)] + NAK\n"
            "0.0011,Async Serial,0x41\n0.0012,I2C,0b  1000  0100 + ACK\n0.0013,I2C,43 + ACK\n"
            "0.0014,I2C,+ (0x2B) + ACK\n",
     "S 7C- 84+ 2B+ 2B+ P"},
    /* Faster than the edges can be drawn. */
    {"Notes\nTIME [S];ANALYZER NAME;DECODED PROTOCOL RESULT\n-0,001;I2C;SETUP WRITE TO [0X7C] + "
     "ACK\n"
     "-0,001;I2C;0XEA + ACK\n-0,000999;I2C;SETUP WRITE TO [0X7C] + ACK\n",
     "S 7C+ EA+ P S 7C+ P"},
    {LOGIC2 WRITE2
     "\"I2C\",\"data\",0.0011,8e-05,true,,,0x80\n\"I2C\",\"start\",0.0012,4e-08,,,,\n"
     "\"I2C\",\"address\",0.00121,8e-05,true,0x3E,true,\n"
     "\"I2C\",\"data\",0.0013,8e-05,false,,,0xAF\n\"I2C\",\"stop\",0.0014,4e-08,,,,\n",
     "S 7C+ 80+ S 7D+ AF- P"},
    {"name,type,start_time,duration,data,read,address,ack\nLCD,stop,0,0\nLCD,start,0.1,0\n"
     "LCD,address,0.1,0,,FALSE,62,TRUE\nAsync Serial,data,0.05,0,0x41\nSPI,result,0.1,0\nA remark\n"
     "LCD,data,0.2,0,132,,,TRUE\n",
     "S 7C+ 84+"},
    {"name,type,start_time,duration,ack,address,read\nI2C,address,0.1,0,false,0x3F,false\nI2C,stop,"
     "0.2,0\n",
     "S 7E- P"},
};

START_TEST(the_traffic_is_rebuilt_with_its_answers)
{
    const Loaded *loaded = load_text(EXPORTS[_i][0], NULL);
    ck_assert_str_eq(i2c_of(loaded), EXPORTS[_i][1]);
    ck_assert(loaded->info.decoded);
    for (size_t i = 0; i < loaded->count; i++) {
        SimTime before = i > 0 ? loaded->changes[i - 1].time : 0;
        ck_assert_int_ge(loaded->changes[i].time - before, 400 * TIME_NS);
    }
}
END_TEST

START_TEST(a_transfer_starts_at_its_rows_time)
{
    const Loaded *loaded = load_text(LOGIC1 WRITE1 "2.5,I2C,Setup Write to [0x7C] + ACK\n", NULL);
    ck_assert_int_eq(loaded->changes[0].time, TIME_MS);
    ck_assert_int_eq(loaded->changes[loaded->count / 2].time, 2500 * TIME_MS);
}
END_TEST

static const char *const REFUSALS[][2] = {
    {LOGIC1 WRITE1 "0.002,I2C,0x1FF + ACK\n", "capture:3: \"0x1ff\" is not a byte"},
    {LOGIC1 WRITE1 "0.002,I2C,f + ACK\n", "set the analyser to hexadecimal"},
    {LOGIC1 WRITE1 "0.002,I2C,0xEA\n", "capture:3: \"0xEA\" is not an I2C result"},
    {LOGIC1 WRITE1 "0.002\n", "capture:3: the row lacks an I2C result"},
    {LOGIC1 WRITE1 "x.002,I2C,0xEA + ACK\n", "capture:3: \"x.002\" is not a time"},
    {LOGIC1 "0,001,I2C,Setup Write to [0x7C] + ACK\n", "capture:2"},
    {LOGIC1 "0.001,I2C,Setup Read to [0x3E] + ACK\n", "8-bit, read/write bit included"},
    {LOGIC1 WRITE1 "0.002,Sensor,Setup Write to [0xE0] + ACK\n", "both \"I2C\" and \"Sensor\""},
    {LOGIC1 "0.001,SPI,MOSI: 0x12\n", "no I2C traffic"},
    {LOGIC2 WRITE2 "I2C,data,0.002,0,yes,,,0x80\n", "capture:4: \"yes\" is not true or false"},
    {LOGIC2 WRITE2 "I2C,dat,0.002,0,true,,,0x80\n", "capture:4: \"dat\" is not a type"},
    {LOGIC2 WRITE2 "I2C,data,0.002,0,true\n", "capture:4: the row lacks a byte"},
    {LOGIC2 "I2C,address,0.1,0,true,0xE0,false,\n", "is not a 7-bit address"},
    {"name,type,start_time,duration,data\n", "no \"ack\" column"},
    {"name,type,start_time,duration,mosi\n", "holds decoded SPI, and the chip has a two-wire bus"},
};

START_TEST(a_row_that_looks_like_data_must_parse)
{
    assert_contains(refusal_of_text(REFUSALS[_i][0], NULL), REFUSALS[_i][1]);
}
END_TEST

START_TEST(it_is_no_use_to_a_four_wire_chip)
{
    write_file("capture", LOGIC1 WRITE1);
    const Loaded *loaded = try_load("capture", PROTOCOL_FOUR_WIRE, NULL);
    ck_assert(!loaded->ok);
    assert_contains(loaded->error.text, "holds decoded I2C");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_traffic_is_rebuilt_with_its_answers, 0, COUNT(EXPORTS));
    tcase_add_test(tests, a_transfer_starts_at_its_rows_time);
    tcase_add_loop_test(tests, a_row_that_looks_like_data_must_parse, 0, COUNT(REFUSALS));
    tcase_add_test(tests, it_is_no_use_to_a_four_wire_chip);
}
