/* Columns that only spaces separate. Where they line up, an empty cell is known by its place.
 * Text pasted from a PDF does not, and then every row must have all its cells. */

#include "io/grow.h"
#include "io/text.h"
#include "io/utf8.h"
#include "panels/tables/sources/sources.h"
#include "sim/phrase.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { TAB = 8, MOST_WIDTH = 4096, FIRST_WIDE = 0x2E80, LAST_WIDE = 0xD7AF, SHORT_WORD = 4 };

typedef struct {
    char text[MAX_NAME + 1];
    int start, end; /* on the screen */
} Word;

typedef struct {
    long number;
    size_t count;
    Word words[LIMIT_TABLE_SIDE];
} Line;

/* The lines under one row of headings. */
typedef struct {
    Table *table;
    size_t count, room;
    Line *lines;
} Block;

static bool has_numeral(const char *word)
{
    return strpbrk(word, "0123456789") != NULL;
}

static bool is_number(const char *word)
{
    return *word && !word[strspn(word, "0123456789")];
}

/* "LCD RAM" and "SEG 0" are one cell each, but "PIN 1 2" is three. */
static bool joins_next(const Line *line, size_t index)
{
    const Word *word = &line->words[index];
    if (index + 1 >= line->count || word[1].start != word->end + 1 || has_numeral(word->text)) {
        return false;
    }
    if (is_number(word[1].text)) {
        return text_is_among(word->text, "seg com pin bit") &&
               (index + 2 == line->count ? index > 0 : !is_number(word[2].text));
    }
    return !has_numeral(word[1].text) && strcasecmp(word[1].text, "COM") != 0 &&
           (text_is_among(word[1].text, "lcd ram no no. number # memory address addr glass name") ||
            text_is_among(word->text, "lcd glass"));
}

/* False if it has too many words. */
static bool split(const char *text, Line *line)
{
    line->count = 0;
    Word *word = NULL;
    int column = 0;
    uint32_t code_point = 0;
    for (size_t bytes; *text && (bytes = utf8_decode(text, &code_point)); text += bytes) {
        if (code_point == ' ' || code_point == '\t' || code_point == '|') {
            column = code_point != '\t' ? column + 1 : (column / TAB + 1) * TAB;
            word = NULL;
            continue;
        }
        if (column >= MOST_WIDTH - 2 || (!word && line->count == LIMIT_TABLE_SIDE)) {
            return false;
        }
        if (!word) {
            word = &line->words[line->count++];
            *word = (Word){.start = column};
        }
        phrase_append(word->text, sizeof word->text, "%.*s", (int)bytes, text);
        word->end = column += code_point >= FIRST_WIDE && code_point <= LAST_WIDE ? 2 : 1;
    }
    return true;
}

static void remove_word(Line *line, size_t index)
{
    memmove(&line->words[index], &line->words[index + 1], (--line->count - index) * sizeof(Word));
}

static void join_words(Line *line)
{
    if (line->count > 0 && text_is_among(line->words[0].text, "// * # /*")) {
        remove_word(line, 0);
    }
    for (size_t i = 0; i < line->count; i++) {
        while (joins_next(line, i)) {
            Word joined = {.start = line->words[i].start, .end = line->words[i + 1].end};
            snprintf(joined.text, sizeof joined.text, "%.15s %.15s", line->words[i].text,
                     line->words[i + 1].text);
            remove_word(line, i + 1);
            line->words[i] = joined;
        }
    }
}

/* Not a title, a footnote, or a rule. */
static bool is_row(const Line *line)
{
    size_t codes = 0;
    size_t blanks = 0;
    for (const Word *word = line->words; word < line->words + line->count; word++) {
        blanks += !word->text[strspn(word->text, "-=+_|")];
        if (strchr(",:", word->text[strlen(word->text) - 1]) && word->text[1]) {
            return table_heading(line->words[0].text).kind != HEADING_NONE;
        }
        codes += has_numeral(word->text) || table_means_blank(word->text) ||
                 (strlen(word->text) <= SHORT_WORD && !strpbrk(word->text, "aeiou"));
    }
    return line->count > 0 && blanks < line->count &&
           (table_heading(line->words[0].text).kind ||
            (line->count > 1 && 2 * codes > line->count));
}

/* A column is a stretch that some line fills, between two that none does. False if a line would
 * have two words in one, or `column_at` else gets the column at each place on the screen. */
static bool find_columns(const Block *block, int16_t column_at[MOST_WIDTH])
{
    bool filled[MOST_WIDTH] = {false};
    const Line *end = block->lines + block->count;
    for (const Line *line = block->lines; line < end; line++) {
        for (const Word *word = line->words; word < line->words + line->count; word++) {
            memset(filled + word->start, true, (size_t)(word->end - word->start));
        }
    }
    for (int at = 0, column = -1; at < MOST_WIDTH; at++) {
        column += filled[at] && (at == 0 || !filled[at - 1]);
        column_at[at] = (int16_t)column;
    }
    for (const Line *line = block->lines; line < end; line++) {
        for (size_t i = 1; i < line->count; i++) {
            if (column_at[line->words[i].start] == column_at[line->words[i - 1].start]) {
                return false;
            }
        }
    }
    return true;
}

