#include "io/escape.h"

#include "io/utf8.h"

#include <string.h>

/* Returns how to write a character, or NULL to write it as it is. */
typedef const char *Escape(uint32_t code_point);

static void write_escaped(FILE *stream, const char *text, Escape *escape)
{
    while (*text) {
        uint32_t code_point = 0;
        size_t length = utf8_decode(text, &code_point);
        const char *replacement = length > 0 ? escape(code_point) : "?";
        if (!replacement && !utf8_is_printable(code_point)) {
            replacement = "?";
        }
        if (replacement) {
            fputs(replacement, stream);
        } else {
            fwrite(text, 1, length, stream);
        }
        text += length > 0 ? length : 1;
    }
}

static const char *for_json(uint32_t code_point)
{
    switch (code_point) {
    case '"':
        return "\\\"";
    case '\\':
        return "\\\\";
    case '\n':
        return "\\n";
    case '\t':
        return "\\t";
    default:
        return NULL;
    }
}

static const char *for_xml(uint32_t code_point)
{
    switch (code_point) {
    case '"':
        return "&quot;";
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '\n':
        return "&#10;";
    case '\t':
        return "&#9;";
    default:
        return NULL;
    }
}

void write_json_string(FILE *stream, const char *text)
{
    fputc('"', stream);
    write_escaped(stream, text, for_json);
    fputc('"', stream);
}

void write_xml_text(FILE *stream, const char *text)
{
    write_escaped(stream, text, for_xml);
}

static const char *for_csv(uint32_t code_point)
{
    return code_point == '"' ? "\"\"" : NULL;
}

static bool is_negative_number(const char *text)
{
    static const char digits[] = "0123456789";
    const char *rest = text + 1 + strspn(text + 1, " ");
    size_t whole = strspn(rest, digits);
    size_t point = rest[whole] == '.';
    size_t fraction = strspn(rest + whole + point, digits);
    rest += whole + point + fraction;
    return *text == '-' && whole + fraction > 0 && !rest[strspn(rest, " ")];
}

void write_csv_cell(FILE *stream, const char *text)
{
    const char *first = text + strspn(text, " ");
    bool is_formula = *first && strchr("=+-@", *first) && !is_negative_number(first);
    fputs(is_formula ? "\"'" : "\"", stream);
    write_escaped(stream, text, for_csv);
    fputc('"', stream);
}
