/* Labels files, and learning from them. */

#include "fuzz.h"
#include "panels/learn/labels_file.h"
#include "panels/learn/learn.h"
#include "panels/panel_file.h"

#include <stdlib.h>

enum { MOST_LABELS = 24 };

static void check_saved(const Panel *panel)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    panel_write_json(panel, stream);
    fclose(stream);
    Error error;
    Input *input = input_from_memory("fuzz", text, size, &error);
    Panel *again = panel_read(input, NULL, NULL, &error);
    REQUIRE(again && again->segment_count == panel->segment_count);
    panel_free(again);
    input_close(input);
    free(text);
}

/* A label's time in milliseconds is also what COM0 shows then. */
static void learn_from(Labels *labels)
{
    Moments *moments = moments_create();
    for (size_t i = 0; i < labels->count; i++) {
        labels->items[i].sight.lit[0] = (uint32_t)(labels->times[i] / TIME_MS);
        moments_add(moments, labels->times[i], labels->times[i] + TIME_MS, &labels->items[i].sight);
        label_time_text(labels->times[i]);
    }
    Error error;
    Lesson *lesson = learn(moments, labels->items, labels->count, "fuzz", &error);
    if (lesson && lesson->panel) {
        check_saved(lesson->panel);
    }
    lesson_free(lesson);
    moments_free(moments);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Error error;
    Input *input = input_from_memory("fuzz", data, size, &error);
    Labels *labels = labels_read(input, &error);
    if (labels && labels->count <= MOST_LABELS) {
        learn_from(labels);
    }
    labels_free(labels);
    input_close(input);
    return 0;
}
