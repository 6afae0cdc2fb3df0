#pragma once

/* A small XML document as a tree. Expat is loaded for the first one, and reads no other file. */

#include "io/error.h"

#include <stddef.h>

typedef struct XmlNode XmlNode;

struct XmlNode {
    const char *name;        /* as written, with any prefix; NULL for a stretch of text */
    const char *text;        /* NULL for an element; its tabs and line ends are spaces */
    const char **attributes; /* names and values in turn, ending with NULL */
    long line;
    XmlNode *parent, *first, *last, *next;
    void *mark; /* the reader's to use */
};

/* `text` is UTF-8, whatever it says of itself. `file` is for messages. Returns the root. */
XmlNode *xml_parse(const char *file, const char *text, Error *error);
/* Accepts NULL. */
void xml_free(XmlNode *root);

/* Without its prefix. */
const char *xml_local(const char *name);
/* These compare names without their prefixes, and take any of several with spaces between. They
 * accept a null node, and give false or NULL for no match. */
bool xml_is(const XmlNode *node, const char *names);
const char *xml_attribute(const XmlNode *node, const char *names);
bool xml_has(const XmlNode *node, const char *attribute, const char *value);
XmlNode *xml_child(const XmlNode *node, const char *names);
XmlNode *xml_next(const XmlNode *node, const char *names);

/* In the document's order, within `top`; NULL at the end. Skips the children unless `enter`. */
XmlNode *xml_step(const XmlNode *node, const XmlNode *top, bool enter);

/* Turns "_x0031_" into "1", in place, as it does "_x31_" if `fewest_digits` is 2. Control
 * characters are dropped. Returns the text. */
char *xml_unescape(char *text, size_t fewest_digits);
