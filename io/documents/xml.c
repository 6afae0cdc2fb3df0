#include "io/documents/xml.h"

#include "io/support.h"
#include "io/text.h"
#include "io/utf8.h"

#include <stdlib.h>
#include <string.h>

const char *xml_local(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

bool xml_is(const XmlNode *node, const char *names)
{
    return node && node->name && text_is_among(xml_local(node->name), names);
}

const char *xml_attribute(const XmlNode *node, const char *names)
{
    for (const char **pair = node ? node->attributes : NULL; pair && *pair; pair += 2) {
        if (text_is_among(xml_local(pair[0]), names) &&
            strncmp(pair[0], "xmlns:", strlen("xmlns:")) != 0) {
            return pair[1];
        }
    }
    return NULL;
}

bool xml_has(const XmlNode *node, const char *attribute, const char *value)
{
    const char *found = xml_attribute(node, attribute);
    return found && strcmp(found, value) == 0;
}

static XmlNode *first_from(XmlNode *node, const char *names)
{
    while (node && !xml_is(node, names)) {
        node = node->next;
    }
    return node;
}

XmlNode *xml_child(const XmlNode *node, const char *names)
{
    return node ? first_from(node->first, names) : NULL;
}

XmlNode *xml_next(const XmlNode *node, const char *names)
{
    return node ? first_from(node->next, names) : NULL;
}

XmlNode *xml_step(const XmlNode *node, const XmlNode *top, bool enter)
{
    if (enter && node->first) {
        return node->first;
    }
    while (node != top && !node->next) {
        node = node->parent;
    }
    return node == top ? NULL : node->next;
}

char *xml_unescape(char *text, size_t fewest_digits)
{
    char *end = text;
    for (const char *rest = text; *rest;) {
        size_t digits =
            strncmp(rest, "_x", 2) == 0 ? strspn(rest + 2, "0123456789ABCDEFabcdef") : 0;
        if ((digits == 4 || digits == fewest_digits) && rest[2 + digits] == '_') {
            uint32_t code_point = (uint32_t)strtoul(rest + 2, NULL, 16);
            end += code_point < ' ' ? 0 : utf8_encode(code_point, end);
            rest += digits + strlen("_x_");
        } else {
            *end++ = *rest++;
        }
    }
    *end = '\0';
    return text;
}

void xml_free(XmlNode *root)
{
    for (XmlNode *child = root ? root->first : NULL, *next = NULL; child; child = next) {
        next = child->next;
        xml_free(child);
    }
    free(root);
}

#ifndef SEGSIM_HAS_EXPAT

XmlNode *xml_parse(const char *file, const char *text, Error *error)
{
    (void)text;
    fail_at(error, file, 0, "this build reads no XML; install libexpat1-dev and build again");
    return NULL;
}

#else

#include <expat.h>

/* Drawing programs use entities for a few short names. Anything more only blows a file up. */
enum { MOST_DEPTH = 128, MOST_TREE_MIB = 64, LONGEST_ENTITY = 256 };

/* clang-format off */
#define EXPAT_FUNCTIONS(X) \
    X(ErrorString) X(GetCurrentLineNumber) X(GetErrorCode) X(Parse) X(ParserCreate) X(ParserFree) \
    X(SetCharacterDataHandler) X(SetElementHandler) X(SetEntityDeclHandler) X(SetUserData) \
    X(StopParser)
/* clang-format on */
#define POINTER(name) __typeof__(XML_##name) *XML_##name;

static struct {
    EXPAT_FUNCTIONS(POINTER)
} expat;

typedef struct {
    XML_Parser parser;
    XmlNode *root, *open;
    size_t depth, bytes;
    const char *refusal;
} Parsing;

static void refuse(Parsing *parsing, const char *refusal)
{
    parsing->refusal = refusal;
    expat.XML_StopParser(parsing->parser, XML_FALSE);
}

/* With room after it for its attributes' pointers, and then its strings. */
static XmlNode *add_node(Parsing *parsing, size_t pointers, size_t text_bytes)
{
    size_t size = sizeof(XmlNode) + (pointers + 1) * sizeof(char *) + text_bytes;
    parsing->bytes += size;
    bool fits = !parsing->refusal && parsing->bytes < (size_t)MOST_TREE_MIB << 20;
    XmlNode *node = fits ? calloc(1, size) : NULL;
    if (!node) {
        refuse(parsing, parsing->refusal ? parsing->refusal : "it has too many elements");
        return NULL;
    }
    node->attributes = (const char **)(node + 1);
    node->line = (long)expat.XML_GetCurrentLineNumber(parsing->parser);
    node->parent = parsing->open;
    if (node->parent) {
        *(node->parent->last ? &node->parent->last->next : &node->parent->first) = node;
        node->parent->last = node;
    } else {
        parsing->root = node;
    }
    return node;
}

static void on_start(void *context, const char *name, const char **attributes)
{
    Parsing *parsing = context;
    size_t count = 0;
    size_t bytes = strlen(name) + 1;
    while (attributes[count]) {
        bytes += strlen(attributes[count++]) + 1;
    }
    if (++parsing->depth > MOST_DEPTH) {
        refuse(parsing, "its elements nest too deeply");
    }
    XmlNode *node = add_node(parsing, count, bytes);
    if (!node) {
        return;
    }
    char *end = (char *)(node->attributes + count + 1);
    node->name = end;
    end = stpcpy(end, name) + 1;
    for (size_t i = 0; i < count; i++) {
        node->attributes[i] = end;
        end = stpcpy(end, attributes[i]) + 1;
    }
    parsing->open = node;
}

static void on_end(void *context, const char *name)
{
    Parsing *parsing = context;
    (void)name;
    if (!parsing->refusal) {
        parsing->open = parsing->open->parent;
        parsing->depth--;
    }
}

static void on_text(void *context, const char *text, int length)
{
    XmlNode *node = add_node(context, 0, (size_t)length + 1);
    if (node) {
        char *copy = memcpy(node->attributes + 1, text, (size_t)length);
        node->text = copy;
        while ((copy = strpbrk(copy, "\t\r\n"))) {
            *copy = ' ';
        }
    }
}

static void on_entity(void *context, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system, const char *public_id,
                      const char *notation)
{
    (void)name, (void)is_parameter, (void)base, (void)system, (void)public_id, (void)notation;
    if (!value || length > LONGEST_ENTITY || memchr(value, '&', (size_t)length)) {
        refuse(context, "an entity is long, or refers to another or to a file");
    }
}

#define LOAD(name)                                                                                 \
    loaded = loaded && (expat.XML_##name ||                                                        \
                        (*(void **)&expat.XML_##name = support_load(                               \
                             "libexpat.so.1", "XML_" #name, "reading XML", "libexpat1", error)));

XmlNode *xml_parse(const char *file, const char *text, Error *error)
{
    Parsing parsing = {0};
    bool loaded = true;
    EXPAT_FUNCTIONS(LOAD)
    XML_Parser parser = parsing.parser = loaded ? expat.XML_ParserCreate("UTF-8") : NULL;
    if (!parser) {
        fail_at(error, file, 0, "%s", loaded ? "out of memory" : error->text);
        return NULL;
    }
    expat.XML_SetUserData(parser, &parsing);
    expat.XML_SetElementHandler(parser, on_start, on_end);
    expat.XML_SetCharacterDataHandler(parser, on_text);
    expat.XML_SetEntityDeclHandler(parser, on_entity);
    size_t blanks = strspn(text, " \t");
    if (expat.XML_Parse(parser, text + blanks, (int)strlen(text + blanks), XML_TRUE) !=
        XML_STATUS_OK) {
        fail_at(error, file, (long)expat.XML_GetCurrentLineNumber(parser),
                "cannot be read as XML: %s",
                parsing.refusal ? parsing.refusal
                                : expat.XML_ErrorString(expat.XML_GetErrorCode(parser)));
        xml_free(parsing.root);
        parsing.root = NULL;
    }
    expat.XML_ParserFree(parser);
    return parsing.root;
}

#endif
