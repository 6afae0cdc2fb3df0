/* The name that a person gave a shape, from what each drawing program makes of it. */

#include "io/text.h"
#include "io/utf8.h"
#include "panels/artwork/drawing.h"

#include <stdio.h>
#include <string.h>

enum { MAX_ID = 8 * MAX_NAME };

static const char NUMERALS[] = "0123456789";

/* Inkscape's "path1234" or "g12-3", and the others' "Vector_2", "Rectangle 5" or "XMLID_50_". A
 * small number may be a person's: stroke g of digit 1 is "g1". */
static bool is_made_up(const XmlNode *node, const char *id)
{
    const char *kind = xml_local(node->name);
    char word[MAX_NAME];
    size_t length = strcspn(id, "0123456789-_ ");
    snprintf(word, sizeof word, "%.*s", (int)length, id);
    const char *rest = id + length;
    if (strcmp(word, kind) == 0) {
        return *rest && !rest[strspn(rest, "0123456789-")] &&
               (strcmp(kind, "g") != 0 || strlen(rest) > 1);
    }
    return *word <= 'Z' && !rest[strspn(rest, "0123456789-_ ")] &&
           text_is_among(word, "Vector Rectangle Ellipse Path Group Union XMLID");
}

/* Illustrator makes a name unique with "_1_", or a far longer number. */
static void drop_serial(char *id)
{
    size_t end = strlen(id);
    if (end == 0 || id[--end] != '_') {
        return;
    }
    size_t start = end;
    while (start > 0 && strchr(NUMERALS, id[start - 1])) {
        start--;
    }
    if (start > 1 && start < end && id[start - 1] == '_') {
        id[start - 1] = '\0';
    }
}

/* Figma writes each byte of a name's UTF-8 as a character of its own. */
static void join_bytes(char *id)
{
    char bytes[MAX_ID] = "";
    size_t length = 0;
    for (const char *rest = id; *rest;) {
        uint32_t code_point = utf8_next(&rest);
        if (code_point > UINT8_MAX) {
            return;
        }
        bytes[length++] = (char)code_point;
    }
    if (is_plain_text(bytes, sizeof bytes)) {
        memcpy(id, bytes, length + 1);
    }
}

/* Inkscape's label, Illustrator's data-name or Affinity's serif:id: the name as it was typed. */
static const char *label_of(const XmlNode *node)
{
    const char *label = xml_attribute(node, "label");
    label = label ? label : xml_attribute(node, "data-name");
    for (const char **pair = node->attributes; *pair && !label; pair += 2) {
        label = strchr(pair[0], ':') && strcmp(xml_local(pair[0]), "id") == 0 ? pair[1] : NULL;
    }
    return label;
}

bool node_name(const XmlNode *node, char name[MAX_NAME])
{
    const char *label = label_of(node);
    const char *id = xml_attribute(node, "id");
    char text[MAX_ID] = "";
    if (label && *label && !is_made_up(node, label)) {
        snprintf(text, sizeof text, "%s", label);
    } else if (id && !is_made_up(node, id)) {
        /* An id may not start with a numeral, so "1a" is written as "_1a" or "_x31_a". */
        snprintf(text, sizeof text, "%s", id + (id[0] == '_' && id[1] && strchr(NUMERALS, id[1])));
        join_bytes(text);
        drop_serial(xml_unescape(text, 2));
    }
    snprintf(name, MAX_NAME, "%.*s", MAX_NAME - 1, text_trim(text));
    utf8_make_printable(name);
    return *name != '\0';
}

/* Without the "_2" that Figma gives a copy, or Inkscape's "-3-7". */
static void stem_of(const char *name, char stem[MAX_NAME])
{
    size_t length = strcspn(name, "_-");
    length = name[length + strspn(name + length, "0123456789_-")] ? strlen(name) : length;
    snprintf(stem, MAX_NAME, "%.*s", (int)length, name);
}

static bool has_copy(const Drawing *drawing, const Shape *shape)
{
    for (const Shape *other = drawing->shapes; other < drawing->shapes + drawing->count; other++) {
        if (other->node->parent != shape->node->parent && strcmp(other->part, shape->part) == 0 &&
            (strcmp(other->name, other->part) == 0 || strcmp(shape->name, shape->part) == 0)) {
            return true;
        }
    }
    return false;
}

void drawing_name_copies(Drawing *drawing)
{
    Shape *end = drawing->shapes + drawing->count;
    bool copied[MAX_SHAPES] = {false};
    for (Shape *shape = drawing->shapes; shape < end; shape++) {
        stem_of(shape->name, shape->part);
    }
    for (Shape *shape = drawing->shapes; shape < end; shape++) {
        const char *stem = shape->part;
        bool is_stroke = *stem && !strchr(NUMERALS, *stem) &&
                         (!stem[1] || text_is_among(stem, "a1 a2 d1 d2 g1 g2"));
        copied[shape - drawing->shapes] =
            (is_stroke || text_is_among(stem, POINT_WORDS)) && has_copy(drawing, shape);
    }
    for (Shape *shape = drawing->shapes; shape < end; shape++) {
        char group[MAX_NAME];
        if (copied[shape - drawing->shapes] && shape->node->parent->parent &&
            node_name(shape->node->parent, group)) {
            bool is_point = text_is_among(shape->part, POINT_WORDS) && shape->part[1];
            snprintf(shape->name, MAX_NAME, "%.23s%s%.7s", is_point ? group : "",
                     is_point ? "-" : "", shape->part);
        }
    }
}
