#include "support/suite.h"
#include "traces/captures/loading.h"
#include "traces/captures/making.h"

#include <stdio.h>
#include <string.h>

static const char TRAFFIC[] = "S 7C+ 84+ 03+ P S 7C+ 80+ 00+ S 7D+ AF- P";

static Sampled *i2c_on(int scl, int sda)
{
    Sampled *sampled = sampled_new();
    sampled_i2c(sampled, scl, sda, TRAFFIC);
    return sampled;
}

static const char *channels(const Sampled *sampled, const char *names, Protocol protocol,
                            const char *map)
{
    save_vcd("c", sampled, names);
    const Loaded *loaded = try_load("c", protocol, map);
    return loaded->ok ? loaded->info.channels : loaded->error.text;
}

/* The traffic is on the second and third channels. */
static const char *const I2C_CHOICES[][3] = {
    {"CLKOE,SCL,SDA", NULL, "scl = SCL, sda = SDA, by their names"},
    {"scl_oe,PB2/SCL,i2c1_sda,CLK", NULL, "scl = PB2/SCL, sda = i2c1_sda, by their names"},
    {"CS,CLK,DIO", NULL, "scl = CLK, sda = DIO, by their names"},
    {"CLKOE,D1,D2", NULL, "scl = D1, sda = D2, by their edges"},
    {"CLK,D1,D2", NULL, "scl = D1, sda = D2, by their edges"},
    {"SCL0,SCL1,SDA1,SDA0", NULL, "scl = SCL1, sda = SDA1, by their edges"},
    {"D0,SCL,D2", NULL, "scl = SCL, by its name; sda = D2, by its edges"},
    {"D0,SDA,SCL", NULL,
     "scl = SCL, sda = SDA, by their names; but the edges look swapped, so try --map "
     "scl=SDA,sda=SCL"},
    {"D0,SDA,SCL", "scl=SDA,sda=SCL", "scl = SDA, sda = SCL, by --map"},
    {"D0,D1,D2", " SDA = d2 ", "sda = D2, by --map; scl = D1, by its edges"},
    {"a,b,c", "scl=1,sda=2", "scl = b, sda = c, by --map"},
    {"D4,D5,D6", "scl=5,sda=6", "scl = D5, sda = D6, by --map"},
    {"D1,D2,D3", "scl=0,sda=1", "scl = D1, sda = D2, by --map"},
    {"2,0,1", "scl=0,sda=1", "scl = 0, sda = 1, by --map"},
    {"D0,Channel 1,Channel 2", "scl=Chanel 1",
     "c: --map scl=Chanel 1: there is no such channel; did you mean \"Channel 1\"? The channels "
     "are D0, Channel 1, Channel 2"},
    {"a,b,c", "scl=3", "c: --map scl=3: there is no such channel. The channels are a, b, c"},
    {"a,b,c", "sck=b", "--map: the i2c bus has no pin \"sck\"; did you mean \"scl\"?"},
    {"a,b,c", "b", "--map: \"b\" is not PIN=CHANNEL, such as scl=D0"},
    {"a,b,c", "scl=b,scl=c", "--map names scl twice"},
    {"a,b,c", "scl=b,sda=1", "c: --map gives both scl and sda the channel b"},
    {"a,b,b", "scl=b", "c: --map scl=b could be b (index 1) or b (index 2)"},
    {"a,b,c", "scl=b[2]", "c: --map: b has 1 bit; name one, as in scl=b"},
};

START_TEST(i2c_channels_are_chosen_and_explained)
{
    ck_assert_str_eq(channels(i2c_on(1, 2), I2C_CHOICES[_i][0], PROTOCOL_I2C, I2C_CHOICES[_i][1]),
                     I2C_CHOICES[_i][2]);
}
END_TEST

START_TEST(clocks_and_a_trigger_do_not_mislead)
{
    Sampled *sampled = sampled_new();
    for (int i = 0; i < 20; i++) {
        sampled_put(sampled, 4, false);
        sampled_i2c(sampled, 3, 1, TRAFFIC);
        sampled_put(sampled, 4, true);
    }
    sampled_clock(sampled, 0, 1);
    sampled_clock(sampled, 2, 7 + (size_t)_i * 4);
    ck_assert_str_eq(channels(sampled, "a,b,c,d,e", PROTOCOL_I2C, NULL),
                     "scl = d, sda = b, by their edges");
}
END_TEST

START_TEST(traffic_is_found_long_after_a_busy_clock_starts)
{
    Sampled *sampled = sampled_new();
    while (sampled->count < 100000) {
        sampled_put(sampled, 1, true);
    }
    sampled_i2c(sampled, 2, 1, TRAFFIC);
    sampled_clock(sampled, 0, 1);
    ck_assert_str_eq(channels(sampled, "a,b,c", PROTOCOL_I2C, NULL),
                     "scl = c, sda = b, by their edges");
}
END_TEST

