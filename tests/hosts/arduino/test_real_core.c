/* The same sketches on the host and with Arduino's own core on a simulated AVR, which must agree.
 */

#include "hosts/running.h"

#include <stdlib.h>
#include <string.h>

#define SCENES_SKETCH SOURCE_DIR "/tests/hosts/arduino/Scenes.ino"
#define I2C "--chip aip16c22 --map scl=SCL,sda=SDA"
#define SPI "--chip vk0256c --map cs=10,wr=13,data=11"

static const char *const MCUS[] = {"uno", "atmega328p"};

static const struct {
    const char *input, *board;
    int status;
    const char *output, *finding; /* a part of each, from reading the core and avr-libc */
} SCENES[] = {
    {"f", I2C, 0, "1|?|7|    ? 7|", ""},        {"r", I2C, 0, "22.12|22.13|", ""},
    {"i", I2C, 0, "fffe|-25536|4464|", ""},     {"d", I2C, 0, "16|0|4|12|0|1|end", ""},
    {"cxyz", I2C, 0, "91|1|3|xyz|end", ""},     {"w", I2C, 0, "1|0|0|0|0|end", ""},
    {"b", I2C, 1, "0|end", "SCL ran at 1 MHz"}, {"m", I2C, 1, "", "interrupts are off"},
    {"s", SPI, 1, "off|", "the SPI is off"},    {"q", SPI, 1, "end", "SPISettings"},
};

START_TEST(the_output_and_the_traffic_are_the_same)
{
    char *outputs[COUNT(MCUS)];
    /* Serial.readString() gives up after a second, and a delay cut short still takes 4 us a ms. */
    char scene = *SCENES[_i].input;
    const char *duration = scene == 'c' ? "1.3s" : scene == 'd' ? "400ms" : "200ms";
    write_file("in", SCENES[_i].input);
    for (int i = 0; i < COUNT(MCUS); i++) {
        outputs[i] = strdup(run(SCENES[_i].status,
                                "%s --mcu %s --for %s --record run.jsonl --sketch '%s' <in",
                                SCENES[_i].board, MCUS[i], duration, SCENES_SKETCH));
        assert_contains(outputs[i], SCENES[_i].output);
        assert_contains(reported_text("findings"), SCENES[_i].finding);
        shell("segsim decode run.jsonl | sed 's/^ *[0-9.]* s  #/#/' >%s", MCUS[i]);
        ck_assert_int_eq(shell("grep -q '^#1 ' %s", MCUS[i]).status == 0,
                         strchr("wbsq", scene) != NULL);
    }
    ck_assert_str_eq(outputs[0], outputs[1]);
    must(shell("diff uno atmega328p"));
    free(outputs[0]);
    free(outputs[1]);
}
END_TEST

static const char *const TOO_EARLY[] = {
    "Wire.begin(); Wire.beginTransmission(0x3F); Wire.endTransmission();", "delay(1);"};

START_TEST(a_constructor_that_needs_init_hangs)
{
    must(shell("printf '#include <Wire.h>\\nstruct Lcd { Lcd() { %s } } lcd;\\n"
               "void setup() {}\\nvoid loop() {}\\n' >Early.ino",
               TOO_EARLY[_i]));
    for (int i = 0; i < COUNT(MCUS); i++) {
        run(1, I2C " --mcu %s --sketch Early.ino", MCUS[i]);
        assert_contains(reported_text("findings"), "hangs");
        assert_contains(reported_text("findings"), "constructor runs before");
    }
    run(0, I2C " --mcu esp32 --for 10ms --sketch Early.ino");
}
END_TEST

/* The sketch reads its board's own table, and is wired by a name that segsim's table resolves. */
static const char *const PARTS[][2] = {
    {"atmega2560", "cs=53,wr=A9,data=41"},
    {"atmega32u4", "cs=7,wr=A1,data=16"},
};

START_TEST(other_boards_have_their_own_pins_and_serial_ports)
{
    write_file("Pins.ino",
               "#ifdef USBCON\nconst int CS = 7, WR = A1, DATA = 16;\n"
               "#else\nconst int CS = 53, WR = A9, DATA = 41;\n#endif\n"
               "void setup() { Serial.begin(9600); while (!Serial); Serial.println(F_CPU);\n"
               "  digitalWrite(CS, 1); pinMode(CS, 1); pinMode(WR, 1); pinMode(DATA, 1);\n"
               "  digitalWrite(CS, 0); for (int i = 12; i >= 0; i--) { digitalWrite(WR, 0);\n"
               "    digitalWrite(DATA, 0x1407 >> i & 1); digitalWrite(WR, 1); }\n"
               "  digitalWrite(CS, 1); }\nvoid loop() {}\n");
    ck_assert_str_eq(
        run(0, "--chip vk0256c --mcu %s --map %s --freq 8MHz --for 50ms --sketch Pins.ino",
            PARTS[_i][0], PARTS[_i][1]),
        "8000000\n");
    assert_contains(reported_text("chips/0/ram"), "'E ?");
}
END_TEST

START_TEST(a_sketch_must_fit_its_part)
{
    write_file("Large.ino",
               "volatile char large[3000];\nvoid setup() { large[0] = 1; }\nvoid loop() {}\n");
    ShellResult result = shell("segsim run " I2C " --sketch Large.ino --mcu atmega328p");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "too large for this part");
}
END_TEST

START_TEST(what_is_missing_is_named)
{
    write_file("Empty.ino", "void setup() {}\nvoid loop() {}\n");
    assert_refused(shell("segsim run " I2C " --sketch Empty.ino --mcu atmega644"),
                   "no board with an atmega644");
    assert_refused(shell("SEGSIM_AVR_CORE=. segsim run " I2C " --sketch Empty.ino --mcu atmega8"),
                   "install arduino-core-avr");
    assert_refused(shell("segsim run --chip fzh1691 --map scl=27,sda=2 --sketch Empty.ino "
                         "--mcu atmega328p"),
                   "has no pin \"27\"");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_output_and_the_traffic_are_the_same, 0, COUNT(SCENES));
    tcase_add_loop_test(tests, a_constructor_that_needs_init_hangs, 0, COUNT(TOO_EARLY));
    tcase_add_loop_test(tests, other_boards_have_their_own_pins_and_serial_ports, 0, COUNT(PARTS));
    tcase_add_test(tests, a_sketch_must_fit_its_part);
    tcase_add_test(tests, what_is_missing_is_named);
}
