#include "traces/captures/loading.h"

#include "support/shell.h"
#include "support/suite.h"

#include <stdio.h>

static char text_result[1 << 16];

static bool read_all(Capture *capture, Loaded *loaded)
{
    loaded->info = *capture_info(capture);
    Stretch stretch;
    do {
        if (!capture_read(capture, &stretch, &loaded->error)) {
            return false;
        }
        ck_assert_uint_le(loaded->count + stretch.count, MOST_CHANGES);
        for (size_t i = 0; i < stretch.count; i++) {
            PinSample sample = stretch.samples[i];
            loaded->changes[loaded->count++] = (PinSample){sample.time, sample.levels & ALL_PINS};
        }
    } while (stretch.count > 0);
    loaded->end = capture_end(capture);
    ck_assert_double_eq(capture_progress(capture), 1);
    return true;
}

const Loaded *try_load(const char *path, Protocol protocol, const char *map)
{
    static Loaded loaded;
    loaded.count = 0;
    loaded.error = (Error){""};
    Input *input = input_open(path, &loaded.error);
    ck_assert_msg(input, "%s", loaded.error.text);
    Capture *capture =
        capture_open(input, &(CaptureRequest){.protocol = protocol, .map = map}, &loaded.error);
    loaded.ok = capture && read_all(capture, &loaded);
    capture_close(capture);
    input_close(input);
    return &loaded;
}

const Loaded *load(const char *path, Protocol protocol, const char *map)
{
    const Loaded *loaded = try_load(path, protocol, map);
    ck_assert_msg(loaded->ok, "%s", loaded->error.text);
    return loaded;
}

const Loaded *load_text(const char *text, const char *map)
{
    write_file("capture", text);
    return load("capture", PROTOCOL_I2C, map);
}

const char *refusal_of(const char *path, const char *map)
{
    const Loaded *loaded = try_load(path, PROTOCOL_I2C, map);
    ck_assert_msg(!loaded->ok, "%s was read as %s", path, loaded->info.channels);
    return loaded->error.text;
}

const char *refusal_of_text(const char *text, const char *map)
{
    write_file("capture", text);
    return refusal_of("capture", map);
}

static bool is_high(PinMask levels, Pin pin)
{
    return levels & PIN_BIT(pin);
}

const char *edges_of(const Loaded *loaded)
{
    FILE *stream = fmemopen(text_result, sizeof text_result, "w");
    PinMask initial = loaded->info.initial;
    fprintf(stream, "%d%d", is_high(initial, PIN_SCL), is_high(initial, PIN_SDA));
    for (const PinSample *at = loaded->changes; at < loaded->changes + loaded->count; at++) {
        fprintf(stream, " %.15g:%d%d", (double)at->time / TIME_NS, is_high(at->levels, PIN_SCL),
                is_high(at->levels, PIN_SDA));
    }
    fclose(stream);
    return text_result;
}

const char *i2c_of(const Loaded *loaded)
{
    text_result[1] = '\0';
    FILE *stream = fmemopen(text_result, sizeof text_result, "w");
    PinMask before = loaded->info.initial;
    unsigned word = 1;
    for (size_t i = 0; i < loaded->count; before = loaded->changes[i++].levels) {
        PinMask after = loaded->changes[i].levels;
        if (is_high(before & after, PIN_SCL) && is_high(before ^ after, PIN_SDA)) {
            fputs(is_high(after, PIN_SDA) ? " P" : " S", stream);
            word = 1;
        } else if (is_high(after & ~before, PIN_SCL)) {
            word = word << 1 | is_high(after, PIN_SDA);
        }
        if (word >> 9) {
            fprintf(stream, " %02X%c", word >> 1 & 0xFF, word & 1 ? '-' : '+');
            word = 1;
        }
    }
    fclose(stream);
    return text_result + 1;
}
