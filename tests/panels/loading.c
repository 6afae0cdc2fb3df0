#include "panels/loading.h"

#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

static Error error;

static const Panel *attempt(const char *text, const char *chip)
{
    static Panel *panel;
    char *copy = strdup(text);
    for (char *quote = copy; (quote = strchr(quote, '\''));) {
        *quote = '"';
    }
    Input *input = input_from_memory("panel", copy, strlen(copy), &error);
    panel_free(panel);
    panel = input ? panel_read(input, chip ? chip_model_named(chip) : NULL, NULL, &error) : NULL;
    input_close(input);
    free(copy);
    return panel;
}

const Panel *panel_from(const char *text, const char *chip)
{
    const Panel *panel = attempt(text, chip);
    ck_assert_msg(panel, "%s", error.text);
    return panel;
}

const char *refusal_of(const char *text, const char *chip)
{
    ck_assert_msg(!attempt(text, chip), "accepted: %.200s", text);
    return error.text;
}

const char *wiring_of(const Panel *panel)
{
    static char text[MAX_SEGMENTS * 2 * MAX_NAME];
    char *end = text;
    *end = '\0';
    for (unsigned pixel = 0; pixel < MAX_SEGS * MAX_COMS; pixel++) {
        unsigned com = pixel % MAX_COMS;
        unsigned seg = pixel / MAX_COMS;
        for (const Segment *at = NULL; (at = panel_next_on_pixel(panel, at, com, seg));) {
            end += sprintf(end, "%s=%u,%u ", at->name, com, seg);
        }
    }
    return text;
}

Sight sight_of(const Panel *panel, const char *names)
{
    Sight sight = {0};
    char name[MAX_NAME];
    for (int length = 0; sscanf(names, "%31s%n", name, &length) == 1; names += length) {
        const Segment *segment = panel_find_segment(panel, name);
        ck_assert_msg(segment, "no segment %s", name);
        sight.lit[segment->com] |= SEG_BIT(segment->seg);
    }
    return sight;
}

char *json_of(const Panel *panel)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    panel_write_json(panel, stream);
    fclose(stream);
    return text;
}
