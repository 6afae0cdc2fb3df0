#include "capturing.h"

#include "traces/captures/capture.h"

#include <string.h>
#include <zip.h>

static void read_to_the_end(Capture *capture)
{
    const CaptureInfo *info = capture_info(capture);
    REQUIRE(info->resolution >= 0 && info->epoch >= 0 && info->channels[0] != '\0');
    PinSample last = {-1, info->initial};
    Stretch stretch;
    Error error;
    while (capture_read(capture, &stretch, &error) && stretch.count > 0) {
        for (size_t i = 0; i < stretch.count; i++) {
            PinSample sample = {stretch.samples[i].time, stretch.samples[i].levels & ALL_PINS};
            REQUIRE(sample.time > last.time && sample.time < TIME_LIMIT);
            REQUIRE(sample.levels != last.levels || (i == 0 && stretch.supply_changes));
            last = sample;
        }
    }
    REQUIRE(capture_end(capture) >= last.time);
}

void read_as_capture(const void *bytes, size_t size, const char *map)
{
    const CaptureRequest requests[] = {{.protocol = PROTOCOL_I2C, .map = map},
                                       {.protocol = PROTOCOL_FOUR_WIRE, .map = map},
                                       {.any_bus = true, .map = map}};
    for (size_t i = 0; i < LENGTH(requests); i++) {
        Error error = {""};
        Input *input = input_from_memory("fuzz", bytes, size, &error);
        Capture *capture = capture_open(input, &requests[i], &error);
        if (capture) {
            read_to_the_end(capture);
        }
        REQUIRE(capture || error.text[0] != '\0');
        capture_close(capture);
        input_close(input);
    }
}

static const uint8_t *next_marker(const uint8_t *at, const uint8_t *end)
{
    while (at < end && !(end - at >= 2 && at[0] == '@' && at[1] == '@')) {
        at++;
    }
    return at;
}

static void add_members(zip_t *zip, const uint8_t *at, const uint8_t *end)
{
    while ((at = next_marker(at, end)) < end) {
        const uint8_t *content = memchr(at, '\n', (size_t)(end - at));
        if (!content) {
            return;
        }
        content++;
        char name[64];
        snprintf(name, sizeof name, "%.*s", (int)(content - at - strlen("@@\n")),
                 at + strlen("@@"));
        at = next_marker(content, end);
        zip_source_t *source = zip_source_buffer(zip, content, (zip_uint64_t)(at - content), 0);
        zip_int64_t index = zip_file_add(zip, name, source, 0);
        if (index < 0) {
            zip_source_free(source);
        } else {
            zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        }
    }
}

void read_as_zipped_capture(const uint8_t *bytes, size_t size)
{
    static uint8_t zipped[1 << 20];
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    REQUIRE(zip);
    zip_source_keep(memory);
    add_members(zip, bytes, bytes + size);
    if (zip_close(zip) != 0) {
        zip_discard(zip);
    } else if (zip_source_open(memory) == 0) {
        zip_int64_t zipped_size = zip_source_read(memory, zipped, sizeof zipped);
        REQUIRE(zipped_size >= 0);
        read_as_capture(zipped, (size_t)zipped_size, NULL);
        zip_source_close(memory);
    }
    zip_source_free(memory);
}