START_TEST(two_buses_need_a_map)
{
    Sampled *sampled = i2c_on(0, 1);
    sampled_i2c(sampled, 2, 3, "S 20+ 01+ P");
    ck_assert_str_eq(channels(sampled, "a,b,c,d", PROTOCOL_I2C, NULL),
                     "c: neither names nor edges show which channel is scl or sda of the i2c bus; "
                     "choose with --map scl=CHANNEL,sda=CHANNEL. The channels are a, b, c, d");
    ck_assert_str_eq(channels(sampled, "a,b,c,d", PROTOCOL_I2C, "scl=c"),
                     "scl = c, by --map; sda = d, by its edges");
}
END_TEST

START_TEST(a_silent_line_is_the_one_left)
{
    ck_assert_str_eq(channels(i2c_on(0, 5), "SCL,b", PROTOCOL_I2C, NULL),
                     "scl = SCL, by its name; sda = b, the one left");
}
END_TEST

START_TEST(moving_wires_are_picked_from_many)
{
    char names[512] = "";
    for (int i = 0; i < 64; i++) {
        snprintf(names + strlen(names), sizeof names - strlen(names), "GPIO%d,", i);
    }
    ck_assert_str_eq(channels(i2c_on(60, 21), names, PROTOCOL_I2C, NULL),
                     "scl = GPIO60, sda = GPIO21, by their edges");
}
END_TEST

/* The FZH1691 lets go of its ACK while the ninth clock is high, which looks like a STOP. */
START_TEST(the_two_wire_bus_is_found_despite_its_early_release)
{
    Sampled *sampled = sampled_new();
    for (int transfer = 0; transfer < 3; transfer++) {
        sampled_put(sampled, 0, false);
        for (int byte = 0; byte < 4; byte++) {
            sampled_i2c(sampled, 2, 0, "A4+");
            sampled_put(sampled, 0, true);
        }
    }
    sampled_clock(sampled, 1, 50);
    ck_assert_str_eq(channels(sampled, "a,b,c", PROTOCOL_TWO_WIRE, NULL),
                     "scl = c, sda = a, by their edges");
}
END_TEST

/* DATA, /CS, /RD and /WR, in that order. */
static const struct {
    const char *names;
    bool reads;
    const char *expected;
} FOUR_WIRE_CHOICES[] = {
    {"DATA,/CS,/RD,/WR", true, "cs = /CS, wr = /WR, rd = /RD, data = DATA, by their names"},
    {"lcdData,LCD_CS,RD_N,nWR", true,
     "cs = LCD_CS, wr = nWR, rd = RD_N, data = lcdData, by their names"},
    {"MOSI,CS#,MISO,SCK", false,
     "cs = CS#, wr = SCK, data = MOSI, by their names; no rd, so it is taken as high"},
    {"a,b,c,d", true, "cs = b, wr = d, rd = c, data = a, by their edges"},
    {"a,b,c,d,e", false, "cs = b, wr = d, data = a, by their edges; no rd, so it is taken as high"},
    {"DATA,CSB,D2,WR", true,
     "cs = CSB, wr = WR, data = DATA, by their names; rd = D2, by its edges"},
    {"WR,CS,RD,DATA", true,
     "cs = CS, wr = WR, rd = RD, data = DATA, by their names; but the edges look swapped, so try "
     "--map wr=DATA,data=WR"},
};

START_TEST(four_wire_channels_are_chosen_and_explained)
{
    const int pins[] = {1, 3, 2, 0};
    Sampled *sampled = sampled_new();
    sampled_frame(sampled, pins, "100000000010");
    sampled_frame(sampled, pins, "100000000110");
    sampled_frame(sampled, pins, "10100000000000000000000000000000000000000");
    sampled_frame(sampled, pins, FOUR_WIRE_CHOICES[_i].reads ? "110000100hlhl" : "1010001001010");
    sampled_clock(sampled, 4, 1);
    ck_assert_str_eq(channels(sampled, FOUR_WIRE_CHOICES[_i].names, PROTOCOL_FOUR_WIRE, NULL),
                     FOUR_WIRE_CHOICES[_i].expected);
}
END_TEST

START_TEST(frames_that_are_all_alike_are_no_oscillator)
{
    const int pins[] = {1, 3, 2, 0};
    Sampled *sampled = sampled_new();
    for (int i = 0; i < 20; i++) {
        sampled_frame(sampled, pins, "1010001001010");
    }
    sampled_clock(sampled, 4, 1 + 100 * _i);
    assert_contains(channels(sampled, "a,b,c,d,e", PROTOCOL_FOUR_WIRE, NULL),
                    "cs = b, wr = d, data = a");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, i2c_channels_are_chosen_and_explained, 0, COUNT(I2C_CHOICES));
    tcase_add_loop_test(tests, clocks_and_a_trigger_do_not_mislead, 0, 12);
    tcase_add_test(tests, traffic_is_found_long_after_a_busy_clock_starts);
    tcase_add_loop_test(tests, frames_that_are_all_alike_are_no_oscillator, 0, 3);
    tcase_add_test(tests, two_buses_need_a_map);
    tcase_add_test(tests, a_silent_line_is_the_one_left);
    tcase_add_test(tests, moving_wires_are_picked_from_many);
    tcase_add_test(tests, the_two_wire_bus_is_found_despite_its_early_release);
    tcase_add_loop_test(tests, four_wire_channels_are_chosen_and_explained, 0,
                        COUNT(FOUR_WIRE_CHOICES));
}
