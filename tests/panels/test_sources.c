#include "panels/loading.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#define DIGIT "1a=0,0 1b=1,0 1c=2,0 1d=3,0 1e=0,1 1f=1,1 1g=2,1 DP1=3,1 "
#define BARRED "| Pin | COM1 | COM2 | COM3 | COM4 |\n|:-:|---|---|---|---|\n"

static Error error;

static const Panel *load(const char *path, PanelHints hints)
{
    static Panel *panel;
    panel_free(panel);
    return panel = panel_load_with(path, NULL, &hints, NULL, NULL, &error);
}

/* Each of these is the same glass. */
static const char *const FORMS[] = {
    BARRED "| 1 | 1A | 1B | 1C | 1D |\n| 2 | 1E | 1F | 1G | DP1 |\n",
    "# Meter\n\nIt has digits, points, and so on.\n\n| MCU | LCD |\n|--|--|\n| P0.1 | COM1 |\n| "
    "P0.2 "
    "| COM2 |\n\n" BARRED "| **1** | `1A` | 1B | 1C | 1D |\n\nThe rest:\n\n" BARRED
    "| 2 | 1E | 1F | 1G | DP1 |\n\n| Part | Price |\n|--|--|\n| Glass | 2 |\n",
    "PIN | 1 | 2\n--- | --- | ---\nCOM1 | 1A | 1E\nCOM2 | 1B | 1F\nCOM3 | 1C | 1G\nCOM4 | 1D | DP1",
    "// +------+----+-----+\n// |      | S0 | S1  |\n// +------+----+-----+\n// | COM0 | 1A | 1E  "
    "|\n"
    "// | COM1 | 1B | 1F  |\n// | COM2 | 1C | 1G  |\n// | COM3 | 1D | DP1 |\n",
    "┌─┬─┐\n│PIN│COM1│COM2│COM3│COM4│\n├─┼─┤\n│1│1A│1B│1C│1D│\n│2│1E│1F│1G│DP1│\n└─┴─┘\n",
    "The pins of model 12\n\nPIN 1 2\nCOM1 1A 1E\nCOM2 1B 1F\nCOM3 1C 1G\nCOM4 1D DP1\nSeen from "
    "the front.\n",
    "PIN No.  1     2     3     4     5    6\n-------  ----  ----\n"
    "COM1     COM1                    1A   1E\nCOM2           COM2              1B   1F\n"
    "COM3                 COM3        1C   1G\nCOM4                       COM4  1D   DP1\n",
    "PIN 1 2 3 4 5 6\nCOM1 COM1 1A 1E\nCOM2 COM2 1B 1F\nCOM3 COM3 1C 1G\nCOM4 COM4 1D DP1\n",
    "PIN COM1 COM2 COM3 COM4\n1 COM1\n2 COM2\n3 COM3\n4 COM4\n5 1A 1B 1C 1D\n6 1E 1F 1G DP1\n",
    " * COM0 COM1 COM2 COM3\n * SEG 0 1A 1B 1C 1D\n\n * SEG 1 1E 1F 1G DP1\n",
    BARRED "|1|1A|1B|1C|1D|\n|2|1E|1F|1G|DP1|\n\n _ 1A _\n|      |\n1F     1B\n|_ 1G _|\n\nA 9 is "
           "1A 1B 1C 1D "
           "1F and 1G and a 0 is 1A 1B 1C 1D 1E and 1F on COM1 to COM4\n",
    "     | COM0 COM1 COM2 COM3\n-----+-----\nSEG0 | 1A   1B   1C   1D\nSEG1 | 1E   1F   1G   "
    "DP1\n",
    "Output,COM0,COM1,COM2,COM3,Address,LCD "
    "pin\nSEG0,1A,1B,1C,1D,00H,9\nSEG1,1E,1F,1G,DP1,01H,10\n",
    "PIN 1\nCOM1 1A\nCOM2 1B\nCOM3 1C\nCOM4 1D\nPIN 2\nCOM1 1E\nCOM2 1F\nCOM3 1G\nCOM4 DP1\n",
    "ＰＩＮ，１，２\nＣＯＭ１，１Ａ，１Ｅ\nCOM2，1B,1F\nCOM3,1C,1G\nCOM4，1D，ＤＰ１\n",
    "引脚,1,2,备注\nCOM1,1A,1E,左，右\nCOM2,1B,1F,\nCOM3,1C,1G,\nCOM4,1D,DP1,\n",
    "PIN,COM1,COM2,COM3,COM4,RAM address\n1,1E,1F,1G,DP1,1\n2,1A,1B,1C,1D,0\n",
    "Address,0x01,0x00\nPIN,1,2\nCOM1,1E,1A\nCOM2,1F,1B\nCOM3,1G,1C\nCOM4,DP1,1D\n",
    "Addr,COM3,COM2,COM1,COM0\n00H,1D,1C,1B,1A\n01H,DP1,1G,1F,1E\n",
    "Out,COM3,COM2,COM1,COM0,Out,COM3,COM2,COM1,COM0,Address\nSEG1,DP1,1G,1F,1E,SEG0,1D,1C,1B,1A,"
    "00H"
    "\n,D7,D6,D5,D4,,D3,D2,D1,D0,Data\n",
    "Address,D7,D6,D5,D4,D3,D2,D1,D0\n0x00,DP1,1G,1F,1E,1D,1C,1B,1A\n",
    "Address,0,1\nbit0,1A,1E\nbit1,1B,1F\nbit2,1C,1G\nbit3,1D,DP1\n",
    ",D3,D2,D1,D0\n,COM3,COM2,COM1,COM0\nSEG0,1D,1C,1B,1A\nSEG1,DP1,1G,1F,1E\n",
};

