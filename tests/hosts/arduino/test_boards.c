/* The host's two boards, where no real core can be run beside them. The ESP32's results are from
 * reading arduino-esp32's Wire.cpp and SPI.cpp. */

#include "hosts/running.h"

#define I2C "--chip aip16c22 --map scl=SCL,sda=SDA"
#define SPI "--chip vk0256c --map cs=5,wr=SCK,data=MOSI,irq=7"

static const struct {
    const char *input, *options;
    int status;
    const char *output, *place, *reported;
} SCENES[] = {
    {"h", I2C " --mcu esp32", 0, "010\n", "chips/0/ram", "'?? 22 33 ??"},
    {"h", I2C " --mcu esp32", 0, "010\n", "remarks", "a write to 0x3F was never sent"},
    {"h", I2C, 0, "012\n", "chips/0/ram", "'11 22 33 ??"},
    {"h", "--chip aip16c22 --map scl=2,sda=3 --mcu uno", 0, "002\n", "remarks", "scl=19,sda=18"},
    {"f", I2C " --mcu esp32", 0, "21.5 70000\n", "remarks", "[]"},
    {"f", I2C, 0, "? 4464\n", "remarks", "use dtostrf()"},
    {"s", SPI " --mcu esp32", 1, "\n", "findings", "ran at 1 MHz"},
    {"s", "--chip vk0256c --map cs=5,wr=18,data=23 --mcu esp32", 1, "\n", "findings",
     "SPISettings"},
    {"t", SPI " --mcu esp32", 1, "", "findings", "still holds the lock"},
    {"i", SPI " --mcu esp32 --pin-time 1us", 0, "!!\n", "remarks", "[]"},
    {"i", SPI, 0, "\n", "remarks", "only interrupts 0 and 1"},
    {"p", I2C " --mcu uno", 0, "\n", "remarks", "an Uno has no pin 27"},
    {"p", I2C " --mcu esp32", 0, "\n", "remarks", "[]"},
    {"w", I2C, 1, "", "findings", "reset by its watchdog"},
    {"w", I2C, 1, "", "time_ns", "2280"},
};

START_TEST(each_board_has_its_own_limits)
{
    write_file("in", SCENES[_i].input);
    ck_assert_str_eq(run(SCENES[_i].status, "%s --for 400ms --sketch '%s' <in", SCENES[_i].options,
                         SOURCE_DIR "/tests/hosts/arduino/Limits.ino"),
                     SCENES[_i].output);
    assert_contains(reported_text(SCENES[_i].place), SCENES[_i].reported);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_board_has_its_own_limits, 0, COUNT(SCENES));
}
