#include "panels/artwork/drawing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool has_pin(const XmlNode *node)
{
    return xml_attribute(node, "data-com data-seg");
}

static bool has_pins_inside(const XmlNode *top)
{
    const XmlNode *node = xml_is(top, "text") ? NULL : xml_step(top, top, true);
    while (node && !has_pin(node)) {
        node = xml_step(node, top, true);
    }
    return node != NULL;
}

/* Its own, or that of the nearest group around it. */
static bool read_pin(const Drawing *drawing, const XmlNode *node, const char *key, int count,
                     int *pin)
{
    while (node && !xml_attribute(node, key)) {
        node = node->parent;
    }
    const char *text = node ? xml_attribute(node, key) : NULL;
    char *end = NULL;
    long number = text ? strtol(text, &end, 10) : NO_PIN;
    if (text && (end == text || end[strspn(end, " ")] || number < 0 || number >= count)) {
        return fail_at(drawing->error, drawing->file, node->line,
                       "%s must be a number from 0 to %d, not \"%.40s\"", key, count - 1, text);
    }
    *pin = (int)number;
    return true;
}

/* The pieces of an icon often have no names, but their group has. */
static void name_after_group(Shape *shape)
{
    const XmlNode *group = shape->node->parent;
    bool alike = group && group->parent && node_name(group, shape->name);
    for (const XmlNode *node = alike ? group->first : NULL; node && alike; node = node->next) {
        static const char *const keys[] = {"data-com", "data-seg"};
        for (size_t i = 0; i < LENGTH(keys); i++) {
            const char *theirs = xml_attribute(node, keys[i]);
            const char *ours = xml_attribute(shape->node, keys[i]);
            alike &= !theirs || (ours && strcmp(theirs, ours) == 0);
        }
    }
    if (!alike) {
        snprintf(shape->name, sizeof shape->name, "com%d.seg%d", shape->com, shape->seg);
    }
}

static bool consider(Drawing *drawing, XmlNode *node, bool wired)
{
    Shape shape = {.node = node, .com = NO_PIN, .seg = NO_PIN};
    bool named = node_name(node, shape.name);
    if (wired && !(read_pin(drawing, node, "data-com", MAX_COMS, &shape.com) &&
                   read_pin(drawing, node, "data-seg", MAX_SEGS, &shape.seg))) {
        return false;
    }
    if (wired && (shape.com == NO_PIN || shape.seg == NO_PIN)) {
        return fail_at(drawing->error, drawing->file, node->line, "this <%.20s> has no %s",
                       node->name, shape.com == NO_PIN ? "data-com" : "data-seg");
    }
    if (wired && !named) {
        name_after_group(&shape);
    }
    if (!wired && !named) {
        return true;
    }
    if (drawing->count == MAX_SHAPES) {
        return fail_at(drawing->error, drawing->file, node->line,
                       "artwork may have at most %d shapes that are wired or named", MAX_SHAPES);
    }
    drawing->shapes[drawing->count++] = shape;
    return true;
}

bool drawing_find_shapes(Drawing *drawing)
{
    bool enter = true;
    for (XmlNode *node = drawing->root; (node = xml_step(node, drawing->root, enter));) {
        bool drawn =
            xml_is(node, "g a svg switch path rect circle ellipse line polyline polygon text use");
        bool wired = drawn && has_pin(node) && !has_pins_inside(node);
        if (drawn && !consider(drawing, node, wired)) {
            return false;
        }
        enter = drawn && !wired && !xml_is(node, "text");
    }
    return true;
}