START_TEST(a_table_comes_in_many_forms)
{
    ck_assert_str_eq(wiring_of(panel_from(FORMS[_i], NULL)), DIGIT);
}
END_TEST

/* From the datasheets' RAM maps. */
static const char *const ADDRESSES[][3] = {
    {"PIN,COM0,COM1,Address\n1,X,,31\n2,,Y,9\n", "ht1621", "Y=1,9 X=0,31 "},
    {"PIN,COM0,COM1,Address\n1,X,,1F\n2,,Y,10\n", "ht1621", "Y=1,16 X=0,31 "},
    {"PIN,COM0,COM1,Address\n1,X,,09H\n2,,Y,10H\n", "ht1621", "X=0,9 Y=1,10 "},
    {"PIN,COM0,COM1,Address\n1,X,,000101\n2,,Y,000110\n", "ht1621", "X=0,5 Y=1,6 "},
    {"PIN,COM0,COM1,Address\n1,X,,3\n2,,Y,\n", "aip16c22", "X=0,6 Y=1,7 "},
    {"PIN,COM0,COM7,Address\n1,X,,0\n2,,Y,1\n", "aip16c23", "X=0,4 Y=7,5 "},
    {"     COM7 COM4       COM3 COM0\n     D3   D0   Addr  D3   D0   Addr\nSEG0 X    --   3     -- "
     "  Y "
     "   2\n",
     "vk0256c", "Y=0,1 X=7,1 "},
    {"Address,D3,D2,D1,D0\n2,X,,,Y\n", "aip31729", "X=0,2 Y=3,2 "},
    {"Address,D7,D4,D0\n2,X,Y,Z\n", "aip16c22", "Z=0,4 Y=0,5 X=3,5 "},
};

START_TEST(addresses_give_the_true_wiring)
{
    const Panel *panel = panel_from(ADDRESSES[_i][0], ADDRESSES[_i][1]);
    ck_assert_str_eq(wiring_of(panel), ADDRESSES[_i][2]);
    assert_contains(panel->note, "Wired by its addresses");
}
END_TEST

