#include "panels/header/header.h"

#include "glass/reading.h"
#include "io/embedded.h"
#include "panels/font.h"
#include "panels/wiring.h"

#include <stdarg.h>
#include <string.h>

enum {
    MAX_PREFIX = 32,
    MAX_SYMBOL = MAX_NAME + 16,
    FONT_SIZE = 96, /* from the space on, with the degree sign where ASCII has DEL */
    PER_LINE = 8,
};

static const char WORD_CHARACTERS[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
static const DigitKind KINDS[] = {DIGIT_7, DIGIT_14, DIGIT_16};

/* Those for icons, then a '%', then those for digits. */
extern const EmbeddedFile HEADER_FUNCTIONS[];

/* A digit, and the point and colon that follow it. */
typedef struct {
    const Part *digit;
    const Segment *point, *colon;
} Place;

typedef struct {
    FILE *stream;
    const Panel *panel;
    const ChipModel *chip;
    unsigned duty;
    const char *prefix;
    char capitals[MAX_PREFIX];
    char symbols[MAX_SEGMENTS][MAX_SYMBOL];
    size_t place_count;
    Place places[MAX_PARTS];
} Writer;

bool header_check_prefix(const char *prefix, Error *error)
{
    bool starts_well = *prefix && !strchr("0123456789_", *prefix);
    return (starts_well && !prefix[strspn(prefix, WORD_CHARACTERS)] &&
            strlen(prefix) < MAX_PREFIX) ||
           fail(error, "\"%.40s\" cannot start a name in C; use a short word such as lcd", prefix);
}

static char capital(char character)
{
    return (char)(character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character);
}

/* Puts the prefix for '$', and in capitals for '@'. */
static void expand(const Writer *writer, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '$' || text[i] == '@') {
            fputs(text[i] == '$' ? writer->prefix : writer->capitals, writer->stream);
        } else {
            fputc(text[i], writer->stream);
        }
    }
}

