/* The forms are those of ECMA-376 and OpenDocument, as Excel, LibreOffice and scripts use them. */

#include "io/zip/packer.h"
#include "panels/loading.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

static Error error;

/* The wiring, or else the refusal. The list of members ends with one that has no text. */
static const char *outcome(const PackedMember *members)
{
    size_t count = 0;
    while (members[count].text) {
        count++;
    }
    FILE *stream = fopen("book", "w+b");
    ck_assert(pack_zip(stream, "book", members, count, &error));
    fclose(stream);
    Panel *panel = panel_load("./book", NULL, NULL, NULL, &error);
    const char *text = panel ? wiring_of(panel) : error.text;
    panel_free(panel);
    return text;
}

static void assert_outcome(const PackedMember *members, const char *expected)
{
    if (strchr(expected, '=')) {
        ck_assert_str_eq(outcome(members), expected);
    } else {
        assert_contains(outcome(members), expected);
    }
}

#define LINK(type, target)                                                                         \
    "<Relationship Id='" type "' Target='" target                                                  \
    "' Type='http://purl.oclc.org/ooxml/officeDocument/relationships/" type "'/>"
#define LINKS(sheet, strings) "<R>" LINK("worksheet", sheet) LINK("sharedStrings", strings) "</R>"
#define BOOK(more)                                                                                 \
    "<x:workbook><x:sheets><x:sheet state='veryHidden' r:id='gone'/>"                              \
    "<x:sheet name='Glass' xmlns:id='-' r:id='worksheet'/></x:sheets>" more "</x:workbook>"
#define STRINGS "<sst><si>\n <r><t>k</t></r>\n <r><rPr><b/></rPr><t>g</t></r>\n</si></sst>"
#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(style, value) "<c s='" #style "'><v>" #value "</v></c>"
#define PINS TEXT("PIN") NUMBER(0, 1) NUMBER(0, 2)
#define SHEET(headings, cells, more)                                                               \
    "<worksheet><sheetData><row>" headings "</row><row hidden='1'>" TEXT("COM0") cells             \
        "</row></sheetData>" more "</worksheet>"
#define KG "<c t='s'><v>0</v></c>"

static const PackedMember PACKAGES[][6] = {
    {{.name = "_rels/.rels", .text = "<R>" LINK("officeDocument", "/a/b/main.xml") "</R>"},
     {.name = "a/b/main.xml", .text = BOOK("")},
     {.name = "a/b/_rels/main.xml.rels", .text = LINKS("../../c/./s.xml", "words.xml")},
     {.name = "a/b/words.xml", .text = STRINGS},
     {.name = "c/s.xml", .text = SHEET(PINS, KG, "")}},
    {{.name = "xl\\Workbook.xml", .text = BOOK("")},
     {.name = "xl\\_rels\\workbook.xml.rels", .text = LINKS("s.xml", "sharedStrings.xml")},
     {.name = "xl\\SharedStrings.xml", .text = STRINGS},
     {.name = "xl\\s.xml", .text = SHEET(PINS, KG, "")}},
};

START_TEST(parts_are_found_by_their_relationships)
{
    assert_outcome(PACKAGES[_i], "kg=0,0 ");
}
END_TEST

#define STYLES                                                                                     \
    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='\"SEG\"0'/>"                          \
    "<numFmt numFmtId='165' formatCode='00\\H;@'/><numFmt numFmtId='166' formatCode='0.0'/>"       \
    "<numFmt numFmtId='167' formatCode='\\SGeneral'/></numFmts><cellXfs><xf/><xf numFmtId='164'/>" \
    "<xf numFmtId='165'/><xf numFmtId='166'/><xf numFmtId='167'/></cellXfs></styleSheet>"

/* A sheet, and its outcome. The workbook asks for its formulas to be worked out again. */
static const char *const SHEETS[][2] = {
    {SHEET(PINS, TEXT("a_x000D_\nb") TEXT("_x005F_x0031_"), ""), "a b=0,0 _x0031_=0,1 "},
    {SHEET(TEXT("PIN") NUMBER(1, 4) NUMBER(4, 7), KG TEXT("lb"), ""), "kg=0,4 lb=0,7 "},
    {SHEET(TEXT("Address") NUMBER(2, 10), KG, ""), "kg=0,16 "},
    {SHEET(TEXT("PIN") NUMBER(3, 1), KG, ""), "kg=0,0 "},
    {SHEET(PINS, KG TEXT("old"), "<mergeCells><mergeCell ref='B2:C2'/></mergeCells>"), "kg=0,0 "},
    {SHEET(TEXT("PIN") NUMBER(0, 1) "<c><f>B1+1</f><v>2</v></c>",
           "<c t='str'><f>Z1</f><v/></c><c t='str'><f>Z2</f><v>lb</v></c>", ""),
     "lb=0,1 "},
    {SHEET(PINS, KG "<c><f>Z1</f><v/></c>", ""), "book:2: \"#FORMULA?\" is a formula with no"},
    {SHEET(PINS, KG "<c><f>Z1</f><v>0</v></c>", ""), "book:2: \"#FORMULA?\" is a formula with no"},
    {SHEET(PINS, KG "<c t='e'><f>Z1</f><v>#N/A</v></c>", ""), "book:2: \"#N/A\" is a formula"},
    {SHEET(PINS, "<c t='s'><v>1</v></c>", ""), "book:2: is damaged"},
};

