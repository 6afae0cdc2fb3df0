/* The text that `segsim run` reads by itself: a preprocessed sketch, a compiler's list of headers,
 * a --map, and lines of steps. */

#include "fuzz.h"
#include "hosts/build/depends.h"
#include "hosts/live/line_source.h"
#include "hosts/live/mcu_map.h"
#include "hosts/sketch/prototypes.h"
#include "io/temporary.h"

#include <string.h>
#include <unistd.h>

static void declare(const char *sketch)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    prototypes_insert(sketch, stream);
    fclose(stream);
    REQUIRE(size >= strlen(sketch));
    free(text);
}

static void split(const uint8_t *data, size_t size)
{
    LineSource source = {.file = temporary_create_nameless(), .name = "fuzz"};
    REQUIRE(pwrite(source.file, data, size, 0) == (ssize_t)size);
    Error error;
    for (LineResult result = LINE_NOT_YET; result == LINE_NOT_YET || result == LINE_READY;) {
        char *line = NULL;
        result = line_source_next(&source, 0, &line, &error);
        REQUIRE(result != LINE_READY || (*line && !strchr(line, '\n')));
    }
    line_source_free(&source);
    close(source.file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    Error error;
    declare(text);
    mcu_map_parse(&(LinkMcu){0}, text, &error);
    split(data, size);
    List files = {0};
    depends_parse(text, &files);
    list_free(&files);
    free(text);
    return 0;
}
