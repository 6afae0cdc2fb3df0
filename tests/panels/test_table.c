#include "panels/loading.h"
#include "support/suite.h"

#include <stdlib.h>

#define ROWS "COM1,1A,1E\nCOM2,1B,1F\nCOM3,1C,1G\nCOM4,1D,DP1\n"

#define DIAGONAL(com, a, b, c, d, blank)                                                           \
    "PIN,1,2,3,4,5,6\n" com "1," a "," blank ",,,1A,1E\n" com "2," blank "," b ",,,1B,1F\n" com    \
    "3,,," c ",,1C,1G\n" com "4,,,," d ",1D,DP1\n"

/* Each of these is the same glass. */
static const char *const SPELLINGS[] = {
    "PIN,1,2\n" ROWS,
    "PIN,5,6\n" ROWS,
    "PIN,5.0,6.0,Remarks\n" ROWS,
    ROWS "PIN,1,2\n",
    "Rev,2\nPIN,1,2\n" ROWS,
    "COM2,COM1,COM3,COM4,PIN,Notes\n1B,1A,1C,1D,1,left\n1F,1E,1G,DP1,2\n",
    ",SEG0,SEG1\n" ROWS,
    ",S1,S2\n" ROWS,
    "SEG,0,1\n" ROWS,
    "PIN,9,10\nSEG,0,1\n" ROWS,
    ",SEG0,SEG1\nPIN,9,10\n" ROWS,
    "Model 12, 1/4 duty, 1/3 bias\n\nPIN No.,1,2\n" ROWS "Note: viewed from the front, at noon\n",
    "pin;seg 0;seg 1\r\ncom0;1a;1e\r\ncom1;1b;1f\r\ncom2;1c;1g\r\ncom3;1d;DP1\r\n",
    ",PIN,1,2\n,COM4,D1,DP1\n,COM3,C1,G1\n,COM2,B1,F1\n,COM1,A1,E1\n",
    "PIN,COM1,COM2,COM3,COM4\n1,1A,1B,1C,1D\n2,1E,1F,1G,DP1\n",
    "Title\nRev,2\n,COM3,COM2,COM1,COM0\nSEG1,DP1,1G,1F,1E\nSEG0,1D,1C,1B,1A\nEnd\n",
    "PIN,1,2,3,4,5,6\nCOM1,COM1,-,/"
    ",,1A,1E\nCOM2,,COM2,,,1B,1F\nCOM3,,,COM3,NC,1C,1G\nCOM4,,,,COM4,1D,DP1\n",
    "1,2,3,4,5,6\n1A,COM1,,,,1E\n1B,,COM2,,,1F\n1C,,,COM3,,1G\n1D,,,,COM4,DP1\n",
    "PIN,COM1,COM2,COM3,COM4\n1,COM1\n2,,COM2\n3,1A,1B,1C,1D\n4,1E,1F,1G,DP1\n5,,,COM3\n6,,,,"
    "COM4\n",
    "PIN,1\nCOM1,1A\nCOM2,1B\nCOM3,1C\nCOM4,1D\n\nPIN,2\nCOM1,1E\nCOM2,1F\nCOM3,1G\nCOM4,DP1\n",
    "PIN,COM1,COM2,COM3,COM4,PIN,COM1,COM2,COM3,COM4\n1,1A,1B,1C,1D,2,1E,1F,1G,DP1\n",
    "COM\\SEG,0,1\n0,1A,1E\n1,1B,1F\n2,1C,1G\n3,1D,DP1\n",
    "PIN/COM,1,2,3,4\n1,1A,1B,1C,1D\n2,1E,1F,1G,DP1\n",
    DIAGONAL("COM", "C1", "C2", "C3", "C4", ""),
    DIAGONAL("C", "C1", "C2", "C3", "C4", ""),
    DIAGONAL("COM", "COM", "COM", "COM", "COM", "\uFF0D"),
    DIAGONAL("COM", "\u25CF", "\u25CF", "\u25CF", "\u25CF", "x"),
    DIAGONAL("COM", "X", "X", "X", "X", ""),
    DIAGONAL("COM", "COM1", "COM2", "COM3", "COM4", "*"),
    ",S0,S1\nC0,A1,E1\nC1,B1,F1\nC2,C1,G1\nC3,D1,DP1\n",
    ",C0,C1,C2,C3\nS0,A1,B1,C1,D1\nS1,E1,F1,G1,DP1\n",
    "PIN,1,2\nCOMA,1A,1E\nCOMB,1B,1F\nCOM C,1C,1G\nCOM-D,1D,DP1\n",
    "PIN,5,6\nCOM1 (pin 1),1A,1E\nCOM2 (pin 2),1B,1F\nCOM3(3),1C,1G\nCOM4*,1D,DP1\n",
    "PIN,1,2,3,4,5,6\nCOM1 (pin 1),,,,,1A,1E\nCOM2 (pin 2),,,,,1B,1F\nCOM3 (3),,,,,1C,1G\nCOM4 "
    "(4),,,,,1D,DP1\n",
    "PIN,COM1,COM2,COM3,COM4\n1*,1A,1B,1C,1D\n2 (note),1E,1F,1G,DP1\n",
    "1,2,PIN\n1A,1E,COM1\n1B,1F,COM2\n1C,1G,COM3\n1D,DP1,COM4\n",
    "PIN,1,2\nCOM1,1 A,1 E\nCOM2,1 B,1 F\nCOM3,1 C,1 G\nCOM4,1 D,DP1\n",
    "PIN,1,2\nCOM1,A,E\nCOM2,B,F\nCOM3,C,G\nCOM4,D,DP1\n",
};