static const char *const REFUSALS[][2] = {
    {"PIN 1 2 3\nCOM1 1A 1E 2A\nCOM2 1B 2B\n", "panel:3: this row has 3 cells and another 4"},
    {"PIN,COM0,COM1,Address\n1,X,,soon\n2,,Y,1\n", "panel:2: \"soon\" stands among the addresses"},
    {"PIN,COM0,COM1,Address\n1,X,,\n2,,Y,1\n", "panel:2: \"X\" has no address"},
    {"PIN,COM0,COM1,Address\n1,X,,40\n2,,Y,1\n", "address 40, where the HT1621 has no pixel"},
    {"Address,D7,D0\n0,X,Y\n", "has 8 bits at an address, and the HT1621 has 4"},
    {BARRED "|1|1A|1B|1C|1D|\n|2|1E|1F|1G|\n\n" BARRED "|1|1A|1B|1C|1D|\n|2|1E|1F|1G|\n",
     "--sheet"},
    {"", "neither a JSON panel nor a pin table"},
    {"PIN,COM0,COM1\n1,1A,1B\n#REF!,1C,1D\n", "panel:3: \"#REF!\" stands among"},
    {"%PDF-1.7", "paste its pin table"},
};

START_TEST(what_is_unclear_is_refused)
{
    assert_contains(refusal_of(REFUSALS[_i][0], "ht1621"), REFUSALS[_i][1]);
}
END_TEST

static const char *const ENCODED[][2] = {
    {"GBK", "电池"},      {"GBK", "℃"},          {"GBK", "侩痘伯胯"}, {"GBK", "欢迎使用"},
    {"BIG5", "電池"},     {"BIG5", "溫度"},      {"CP932", "電池"},   {"CP932", "アラーム"},
    {"EUC-KR", "배터리"}, {"CP1251", "батарея"}, {"CP1252", "°C"},    {"CP1252", "Crème"},
    {"UTF-16", "电池"},   {"GBK", "剑伶琳够°C"},
};

START_TEST(legacy_encodings_are_detected)
{
    shell("printf 'PIN,1\\nCOM1,%s\\n' | iconv -f UTF-8 -t %s >t.csv", ENCODED[_i][1],
          ENCODED[_i][0]);
    ck_assert_str_eq(load("t.csv", (PanelHints){0})->segments[0].name, ENCODED[_i][1]);
    ck_assert_str_eq(load("t.csv", (PanelHints){.encoding = ENCODED[_i][0]})->segments[0].name,
                     ENCODED[_i][1]);
    ck_assert(!load("t.csv", (PanelHints){.encoding = "no such"}));
}
END_TEST

#define FOURTEEN                                                                                   \
    "PIN,1,2,3,4,5,6,7,8,9,10,11,12,13,14\nCOM1,1A,1B,1C,1D,1E,1F,1G,1H,1I,1J,1K,1L,1M,"

static const char *text_with(const Panel *panel, SegMask segs)
{
    static char text[MAX_PANEL_TEXT];
    ck_assert_msg(panel, "%s", error.text);
    panel_text(panel, &(Sight){.lit = {segs}}, text, sizeof text);
    return text;
}

START_TEST(the_user_states_an_unknown_lettering)
{
    write_file("t.csv", FOURTEEN "1N\n");
    ck_assert(!load("t.csv", (PanelHints){0}));
    assert_contains(error.text, "--lettering");
    /* A, H and M */
    SegMask lit = SEG_BIT(0) | SEG_BIT(7) | SEG_BIT(12);
    ck_assert_str_eq(text_with(load("t.csv", (PanelHints){.lettering = "J,K,G,H,I,L,M,N"}), lit),
                     "T");
    ck_assert_str_eq(text_with(load("t.csv", (PanelHints){.lettering = "abcdefjkghilmn"}), lit),
                     "T");
    ck_assert(!load("t.csv", (PanelHints){.lettering = "ABC"}));
    write_file("t.csv", FOURTEEN "\n");
    ck_assert_str_eq(wiring_of(load("t.csv", (PanelHints){.lettering = "GGHIJKLM"})) + 42,
                     "1g1=0,6 1g2=0,6 1h=0,7 1i=0,8 1j=0,9 1k=0,10 1l=0,11 1m=0,12 ");
}
END_TEST