static void emit(const Writer *writer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Not for the user's words. */
static void emit(const Writer *writer, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    expand(writer, text, strlen(text));
}

/* A string that is safe in a comment too: no trigraph, and neither end of a comment. */
static void write_quoted(const Writer *writer, const char *text)
{
    fputc('"', writer->stream);
    for (; *text; text++) {
        bool plain = *text >= ' ' && *text <= '~' && !strchr("\"\\?*", *text);
        fprintf(writer->stream, plain ? "%c" : "\\%03o", (unsigned char)*text);
    }
    fputc('"', writer->stream);
}

static bool symbol_taken(const Writer *writer, size_t index)
{
    for (size_t i = 0; i < index; i++) {
        if (strcmp(writer->symbols[i], writer->symbols[index]) == 0) {
            return true;
        }
    }
    return false;
}

/* A name that C cannot spell, or spells like another, has the segment's pixel for its symbol. */
static void name_symbol(Writer *writer, size_t index)
{
    const Segment *segment = &writer->panel->segments[index];
    char *symbol = writer->symbols[index];
    size_t length = 0;
    for (const char *at = segment->name; *at; at++) {
        if (*at != '_' && strchr(WORD_CHARACTERS, *at)) {
            symbol[length++] = capital(*at);
        } else if (length > 0 && symbol[length - 1] != '_') {
            symbol[length++] = '_';
        }
    }
    length -= length > 0 && symbol[length - 1] == '_';
    symbol[length] = '\0';
    for (unsigned attempt = 1; !*symbol || symbol_taken(writer, index); attempt++) {
        snprintf(symbol, MAX_SYMBOL, attempt > 1 ? "COM%u_SEG%u_%u" : "COM%u_SEG%u", segment->com,
                 segment->seg, attempt);
    }
}

/* A half digit shows a 1 whichever way round its two strokes are, so one way is taken. */
static bool is_usable(const Panel *panel, const Segment *segment)
{
    if (!segment->open) {
        return true;
    }
    const Segment *b = NULL;
    const Segment *c = NULL;
    unsigned count = 0;
    for (const Segment *at = panel->segments; at < panel->segments + panel->segment_count; at++) {
        if (at->part == segment->part && at->strokes != STROKE_G) {
            count++;
            b = !b && at->strokes == STROKE_B ? at : b;
            c = at->strokes == STROKE_C ? at : c;
        }
    }
    return count == 4 && b && c && (segment == b || segment == c);
}

static const Segment *segment_of(const Panel *panel, const Part *part, Strokes strokes)
{
    for (const Segment *at = panel->segments; at < panel->segments + panel->segment_count; at++) {
        if (&panel->parts[at->part] == part && at->strokes == strokes && is_usable(panel, at)) {
            return at;
        }
    }
    return NULL;
}

static void find_places(Writer *writer)
{
    ReadingOrder order;
    panel_reading_order(writer->panel, &order);
    Place *place = NULL;
    for (size_t i = 0; i < order.count; i++) {
        const Part *part = &writer->panel->parts[order.items[i].part];
        if (part->kind == PART_DIGIT) {
            place = &writer->places[writer->place_count++];
            place->digit = part;
        } else if (order.items[i].starts_row) {
            place = NULL;
        } else if (place) {
            *(part->kind == PART_POINT ? &place->point : &place->colon) =
                segment_of(writer->panel, part, 0);
        }
    }
}

static RamBit ram_bit(const Writer *writer, const Segment *segment)
{
    return writer->chip->locate(writer->duty, segment->com, segment->seg);
}

static void write_top(const Writer *writer)
{
    const Panel *panel = writer->panel;
    unsigned cells = 0;
    for (size_t i = 0; i < panel->segment_count; i++) {
        unsigned end = ram_bit(writer, &panel->segments[i]).address + 1;
        cells = end > cells ? end : cells;
    }
    emit(writer, "/* The panel ");
    write_quoted(writer, panel->name);
    emit(writer,
         " on the %s, written by `segsim panels --header`.\n *\n"
         " * Keep a uint8_t ram[@_RAM_SIZE], draw in it with the functions below, and send it\n"
         " * to the chip from address 0. Each element is one address, and has %u bits. */\n\n"
         "#ifndef @_SEGSIM_H\n#define @_SEGSIM_H\n\n#include <stdint.h>\n\n"
         "#define @_RAM_SIZE %u\n#define @_CELL_BITS %u\n#define @_DUTY %u\n",
         writer->chip->title, writer->chip->cell_bits, cells, writer->chip->cell_bits,
         writer->duty);
    if (panel->rating.known) {
        emit(writer, "#define @_BIAS %u\n", panel->rating.bias);
    }
    emit(writer,
         "#define @_DIGITS %zu\n\n"
         "#define @_AT(address, bit) ((address) << 3 | (bit))\n"
         "#define @_ADDRESS(segment) ((segment) >> 3)\n#define @_BIT(segment) ((segment) & 7)\n\n",
         writer->place_count);
}

static void write_segments(const Writer *writer)
{
    const Panel *panel = writer->panel;
    emit(writer, "enum {\n");
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        RamBit at = ram_bit(writer, segment);
        if (is_usable(panel, segment)) {
            emit(writer, "    @_SEG_%s = @_AT(0x%02X, %u), /* COM%u SEG%u */\n", writer->symbols[i],
                 at.address, at.bit, segment->com, segment->seg);
        }
    }
    emit(writer, "    @_NONE = 0x7FFF\n};\n\n"
                 "/* X(segment, name) for each that is no digit, point or colon. */\n"
                 "#define @_EACH_ICON(X)");
    for (size_t i = 0; i < panel->segment_count; i++) {
        const Segment *segment = &panel->segments[i];
        PartKind kind = panel->parts[segment->part].kind;
        if (!segment->open && kind != PART_DIGIT && kind != PART_POINT && kind != PART_COLON) {
            emit(writer, " \\\n    X(@_SEG_%s, ", writer->symbols[i]);
            write_quoted(writer, segment->name);
            emit(writer, ")");
        }
    }
    emit(writer, "\n");
}

static void write_symbol(const Writer *writer, const char *before, const Segment *segment)
{
    emit(writer, "%s@_%s%s", before, segment ? "SEG_" : "NONE",
         segment ? writer->symbols[segment - writer->panel->segments] : "");
}

static bool has_kind(const Writer *writer, DigitKind kind)
{
    for (size_t i = 0; i < writer->place_count; i++) {
        if (writer->places[i].digit->digit == kind) {
            return true;
        }
    }
    return false;
}

static unsigned font_number(const Writer *writer, DigitKind kind)
{
    unsigned number = 0;
    for (size_t i = 0; i < LENGTH(KINDS) && KINDS[i] != kind; i++) {
        number += has_kind(writer, KINDS[i]);
    }
    return number;
}