START_TEST(an_xlsx_cell_is_read_as_it_shows)
{
    const PackedMember members[] = {
        {.name = "xl/workbook.xml", .text = BOOK("<calcPr fullCalcOnLoad='1'/>")},
        {.name = "xl/_rels/workbook.xml.rels", .text = LINKS("s.xml", "sharedStrings.xml")},
        {.name = "xl/sharedStrings.xml", .text = STRINGS},
        {.name = "xl/styles.xml", .text = STYLES},
        {.name = "xl/s.xml", .text = SHEETS[_i][0]},
        {.text = NULL}};
    assert_outcome(members, SHEETS[_i][1]);
}
END_TEST

#define CELL(text) "<table-cell><p>" text "</p></table-cell>"
#define TABLE(style, cells)                                                                        \
    "<table table:style-name='" style "'><table-row>" CELL("PIN") CELL("1")                        \
        CELL("2") "</table-row><table-row>" CELL("COM0") cells "</table-row></table>"
#define CONTENT(tables)                                                                            \
    "<content><style style:name='off'><table-properties table:display='false'/></style>" tables    \
    "</content>"

static const char *const CONTENTS[][2] = {
    {CONTENT(TABLE("off", CELL("old")) TABLE("on", CELL("kg"))), "kg=0,0 "},
    {CONTENT(TABLE("on", CELL("kg") "<covered-table-cell><p>old</p></covered-table-cell>")),
     "kg=0,0 "},
    {CONTENT(TABLE("on", "<table-cell><custom-shape><p>see</p></custom-shape><p>a<tab/>b</p>"
                         "</table-cell><table-cell office:string-value='lb'/>")),
     "a b=0,0 lb=0,1 "},
    {CONTENT(TABLE("on", "<table-cell table:formula='of:=[.Z1]'/>")), "\"#FORMULA?\" is a formula"},
};

START_TEST(an_ods_cell_is_read_as_it_shows)
{
    const PackedMember members[] = {{.name = "content.xml", .text = CONTENTS[_i][0]},
                                    {.text = NULL}};
    assert_outcome(members, CONTENTS[_i][1]);
}
END_TEST

START_TEST(what_cannot_be_read_says_what_to_do)
{
    const PackedMember locked[] = {{.name = "content.xml", .text = "\x9C\xF1"},
                                   {.name = "META-INF/manifest.xml",
                                    .text = "<m><file-entry><encryption-data/></file-entry></m>"},
                                   {.text = NULL}};
    assert_outcome(locked, "has a password");
    const PackedMember binary[] = {
        {.name = "_rels/.rels", .text = "<R>" LINK("officeDocument", "xl/workbook.bin") "</R>"},
        {.text = NULL}};
    assert_outcome(binary, "save its table as .xlsx");
}
END_TEST

START_TEST(a_pasted_picture_is_not_unpacked)
{
    enum { SIZE = 5 << 20 };
    char *picture = memset(calloc(SIZE + 1, 1), 'x', SIZE);
    const PackedMember members[] = {{.name = "content.xml", .text = CONTENTS[0][0]},
                                    {.name = "Pictures/glass.bmp", .text = picture},
                                    {.text = NULL}};
    assert_outcome(members, "kg=0,0 ");
    free(picture);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, parts_are_found_by_their_relationships, 0, COUNT(PACKAGES));
    tcase_add_loop_test(tests, an_xlsx_cell_is_read_as_it_shows, 0, COUNT(SHEETS));
    tcase_add_loop_test(tests, an_ods_cell_is_read_as_it_shows, 0, COUNT(CONTENTS));
    tcase_add_test(tests, what_cannot_be_read_says_what_to_do);
    tcase_add_test(tests, a_pasted_picture_is_not_unpacked);
}