START_TEST(makers_spell_one_table_in_many_ways)
{
    const Panel *panel = panel_from(SPELLINGS[_i], "aip16c22");
    ck_assert_str_eq(wiring_of(panel), "1a=0,0 1b=1,0 1c=2,0 1d=3,0 1e=0,1 1f=1,1 1g=2,1 DP1=3,1 ");
    ck_assert_int_eq(panel->parts[1].kind, PART_POINT);
    ck_assert(!panel->rating.known);
}
END_TEST

static const char *const NUMBERINGS[][4] = {
    {",SEG1,SEG5\nCOM0,X,Y\n", "aip16c22", "X=0,1 Y=0,5 ", "SEG1-5 are SEG1-5"},
    {",SEG0\nCOM0,\xB5g\n", "aip16c22", "µg=0,0 ", "Read as Windows-1252"},
    {"SEG,,7,8\nPIN,1,2,3\nCOM1,COM1,X,Y\n", "aip16c22", "X=0,7 Y=0,8 ", "SEG7-8 are SEG7-8"},
    {"COM1,X,NOTE\nPIN,1,2\n", "aip16c22", "X=0,0 NOTE=0,1 ", "pins 1-2 are SEG0-1"},
    {",SEG1,SEG5\nCOM1,X,Y\n", "aip16c22", "X=0,0 Y=0,4 ", "SEG1-5 are SEG0-4"},
    {",SEG8,SEG9\nCOM1,X,Y\n", "aip16c22", "X=0,8 Y=0,9 ", "COM1-1 in the table are COM0-0"},
    {"PIN,9,2,1\nCOM1,X,,Y\n", "aip16c22", "Y=0,0 X=0,2 ", "any left out, are SEG0-2"},
    {"PIN,1,2\nCOM1,X\nCOM8,,Y\n", "aip16c23", "X=0,4 Y=7,5 ", "pins 1-2 are SEG4-5"},
    {"PIN,1,2\nCOM1,X\nCOM8,,Y\n", "vk0256c", "X=0,0 Y=7,1 ", "COM1-8 in the table are COM0-7"},
};

START_TEST(the_note_says_how_pins_were_numbered)
{
    const Panel *panel = panel_from(NUMBERINGS[_i][0], NUMBERINGS[_i][1]);
    ck_assert_str_eq(wiring_of(panel), NUMBERINGS[_i][2]);
    assert_contains(panel->note, NUMBERINGS[_i][3]);
}
END_TEST

#define ONE_COM "PIN,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17\nCOM1,"

/* The cells, the segments to light, and what that reads as. */
static const char *const READINGS[][3] = {
    {ONE_COM "10BC,2ABC,P2", "10b 2a P2", "7.1"},
    {ONE_COM "1B/1C,'2A,B,C',1P", "1b 2a 1P", "1.7"},
    {ONE_COM "B1,C1,H1,B2,C2,T1,S2", "1b 1c H1 T1", "1. "},
    {ONE_COM "1B1C,2 ABC", "1b 2a", "17"},
    {ONE_COM "BC1,B2C2,B/C3,AGDE4,B4,C4,A5,B5,C5", "1b 2b 3b 4a 4b 5a 5b 5c", "11127"},
    {ONE_COM "1BC,AC1,DC2", "1b AC1", "1"},
    {"PIN,1,2\nCOM1,1BC,2BC\nCOM2,DP,DP\n", "1b 2b DP1", "1.1"},
    {"PIN,1,2,3,4,5\nCOM1,1BC,2BC,3BC,4BC,5BC\nCOM2,,P1,,P2", "1b 2b 3b 4b 5b P1 P2", "11.11.1"},
    {"PIN,1,2,3,4\nCOM1,1BC,2BC,3EF,3BC\nCOM2,,,P1", "1b 2b 3b P1", "11.1"},
    {"PIN,1,2,3\nCOM1,1BC,2BC,3BC\nCOM2,,P1,P2", "1b 2b 3b P1", "1.11"},
    {"PIN,1,2,3,4\nCOM1,1BC,2BC,3BC,4BC\nCOM2,P1,,,P2", "1b 2b 3b 4b P2", "11.11"},
    {ONE_COM "1BC,2BC,3BC,4BC,COL", "1b 2b 3b 4b COL", "11:11"},
    {ONE_COM "1BC,2BC,3BC,4BC,5BC,6BC,COL2,COL1", "1b 2b 3b 4b 5b 6b COL2", "1111:11"},
    {ONE_COM "1BC,2BC/COL,3BC/DP", "1b 2b 3b", "11:1."},
    {ONE_COM "1BC,24H,5A,km/h,DP7", "1b 24H 5A km/h DP7", "1"},
    {ONE_COM "1A,1B,1C,1D,1E,1F,1G1,1G2,1H,1I,1J,1K,1L,1M,1P", "1h 1j 1l 1P", "Y."},
    {ONE_COM "1A,1B,1C,1D,1E,1F,1G,1H/1K/1P,1J,1M,1N,1Q", "1h", "Y"},
    {ONE_COM "1A/1B/1M/1S,1C,1D,1E,1F,1G,1H,1K,1N,1P,1R,1T,1U", "1a1", "T"},
};