/* The last word that names a COM, after the row's own heading; else 0. */
static size_t com_mark(const Line *line)
{
    size_t index = line->count - 1;
    while (index > 0 && table_heading(line->words[index].text).kind != HEADING_COM) {
        index--;
    }
    return index;
}

/* A row that is short may lack only its corner, or the blanks around the mark of a COM's pin. */
static bool put_ragged(const Block *block, const Line *line, size_t width, size_t com_rows)
{
    Table *table = block->table;
    size_t lacking = width - line->count;
    size_t mark = com_mark(line);
    bool heads_com = table_heading(line->words[0].text).kind == HEADING_COM;
    bool lacks_corner = line == block->lines && lacking == 1;
    bool on_diagonal = !lacks_corner && heads_com && mark > 0 && lacking + 1 == com_rows;
    if (lacking > 0 && !lacks_corner && !heads_com && line->count == 2 && mark == 1) {
        const Line *top = block->lines;
        table_put(table, line->number, 0, line->words[0].text);
        for (size_t i = 0; i < top->count; i++) {
            if (strcasecmp(top->words[i].text, line->words[1].text) == 0) {
                table_put(table, line->number, i + width - top->count, line->words[1].text);
            }
        }
        return true;
    }
    if (lacking > 0 && !lacks_corner && !on_diagonal) {
        return fail_at(table->error, table->file, line->number,
                       "this row has %zu cells and another %zu, and the columns do not line up, "
                       "so it is unclear which are empty; put a - in each empty cell",
                       line->count, width);
    }
    for (size_t i = 0, column = lacks_corner; i < line->count; i++) {
        for (size_t copies = on_diagonal && i == mark ? com_rows : 1; copies > 0; copies--) {
            table_put(table, line->number, column++, line->words[i].text);
        }
    }
    return true;
}

static bool put_block(Block *block)
{
    const Line *end = block->lines + block->count;
    size_t width = 0;
    size_t com_rows = 0;
    bool even = true;
    for (const Line *line = block->lines; line < end; line++) {
        width = line->count > width ? line->count : width;
        com_rows += table_heading(line->words[0].text).kind == HEADING_COM;
        even &= line->count == block->lines[0].count;
    }
    int16_t column_at[MOST_WIDTH];
    bool lined_up = !even && find_columns(block, column_at);
    for (const Line *line = block->lines; line < end; line++) {
        for (size_t i = 0; lined_up && i < line->count; i++) {
            table_put(block->table, line->number, (size_t)column_at[line->words[i].start],
                      line->words[i].text);
        }
        if (!lined_up && !put_ragged(block, line, width, com_rows)) {
            return false;
        }
    }
    block->count = 0;
    return table_take_grid(block->table, NULL);
}

static bool names_a_com(const Block *block)
{
    for (const Line *line = block->lines; line < block->lines + block->count; line++) {
        for (size_t i = 0; i < line->count; i++) {
            const char *text = line->words[i].text;
            if (strncasecmp(text, "COM", strlen("COM")) == 0 ||
                table_heading(text).kind == HEADING_COM || text_is_among(text, "D0 BIT0 C1")) {
                return true;
            }
        }
    }
    return false;
}

/* Lines of code or figures above the table are no part of it. */
static bool end_block(Block *block)
{
    block->count = block->count > 0 && names_a_com(block) ? block->count : 0;
    return block->count == 0 || put_block(block);
}

static bool take_line(Block *block, const char *text, long number)
{
    Line *lines = grow_array(block->lines, &block->room, block->count + 1, sizeof *lines);
    if (!lines) {
        return fail(block->table->error, "out of memory");
    }
    block->lines = lines;
    Line *line = &lines[block->count];
    line->number = number;
    bool fits = split(text, line);
    join_words(line);
    if (!is_row(line)) {
        /* Prose within a table must not part its rows from their headings. */
        bool is_prose = text[strspn(text, " \t-=+_|/*#")] != '\0';
        block->count = is_prose && !names_a_com(block) ? 0 : block->count;
        return true;
    }
    if (block->count > 1 && strcasecmp(line->words[0].text, block->lines[0].words[0].text) == 0 &&
        line->words[0].start == block->lines[0].words[0].start) {
        if (!end_block(block)) {
            return false;
        }
        block->lines[0] = *line;
    }
    if (!fits || block->count == LIMIT_TABLE_SIDE) {
        return fail_at(block->table->error, block->table->file, number,
                       "a pin table may have at most %d rows and columns", LIMIT_TABLE_SIDE);
    }
    block->count++;
    return true;
}

bool table_read_aligned(Table *table, char *text)
{
    Block block = {.table = table};
    bool read = true;
    long number = 1;
    for (char *line = NULL; read && (line = cut_line(&text)); number++) {
        read = take_line(&block, line, number);
    }
    read = read && end_block(&block);
    free(block.lines);
    return read;
}
