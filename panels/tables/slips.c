/* A mistyped stroke becomes a label, and its digit then reads wrongly with no other sign. */

#include "io/utf8.h"
#include "panels/tables/table.h"

#include <stdio.h>
#include <string.h>

enum { MOST_WARNINGS = 3, MOST_LACKING = 2 };

/* In lower case, with no spaces, and with each character as the one it is mistaken for. */
static void fold(const char *text, char folded[MAX_NAME + 3])
{
    static const uint32_t seen[] = U"АВСЕавсеΑΒΕlI|Oo8";
    static const char meant[] = "abceabceabe11100b";
    size_t length = 0;
    while (*text) {
        uint32_t code_point = utf8_next(&text);
        char plain = (char)(code_point >= 'A' && code_point <= 'Z' ? code_point - 'A' + 'a'
                            : code_point < 0x80                    ? code_point
                                                                   : '?');
        for (size_t i = 0; seen[i]; i++) {
            plain = (char)(seen[i] == code_point ? meant[i] : plain);
        }
        if (!strchr(" ._-'", plain)) {
            folded[length++] = plain;
        }
    }
    folded[length] = '\0';
}

/* By one character changed, added or dropped. */
static bool nearly(const char *one, const char *other)
{
    while (*one && *one == *other) {
        one++;
        other++;
    }
    return (*one && strcmp(one + 1, other) == 0) || (*other && strcmp(one, other + 1) == 0) ||
           (*one && *other && strcmp(one + 1, other + 1) == 0);
}

/* 2 for a name that looks just like the stroke's, either way round, and 1 for one slip away. */
static int likeness(const char *name, const Part *digit, const char *stroke)
{
    char folded[3][MAX_NAME + 3];
    char forms[2][MAX_NAME + 3];
    stpcpy(stpcpy(forms[0], digit->name), stroke);
    stpcpy(stpcpy(forms[1], stroke), digit->name);
    fold(name, folded[2]);
    int best = 0;
    for (size_t i = 0; i < 2; i++) {
        fold(forms[i], folded[i]);
        int found = strcmp(folded[i], folded[2]) == 0 ? 2 : nearly(folded[i], folded[2]);
        best = found > best ? found : best;
    }
    return best;
}

static const Segment *find_slip(const Panel *panel, const Part *digit, const char *stroke,
                                SegMask pins, int least)
{
    const Segment *best = NULL;
    int most = 0;
    for (const Segment *at = panel->segments; at < panel->segments + panel->segment_count; at++) {
        const Part *part = &panel->parts[at->part];
        bool suspect =
            part->kind == PART_LABEL || (part->kind == PART_POINT && !strpbrk(part->name, "Pp."));
        int alike = suspect ? likeness(at->name, digit, stroke) : 0;
        int score = 2 * alike + ((pins & SEG_BIT(at->seg)) != 0) + (part->kind == PART_LABEL);
        if (alike >= least && score > most) {
            best = at;
            most = score;
        }
    }
    return best;
}

/* A spreadsheet takes 1E1 for a number and 1/2 for a date, and may take "1 A" for a time. An .xlsx
 * has a date as its count of days, and a time as a part of one. */
static bool looks_converted(const char *text)
{
    static const char *const forms[] = {
        "%*[0-9.,]E+%*[0-9]%n",   "%*[0-9]%*[-/.]%*[0-9]%*[-/.]%*[0-9]%n",
        "%*[0-9]:00%*[0: AMP]%n", "%*[0-9]-%*[A-Z]%*2[a-z]%n",
        "0.%*4[0-9]%*[0-9]%n",    "4%*1[0-9]%*1[0-9]%*1[0-9]%*1[0-9]%n",
    };
    for (size_t i = 0; i < LENGTH(forms); i++) {
        int length = 0;
        if (sscanf(text, forms[i], &length) == 0 && length > 0 && !text[length]) {
            return true;
        }
    }
    return false;
}

static void find_converted(Table *table)
{
    for (const Crossing *at = table->crossings; at < table->crossings + table->crossing_count;
         at++) {
        if (looks_converted(at->cell.text)) {
            table_warn(table,
                       "a spreadsheet may have made \"%s\" on line %d out of a segment's name; "
                       "format the cells as text, and type it again.",
                       at->cell.text, at->cell.line);
            return;
        }
    }
}

void table_find_slips(Table *table)
{
    find_converted(table);
    const Panel *panel = table->panel;
    unsigned warnings = 0;
    for (const Part *digit = panel->parts;
         digit < panel->parts + panel->part_count && digit->kind == PART_DIGIT; digit++) {
        Strokes has = 0;
        unsigned lacking = digit->digit;
        SegMask pins = 0;
        for (const Segment *at = panel->segments; at < panel->segments + panel->segment_count;
             at++) {
            if (&panel->parts[at->part] == digit) {
                has |= at->strokes;
                pins |= SEG_BIT(at->seg);
                lacking--;
            }
        }
        for (unsigned i = 0; i < (unsigned)digit->digit && warnings < MOST_WARNINGS; i++) {
            const StrokeName *stroke = &digit_strokes(digit->digit)[i];
            /* A half digit lacks many by design, so there only a perfect likeness counts. */
            const Segment *slip =
                has & stroke->strokes
                    ? NULL
                    : find_slip(panel, digit, stroke->name, pins, lacking > MOST_LACKING ? 2 : 1);
            if (slip) {
                table_warn(table, "digit %s lacks stroke %s; is \"%s\" a misspelling of %s%s?",
                           digit->name, stroke->name, slip->name, digit->name, stroke->name);
                warnings++;
            }
        }
    }
}