static void write_digits(const Writer *writer)
{
    unsigned columns = 0;
    for (size_t i = 0; i < LENGTH(KINDS); i++) {
        columns = has_kind(writer, KINDS[i]) ? (unsigned)KINDS[i] : columns;
    }
    emit(writer,
         "\n#ifdef __AVR__\n#include <avr/pgmspace.h>\n#define @_ROM PROGMEM\n"
         "#define @_READ(word) pgm_read_word(&(word))\n#else\n#define @_ROM\n"
         "#define @_READ(word) (word)\n#endif\n\n#define @_STROKES %u\n#define @_DEGREE '\\xB0'\n\n"
         "static const uint16_t $_strokes[@_DIGITS][@_STROKES] @_ROM = {\n",
         columns);
    const Place *end = writer->places + writer->place_count;
    for (const Place *place = writer->places; place < end; place++) {
        DigitKind kind = place->digit->digit;
        for (unsigned i = 0; i < columns; i++) {
            write_symbol(writer,
                         i == 0               ? "    {"
                         : i % (PER_LINE / 2) ? ", "
                                              : ",\n     ",
                         i < (unsigned)kind ? segment_of(writer->panel, place->digit,
                                                         digit_strokes(kind)[i].strokes)
                                            : NULL);
        }
        emit(writer, "},\n");
    }
    emit(writer, "};\n\n/* Each digit's font, and the point and the colon after it. */\n"
                 "static const uint16_t $_places[@_DIGITS][3] @_ROM = {\n");
    for (const Place *place = writer->places; place < end; place++) {
        emit(writer, "    {%u", font_number(writer, place->digit->digit));
        write_symbol(writer, ", ", place->point);
        write_symbol(writer, ", ", place->colon);
        emit(writer, "},\n");
    }
    emit(writer, "};\n");
}

static unsigned font_entry(DigitKind kind, unsigned index)
{
    Strokes drawings[MAX_FONT_DRAWINGS];
    unsigned char character = index + 1 == FONT_SIZE ? GLYPH_DEGREE : (unsigned char)(' ' + index);
    size_t count = font_drawings(kind, character, drawings);
    unsigned bits = 0;
    for (unsigned i = 0; count > 0 && i < (unsigned)kind; i++) {
        bits |= drawings[0] & digit_strokes(kind)[i].strokes ? 1U << i : 0;
    }
    return bits;
}

static void write_font(const Writer *writer, DigitKind kind)
{
    emit(writer, "    { /* from bit 0:");
    for (unsigned i = 0; i < (unsigned)kind; i++) {
        emit(writer, " %s", digit_strokes(kind)[i].name);
    }
    emit(writer, " */\n");
    for (unsigned first = 0; first < FONT_SIZE; first += PER_LINE) {
        emit(writer, "       ");
        for (unsigned i = first; i < first + PER_LINE; i++) {
            emit(writer, " 0x%0*X,", kind == DIGIT_7 ? 2 : 4, font_entry(kind, i));
        }
        fprintf(writer->stream, " /* from '%c' */\n", (char)(' ' + first));
    }
    emit(writer, "    },\n");
}

static void write_fonts(const Writer *writer)
{
    emit(writer,
         "\n/* ASCII from the space on, and last the degree sign. */\n"
         "static const uint16_t $_fonts[][%d] @_ROM = {\n",
         FONT_SIZE);
    for (size_t i = 0; i < LENGTH(KINDS); i++) {
        if (has_kind(writer, KINDS[i])) {
            write_font(writer, KINDS[i]);
        }
    }
    emit(writer, "};\n");
}

bool header_leaves_out(const Panel *panel, const Part *part)
{
    bool lacking = part->unknown;
    for (const Segment *at = panel->segments; at < panel->segments + panel->segment_count; at++) {
        lacking |= &panel->parts[at->part] == part && !segment_of(panel, part, at->strokes);
    }
    return lacking;
}

void panel_write_header(FILE *stream, const Panel *panel, const ChipModel *chip,
                        const ChipPackage *package, const char *prefix)
{
    Writer writer = {.stream = stream, .panel = panel, .chip = chip, .prefix = prefix};
    writer.duty = panel_duty(panel, chip, package);
    for (size_t i = 0; prefix[i]; i++) {
        writer.capitals[i] = capital(prefix[i]);
    }
    for (size_t i = 0; i < panel->segment_count; i++) {
        if (is_usable(panel, &panel->segments[i])) {
            name_symbol(&writer, i);
        }
    }
    find_places(&writer);
    write_top(&writer);
    write_segments(&writer);
    const char *for_icons = HEADER_FUNCTIONS[0].text;
    const char *for_digits = strchr(for_icons, '%') + 1;
    expand(&writer, for_icons, (size_t)(for_digits - 1 - for_icons));
    if (writer.place_count > 0) {
        write_digits(&writer);
        write_fonts(&writer);
        expand(&writer, for_digits, strlen(for_digits));
    }
    emit(&writer, "\n#endif\n");
}
