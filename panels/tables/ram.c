#include "panels/tables/ram.h"

#include "io/text.h"
#include "panels/tables/headings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BIT = 7, MOST_ADDRESS = 255, FEWEST_BINARY_DIGITS = 5 };

static const char HEX_DIGITS[] = "0123456789abcdef";

static bool is_bit(const char *text, unsigned *bit)
{
    return (table_numbered(text, "D", bit) || table_numbered(text, "BIT", bit) ||
            table_numbered(text, "B", bit) || table_numbered(text, "DB", bit)) &&
           *bit <= MOST_BIT;
}

static bool heads_addresses(const char *text)
{
    static const char *const words[] = {"addr", "adres",    "ram",  "byte", "地址",
                                        "位址", "アドレス", "番地", "주소"};
    if (!*text) {
        return false;
    }
    char lower[MAX_NAME];
    snprintf(lower, sizeof lower, "%s", text);
    text_lower(lower);
    for (size_t i = 0; i < LENGTH(words); i++) {
        const char *found = strstr(lower, words[i]);
        if (found && (found == lower || found[-1] < 'a' || found[-1] > 'z')) {
            return true;
        }
    }
    return false;
}

/* The digits of "0x1F", "1FH", "$1F" or "31", or else an empty string. */
typedef struct {
    char digits[MAX_NAME];
    bool marked_hex;
} Numeral;

static Numeral numeral_of(const char *text)
{
    Numeral numeral = {0};
    if (!*text) {
        return numeral;
    }
    char lower[MAX_NAME];
    snprintf(lower, sizeof lower, "%s", text);
    text_lower(lower);
    const char *start = lower + (strncmp(lower, "0x", 2) == 0 ? 2 : *lower == '$');
    size_t length = strspn(start, HEX_DIGITS);
    if (!start[length] || strcmp(start + length, "h") == 0 || strcmp(start + length, ".0") == 0) {
        memcpy(numeral.digits, start, length);
        numeral.marked_hex = start > lower || start[length] == 'h';
    }
    return numeral;
}

bool table_row_is_bits(const Table *table, size_t row)
{
    size_t bits = 0;
    size_t others = 0;
    for (const GridCell *cell = table->grid[row]; cell < table->grid[row] + table->columns;
         cell++) {
        unsigned bit = 0;
        if (is_bit(cell->text, &bit)) {
            bits++;
        } else if (table_heading(cell->text).kind || numeral_of(cell->text).digits[0]) {
            return false;
        } else {
            others += cell->text[0] != '\0';
        }
    }
    return bits > 1 && bits >= others;
}

bool table_row_is_addresses(const Table *table, size_t row)
{
    bool titled = false;
    bool numbered = false;
    for (size_t column = 0; column < table->columns; column++) {
        titled |= heads_addresses(table->grid[row][column].text);
        numbered |= numeral_of(table->grid[row][column].text).digits[0] != '\0';
    }
    return titled && numbered && table_census(table, row).coms == 0;
}

static void head_as_com(Table *table, GridCell *cell)
{
    unsigned bit = 0;
    if (is_bit(cell->text, &bit)) {
        snprintf(cell->text, sizeof cell->text, "COM%u", bit);
        table->bits_for_coms = true;
    }
}

void table_head_bits_as_coms(Table *table)
{
    bool titled = false;
    bool across = false;
    for (size_t row = 0; row < table->rows; row++) {
        if (table_census(table, row).coms > 0) {
            return;
        }
        across |= table_row_is_bits(table, row);
        for (size_t column = 0; column < table->columns; column++) {
            titled |= heads_addresses(table->grid[row][column].text);
        }
    }
    for (size_t row = 0; titled && row < table->rows; row++) {
        bool whole = across && table_row_is_bits(table, row);
        for (size_t column = 0; whole && column < table->columns; column++) {
            head_as_com(table, &table->grid[row][column]);
        }
        if (!across) {
            head_as_com(table, &table->grid[row][table_census(table, row).first]);
        }
    }
}

/* Under a pin's number, D1 would be a stroke. */
static bool column_is_bits(const Table *table, const bool *is_com, size_t column)
{
    size_t count = 0;
    for (size_t row = 0; row < table->rows; row++) {
        const char *text = table->grid[row][column].text;
        unsigned bit = 0;
        bool com_row = is_com[row];
        if (com_row ? !is_bit(text, &bit)
                    : table_heading(text).kind || numeral_of(text).digits[0]) {
            return false;
        }
        count += com_row;
    }
    return count > 1;
}

static void lift_bits(Table *table, const bool *is_com, int *bits)
{
    for (size_t column = 0; column < table->columns; column++) {
        bool has_bits = column_is_bits(table, is_com, column);
        for (size_t row = 0; has_bits && row < table->rows; row++) {
            unsigned bit = 0;
            if (is_bit(table->grid[row][column].text, &bit)) {
                bits[row] = (int)bit;
            }
            table->grid[row][column].text[0] = '\0';
        }
    }
}