START_TEST(two_letterings_are_known_by_their_pins)
{
    const Panel *panel =
        panel_from("PIN,COM0,COM1,COM2,COM3\n1,1D,1E,1F\n2,1L,1K,1J,1I\n3,,1C,1B,1A\n"
                   "4,1M,1N,1G,1H\n",
                   NULL);
    assert_contains(wiring_of(panel), "1l=0,1 1k=1,1 1g1=2,1 1h=3,1 ");
    assert_contains(wiring_of(panel), "1m=0,3 1g2=1,3 1j=2,3 1i=3,3 ");
    panel = panel_from(
        "PIN,COM0,COM1,COM2,COM3\n1,1I,1J,1K\n2,1H,1M,1L\n3,1G,1D,1A\n4,1F,1E,1C,1B\n", NULL);
    assert_contains(wiring_of(panel), "1e=0,0 1-ml=1,0 1f=2,0 1-bl=0,1 1g=1,1 1-tl=2,1 ");
}
END_TEST

static const char *const SLIPS[][2] = {
    {"18", "stroke b; is \"18\""},
    {"lB", "stroke b; is \"lB\""},
    {"1В", "stroke b"},
    {"1BX", "stroke b; is \"1BX\""},
    {"1V", "stroke b"},
    {"BAT", NULL},
    {"1.00E+01", "a spreadsheet may have made \"1.00E+01\" on line 3"},
    {"01/02/2026", "a spreadsheet may"},
    {"2-Jan", "a spreadsheet may"},
    {"1:00 AM", "a spreadsheet may"},
    {"46024", "a spreadsheet may"},
    {"0.0416666666666667", "a spreadsheet may"},
    {"1/100", NULL},
    {"0.01", NULL},
};

START_TEST(a_misspelt_stroke_is_warned_of)
{
    char table[128];
    snprintf(table, sizeof table, "PIN,1,2\nCOM1,1A,1E\nCOM2,%s,1F\nCOM3,1C,1G\nCOM4,1D,DP1\n",
             SLIPS[_i][0]);
    const char *note = panel_from(table, NULL)->note;
    ck_assert_int_eq(strncmp(note, "Warning", strlen("Warning")) == 0, SLIPS[_i][1] != NULL);
    assert_contains(note, SLIPS[_i][1] ? SLIPS[_i][1] : "");
}
END_TEST

#define SEEDS SOURCE_DIR "/tests/fuzz/seeds/workbook/"

START_TEST(spreadsheets_are_read)
{
    const char *file = _i ? SEEDS "table.ods" : SEEDS "table.xlsx";
    ck_assert_msg(load(file, (PanelHints){0}), "%s", error.text);
    ck_assert_str_eq(wiring_of(load(file, (PanelHints){0})), DIGIT);
    ck_assert_str_eq(wiring_of(load(file, (PanelHints){.sheet = "glass"})), DIGIT);
    ck_assert(!load(file, (PanelHints){.sheet = "1"}));
    assert_contains(error.text, "on the sheet \"Notes\"");
}
END_TEST

START_TEST(a_file_past_the_limit_is_refused)
{
    shell("head -c 5000000 /dev/zero | tr '\\0' ' ' >content.xml; python3 -m zipfile -c t.ods "
          "content.xml");
    ck_assert(!load("t.ods", (PanelHints){0}));
    assert_contains(error.text, "unpacks to more than the 4 MiB");
    ck_assert(!load("content.xml", (PanelHints){0}));
    assert_contains(error.text, "at most 4 MiB");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_table_comes_in_many_forms, 0, COUNT(FORMS));
    tcase_add_loop_test(tests, addresses_give_the_true_wiring, 0, COUNT(ADDRESSES));
    tcase_add_loop_test(tests, what_is_unclear_is_refused, 0, COUNT(REFUSALS));
    tcase_add_loop_test(tests, legacy_encodings_are_detected, 0, COUNT(ENCODED));
    tcase_add_test(tests, the_user_states_an_unknown_lettering);
    tcase_add_test(tests, two_letterings_are_known_by_their_pins);
    tcase_add_loop_test(tests, a_misspelt_stroke_is_warned_of, 0, COUNT(SLIPS));
    tcase_add_loop_test(tests, spreadsheets_are_read, 0, 2);
    tcase_add_test(tests, a_file_past_the_limit_is_refused);
}
