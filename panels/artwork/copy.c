/* The library draws a copy that has only what is listed here, and so nothing that could name
 * another file. It also forgives the undeclared prefixes that editors leave behind. */

#include "io/escape.h"
#include "io/text.h"
#include "panels/artwork/drawing.h"
#include "panels/artwork/svg.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PAGE_SIDE 1000.0
#define MOST_ASPECT 100.0

/* Inkscape may write SVG's prefix as svg:, and a script as whatever the root has. */
static bool is_kept(const XmlNode *node, const XmlNode *root)
{
    static const char elements[] =
        "a circle clipPath defs ellipse g line linearGradient marker mask path pattern polygon "
        "polyline radialGradient rect stop style svg switch symbol text textPath tspan use";
    size_t prefix = (size_t)(xml_local(node->name) - node->name);
    return xml_is(node, elements) && (strncmp(node->name, root->name, prefix) == 0 ||
                                      strncmp(node->name, "svg:", prefix) == 0);
}

static void write_attributes(FILE *stream, const XmlNode *node)
{
    bool linked = false;
    for (const char **pair = node->attributes; *pair; pair += 2) {
        const char *name = pair[0];
        bool link = strcmp(xml_local(name), "href") == 0;
        bool foreign =
            (strchr(name, ':') && strcmp(name, "xml:space") != 0) || strcmp(name, "xmlns") == 0;
        bool sizing =
            !node->parent && text_is_among(name, "width height viewBox x y preserveAspectRatio");
        if ((link ? *pair[1] == '#' && !linked : !foreign) && !sizing &&
            !strstr(pair[1], SHAPE_MARK)) {
            fprintf(stream, " %s=\"", link ? "xlink:href" : name);
            write_xml_text(stream, pair[1]);
            fputc('"', stream);
            linked |= link;
        }
    }
}

static void write_children(Drawing *drawing, FILE *stream, const XmlNode *parent);

/* The library cannot find one shape inside a <switch>, so the choice is made here. */
static void write_element(Drawing *drawing, FILE *stream, const XmlNode *node)
{
    const char *name = xml_is(node, "switch") ? "g" : xml_local(node->name);
    const Shape *shape = node->mark;
    if (shape) {
        fprintf(stream, "<g class=\"" SHAPE_MARK "\" id=\"" SHAPE_MARK "%zu\">", shape->number);
    }
    if (is_kept(node, drawing->root)) {
        fprintf(stream, "<%s", name);
        write_attributes(stream, node);
        fputc('>', stream);
        write_children(drawing, stream, node);
        fprintf(stream, "</%s>", name);
    }
    fputs(shape ? "</g>" : "", stream);
}

static void write_children(Drawing *drawing, FILE *stream, const XmlNode *parent)
{
    bool chosen = false;
    for (const XmlNode *node = parent->first; node; node = node->next) {
        if (node->text) {
            write_xml_text(stream, node->text);
            continue;
        }
        drawing->pictures_dropped += xml_is(node, "image");
        bool passed_over = xml_is(parent, "switch") &&
                           (chosen || xml_attribute(node, "requiredExtensions systemLanguage"));
        chosen |= !passed_over && is_kept(node, drawing->root);
        fputs(passed_over ? "<g display=\"none\">" : "", stream);
        write_element(drawing, stream, node);
        fputs(passed_over ? "</g>" : "", stream);
    }
}

/* Not strtod(), which follows the host program's locale. Moves `*text` past the number. */
static double read_number(const char **text)
{
    const char *at = *text + strspn(*text, " ,\t\n");
    double sign = *at == '-' ? -1 : 1;
    double value = 0;
    double scale = 0;
    for (at += *at == '-' || *at == '+'; (*at >= '0' && *at <= '9') || (*at == '.' && scale == 0);
         at++) {
        value = *at == '.' ? value : 10 * value + (*at - '0');
        scale = *at == '.' ? 1 : 10 * scale;
    }
    char *end = (char *)at;
    double exponent = *at == 'e' || *at == 'E' ? (double)strtol(at + 1, &end, 10) : 0;
    *text = end;
    return sign * value / fmax(scale, 1) * pow(10, exponent);
}

/* In CSS pixels; 0 for a percentage. */
static double read_length(const char *text)
{
    static const struct {
        const char *unit;
        double pixels;
    } units[] = {{"", 1},    {"px", 1},         {"pt", 96 / 72.0}, {"pc", 16},
                 {"in", 96}, {"mm", 96 / 25.4}, {"cm", 96 / 2.54}};
    double number = text ? read_number(&text) : 0;
    for (size_t i = 0; text && i < LENGTH(units); i++) {
        if (strcmp(text, units[i].unit) == 0) {
            return number * units[i].pixels;
        }
    }
    return 0;
}

/* Returns its width and height. */
static Vertex write_view_box(FILE *stream, const XmlNode *root)
{
    const char *box = xml_attribute(root, "viewBox");
    Vertex size = {read_length(xml_attribute(root, "width")),
                   read_length(xml_attribute(root, "height"))};
    fputs(" viewBox=\"", stream);
    if (box) {
        write_xml_text(stream, box);
        read_number(&box);
        read_number(&box);
        size.x = read_number(&box);
        size.y = read_number(&box);
    } else {
        size = (Vertex){ceil(size.x), ceil(size.y)};
        fprintf(stream, "0 0 %.0f %.0f", size.x, size.y);
    }
    fputs("\">", stream);
    return size;
}

Artwork *drawing_copy(Drawing *drawing)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream) {
        fail(drawing->error, "out of memory");
        return NULL;
    }
    fputs("<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"",
          stream);
    write_attributes(stream, drawing->root);
    Vertex size = write_view_box(stream, drawing->root);
    write_children(drawing, stream, drawing->root);
    fputs("</svg>", stream);
    bool written = fclose(stream) == 0;
    double longer = fmax(size.x, size.y);
    bool sized = size.x > 0 && size.y > 0 && isfinite(longer) &&
                 longer <= MOST_ASPECT * fmin(size.x, size.y);
    Artwork *artwork = written && sized ? calloc(1, sizeof *artwork + length + 1) : NULL;
    if (artwork) {
        artwork->page = (Frame){0, 0, size.x / longer * PAGE_SIDE, size.y / longer * PAGE_SIDE};
        artwork->shape_count = drawing->used;
        memcpy(artwork->svg, text, length);
    } else {
        fail_at(drawing->error, drawing->file, drawing->root->line, "%s",
                sized ? "out of memory" : "the drawing has no usable size; give it a viewBox");
    }
    free(text);
    return artwork;
}