/* Datasheets are seen to count 08H, 09H, 10H, 11H. */
static int radix_of(const Table *table, const bool *is_addresses)
{
    bool marked = false;
    bool binary = true;
    bool nine = false;
    bool ten = false;
    for (size_t row = 0; row < table->rows; row++) {
        for (size_t column = 0; is_addresses[row] && column < table->columns; column++) {
            Numeral numeral = numeral_of(table->grid[row][column].text);
            size_t length = strlen(numeral.digits);
            if (strpbrk(numeral.digits, "abcdef")) {
                return 16;
            }
            marked |= numeral.marked_hex;
            binary &= length == 0 ||
                      (length >= FEWEST_BINARY_DIGITS && strspn(numeral.digits, "01") == length);
            nine |= strtol(numeral.digits, NULL, 10) == 9;
            ten |= strtol(numeral.digits, NULL, 10) == 10 && nine && column > 0 &&
                   strtol(numeral_of(table->grid[row][column - 1].text).digits, NULL, 10) == 9;
        }
    }
    return marked && !ten ? 16 : binary ? 2 : 10;
}

/* An empty cell has the address before it, as when two were merged. */
static bool read_addresses(Table *table, size_t row, int radix)
{
    long address = NO_RAM_PLACE;
    for (size_t column = 0; column < table->columns; column++) {
        GridCell *cell = &table->grid[row][column];
        Numeral numeral = numeral_of(cell->text);
        if (numeral.digits[0]) {
            address = strtol(numeral.digits, NULL, radix);
        }
        if (address > MOST_ADDRESS ||
            (cell->text[0] && !numeral.digits[0] && !heads_addresses(cell->text))) {
            return fail_at(table->error, table->file, cell->line,
                           "\"%s\" stands among the addresses, and is not one from 0 to %d",
                           cell->text, MOST_ADDRESS);
        }
        cell->address = (int)address;
    }
    return true;
}

/* Addresses come before their COMs if the table's first do, and else after. */
static size_t addresses_for(const Table *table, const bool *is_addresses, const bool *is_com,
                            size_t row)
{
    size_t before = SIZE_MAX;
    size_t after = SIZE_MAX;
    bool lead = false;
    bool any_com = false;
    for (size_t other = 0; other < table->rows; other++) {
        any_com |= is_com[other];
        lead |= is_addresses[other] && !any_com;
        before = is_addresses[other] && other < row ? other : before;
        after = is_addresses[other] && other > row && after == SIZE_MAX ? other : after;
    }
    return lead || after == SIZE_MAX ? before : after;
}

/* Only a table with no pin numbers keeps the row, with a made-up SEG for each address. */
static void retire_addresses(Table *table, size_t row, unsigned *next_pin)
{
    for (GridCell *cell = table->grid[row]; cell < table->grid[row] + table->columns; cell++) {
        bool numbered = numeral_of(cell->text).digits[0];
        cell->text[0] = '\0';
        if (numbered && table->lacks_pins) {
            while (*next_pin + 1 < MAX_NUMBER && table->pin_seen[*next_pin]) {
                ++*next_pin;
            }
            snprintf(cell->text, sizeof cell->text, "SEG%u", (*next_pin)++);
        }
    }
}

bool table_lift_ram(Table *table)
{
    bool is_addresses[LIMIT_TABLE_SIDE] = {false};
    bool is_com[LIMIT_TABLE_SIDE] = {false};
    int bits[LIMIT_TABLE_SIDE];
    bool has_pins = false;
    for (size_t row = 0; row < table->rows; row++) {
        bits[row] = NO_RAM_PLACE;
        is_addresses[row] = table_row_is_addresses(table, row);
        Census found = table_census(table, row);
        is_com[row] = found.coms > 0 && !found.several_coms;
        has_pins |= !is_addresses[row] && !is_com[row] && found.pins > 0;
    }
    lift_bits(table, is_com, bits);
    int radix = radix_of(table, is_addresses);
    for (size_t row = 0; row < table->rows; row++) {
        if (is_addresses[row] && !read_addresses(table, row, radix)) {
            return false;
        }
    }
    for (size_t row = 0; row < table->rows; row++) {
        size_t from = is_addresses[row] ? row : addresses_for(table, is_addresses, is_com, row);
        for (size_t column = 0; column < table->columns; column++) {
            GridCell *cell = &table->grid[row][column];
            cell->address = from == SIZE_MAX ? NO_RAM_PLACE : table->grid[from][column].address;
            cell->bit = bits[row];
        }
    }
    unsigned next_pin = 0;
    for (size_t row = 0; row < table->rows; row++) {
        if (is_addresses[row]) {
            table->lacks_pins = !has_pins;
            retire_addresses(table, row, &next_pin);
        }
    }
    return true;
}
