#include "traces/captures/making.h"

#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

Sampled *sampled_new(void)
{
    static Sampled sampled;
    sampled.samples[0] = UINT64_MAX;
    sampled.count = 1;
    return &sampled;
}

static uint64_t with(uint64_t sample, int channel, bool high)
{
    return (sample & ~(UINT64_C(1) << channel)) | (uint64_t)high << channel;
}

void sampled_put(Sampled *sampled, int channel, bool high)
{
    if (sampled->count == MOST_SAMPLES) {
        ck_abort_msg("too many samples");
    }
    sampled->samples[sampled->count] = with(sampled->samples[sampled->count - 1], channel, high);
    sampled->count++;
}

static void clock_bit(Sampled *sampled, int clock, int data, bool bit)
{
    sampled_put(sampled, clock, false);
    sampled_put(sampled, data, bit);
    sampled_put(sampled, clock, true);
}

void sampled_i2c(Sampled *sampled, int scl, int sda, const char *traffic)
{
    bool busy = false;
    for (const char *at = traffic; *at; at++) {
        if (*at == 'S' || *at == 'P') {
            if (busy) {
                clock_bit(sampled, scl, sda, *at == 'S');
            }
            sampled_put(sampled, sda, *at == 'P');
            busy = *at == 'S';
        } else if (*at != ' ') {
            char *end = NULL;
            unsigned long byte = strtoul(at, &end, 16);
            for (int bit = 7; bit >= 0; bit--) {
                clock_bit(sampled, scl, sda, byte >> bit & 1U);
            }
            clock_bit(sampled, scl, sda, *end == '-');
            at = end;
        }
    }
}

void sampled_frame(Sampled *sampled, const int pins[4], const char *bits)
{
    sampled_put(sampled, pins[0], false);
    for (; *bits; bits++) {
        clock_bit(sampled, strchr("lh", *bits) ? pins[2] : pins[1], pins[3], strchr("1h", *bits));
    }
    sampled_put(sampled, pins[0], true);
}

void sampled_clock(Sampled *sampled, int channel, size_t half_period)
{
    for (size_t i = 0; i < sampled->count; i++) {
        sampled->samples[i] = with(sampled->samples[i], channel, i / half_period % 2);
    }
}

void save_vcd(const char *path, const Sampled *sampled, const char *names)
{
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fputs("$timescale 1 us $end\n", file);
    int count = 0;
    for (; *names; names += *names == ',') {
        int length = (int)strcspn(names, ",");
        fprintf(file, "$var wire 1 s%d %.*s $end\n", count++, length, names);
        names += length;
    }
    fputs("$enddefinitions $end\n", file);
    for (size_t i = 0; i < sampled->count; i++) {
        fprintf(file, "#%zu\n", i);
        for (int channel = 0; channel < count; channel++) {
            if (i == 0 || (sampled->samples[i] ^ sampled->samples[i - 1]) >> channel & 1U) {
                fprintf(file, "%ds%d\n", (int)(sampled->samples[i] >> channel & 1U), channel);
            }
        }
    }
    fclose(file);
}

void save_zip(const char *path, const ZipMember *members)
{
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    ck_assert_ptr_nonnull(zip);
    for (; members->name; members++) {
        size_t size = members->size ? members->size : strlen(members->bytes);
        zip_source_t *source = zip_source_buffer(zip, members->bytes, size, 0);
        ck_assert_int_ge(zip_file_add(zip, members->name, source, 0), 0);
    }
    ck_assert_int_eq(zip_close(zip), 0);
}
