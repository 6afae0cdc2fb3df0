/* A few lines of references to references can stand for billions of shapes. The library gives up
 * on those only after seconds, so they are counted first. */

#include "io/grow.h"
#include "panels/artwork/drawing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each '#' in an element counts as one more, as do every so many bytes. */
enum { MOST_ELEMENTS = 200000, ELEMENT_BYTES = 256, MOST_DEPTH = 64, MAX_ID = 256 };

typedef struct {
    const char *id;
    const XmlNode *node;
    bool open; /* a reference to it from within draws nothing */
} Target;

typedef struct {
    Target *targets;
    size_t count, room;
    size_t elements;
} Tally;

static int by_id(const void *one, const void *other)
{
    return strcmp(((const Target *)one)->id, ((const Target *)other)->id);
}

static void count_tree(Tally *tally, const XmlNode *top, unsigned depth);

static void follow(Tally *tally, const char *link, unsigned depth)
{
    char id[MAX_ID];
    snprintf(id, sizeof id, "%.*s", MAX_ID - 1, link);
    id[strcspn(id, ")'\"")] = '\0';
    tally->elements++;
    Target *target =
        bsearch(&(Target){.id = id}, tally->targets, tally->count, sizeof(Target), by_id);
    if (target && !target->open) {
        target->open = true;
        count_tree(tally, target->node, depth + 1);
        target->open = false;
    }
}

static void count_tree(Tally *tally, const XmlNode *top, unsigned depth)
{
    tally->elements += depth > MOST_DEPTH ? MOST_ELEMENTS : 0;
    for (const XmlNode *node = top; node && tally->elements <= MOST_ELEMENTS;
         node = xml_step(node, top, true)) {
        tally->elements += node->text ? strlen(node->text) / ELEMENT_BYTES : 1;
        for (const char **pair = node->attributes; *pair; pair += 2) {
            tally->elements += strlen(pair[1]) / ELEMENT_BYTES;
            for (const char *link = pair[1];
                 tally->elements <= MOST_ELEMENTS && (link = strchr(link, '#')); link++) {
                follow(tally, link + 1, depth);
            }
        }
    }
}

bool drawing_check_references(const Drawing *drawing)
{
    Tally tally = {0};
    for (const XmlNode *node = drawing->root; node; node = xml_step(node, drawing->root, true)) {
        const char *id = xml_attribute(node, "id");
        Target *targets =
            id ? grow_array(tally.targets, &tally.room, tally.count + 1, sizeof *targets) : NULL;
        if (targets) {
            tally.targets = targets;
            targets[tally.count++] = (Target){id, node, false};
        }
    }
    if (tally.targets) {
        qsort(tally.targets, tally.count, sizeof(Target), by_id);
        count_tree(&tally, drawing->root, 0);
    }
    free(tally.targets);
    return tally.elements <= MOST_ELEMENTS ||
           fail_at(drawing->error, drawing->file, 0,
                   "with its references followed, the drawing has over %d elements or is over %d "
                   "deep; simplify it",
                   MOST_ELEMENTS, MOST_DEPTH);
}