START_TEST(cells_become_digits_that_read_the_same_once_saved)
{
    const Panel *panel = panel_from(READINGS[_i][0], NULL);
    for (int pass = 0; pass < 2; pass++) {
        Sight sight = sight_of(panel, READINGS[_i][1]);
        char text[MAX_PANEL_TEXT];
        panel_text(panel, &sight, text, sizeof text);
        ck_assert_str_eq(text, READINGS[_i][2]);
        char *saved = json_of(panel);
        panel = panel_from(saved, NULL);
        free(saved);
    }
}
END_TEST

START_TEST(icons_are_laid_out_apart)
{
    const Panel *panel = panel_from(
        ONE_COM "BAT,ALARM,wifi,T1,T2,T10,a long label that wraps,and another of them,1BC,2BC",
        NULL);
    ck_assert_str_eq(panel->parts[panel_find_segment(panel, "bat")->part].text, "battery");
    for (size_t i = 0; i < panel->part_count; i++) {
        for (size_t k = 0; k < i; k++) {
            Frame one = panel->parts[i].frame;
            Frame other = panel->parts[k].frame;
            ck_assert(one.x >= other.x + other.width || other.x >= one.x + one.width ||
                      one.y >= other.y + other.height || other.y >= one.y + one.height);
        }
    }
}
END_TEST

static const char *const REFUSALS[][2] = {
    {"time,scl,sda\n0,1,1\n", "neither a JSON panel nor a pin table"},
    {",0,1\n0,1A,1B\n1,1C,1D\n", "headed COM0"},
    {ROWS, "panel:1: the pins have no headings"},
    {"PIN,1\n" ROWS, "panel:2: \"1E\" has no pin number above it"},
    {"PIN,1,2,3,4a\n" ROWS, "\"4a\" stands among the pin numbers"},
    {"PIN,1,1\n" ROWS, "pin 1 is given twice"},
    {"PIN,1,2\n" ROWS "COM4,X\n", "panel:6: COM4 has two rows"},
    {"PIN,1,2\n" ROWS "CON5,2A,2B\n", "panel:6: the row that starts with \"CON5\""},
    {"PIN,1,2\n" ROWS ",,2B\n", "panel:6: the row that starts with \"2B\""},
    {"PIN,1,2\nCON0,2A,2B\n" ROWS, "panel:2: the row that starts with \"CON0\""},
    {"PIN,COM1,COM2,COM3\n1,1A,1B,1C\nabout 2,1D,1E,1F\n", "panel:3"},
    {"PIN,1,2\n" ROWS "PIN,3,4\n", "no COM's row follows"},
    {"PIN,1\nCOM1,X\n,SEG4\nCOM1,Y\n", "use one kind"},
    {"PIN,1\nCOM2,X\nCOM3,Y\n", "whether they count from 0 or 1"},
    {"PIN,1\nCOM0,X\nCOM16,Y\n", "has 17 COMs"},
    {"PIN,1\nCOM1,COM1\nCOM2,X\n", "pin 1 is a COM pin"},
    {",SEG72\nCOM0,X\n", "the highest is SEG71"},
    {"PIN,1,2\nCOM1,-,-\n", "names no segments"},
    {"PIN,1,2\n" ROWS "COM5,1b\n", "panel:6: \"1b\" names a segment that line 3 already has"},
    {"PIN,1\nCOM1,a name that is far too long for any segment\n", "too long"},
    {ONE_COM "1A,1B,1C,1D,1E,1F,1G,1H,1I,1J,1K,1L,1M,1N", "do not say which is where"},
};

START_TEST(doubtful_tables_are_refused)
{
    assert_contains(refusal_of(REFUSALS[_i][0], NULL), REFUSALS[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, makers_spell_one_table_in_many_ways, 0, COUNT(SPELLINGS));
    tcase_add_loop_test(tests, the_note_says_how_pins_were_numbered, 0, COUNT(NUMBERINGS));
    tcase_add_loop_test(tests, cells_become_digits_that_read_the_same_once_saved, 0,
                        COUNT(READINGS));
    tcase_add_test(tests, icons_are_laid_out_apart);
    tcase_add_loop_test(tests, doubtful_tables_are_refused, 0, COUNT(REFUSALS));
}
