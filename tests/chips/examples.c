#include "examples.h"

#include "sim/bits.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char text[1024];

#define ADD(...) snprintf(text + strlen(text), sizeof text - strlen(text), __VA_ARGS__)

const char *wire(const char *hex)
{
    text[0] = '\0';
    host_start(&host);
    for (char *end = NULL; *hex; hex = end) {
        ADD("%c", host_write_byte(&host, (uint8_t)strtoul(hex, &end, 16)) ? 'A' : 'N');
        if (*end == ';') {
            end++;
            host_stop(&host);
            host_start(&host);
        }
    }
    host_stop(&host);
    board_settle(&board);
    return text;
}

void frame(const char *bits)
{
    uint8_t values[256];
    size_t count = 0;
    for (; *bits; bits++) {
        if (*bits != ' ') {
            values[count++] = *bits == '1';
        }
    }
    host_bits(&host, values, count);
}

const char *cells_at(unsigned address, unsigned count)
{
    unsigned width = chip->model->cell_bits / 4 + 1;
    snprintf(text, sizeof text, "%.*s", (int)(count * width - 1),
             chip_ram_text(chip).text + address * width);
    return text;
}

const char *columns_of(const Chip *of, unsigned first, unsigned count)
{
    text[0] = '\0';
    for (unsigned column = first; column < first + count; column++) {
        ADD("%s", column > first ? " " : "");
        for (unsigned bit = 4; bit-- > 0;) {
            ADD("%c",
                bit_at(of->undefined[column], bit) ? '-' : '0' + bit_at(of->ram[column], bit));
        }
    }
    return text;
}

const char *lit_pixels(void)
{
    text[0] = '\0';
    for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
        for (unsigned com = 0; com < MAX_COMS; com++) {
            if (chip_pixel(chip, com, seg) == PIXEL_ON) {
                ADD("%s%u.%u", *text ? " " : "", seg, com);
            }
        }
    }
    return text;
}

static const char *levels_of(bool is_com, unsigned pin)
{
    Chip steady;
    ChipStatus drive = status();
    Outputs outputs = {.until = board_now(&board)};
    chip_steady_copy(chip, outputs.until, &steady);
    text[0] = '\0';
    for (unsigned step = 0; step < 2 * drive.duty; step++) {
        chip_outputs(&steady, outputs.until, &outputs);
        double level = (is_com ? outputs.com[pin] : outputs.seg[pin]) - drive.low_rail;
        ADD("%s%g", step ? " " : "", round(level / drive.vop * drive.bias * 100) / 100);
    }
    return text;
}

const char *com_levels(unsigned com)
{
    return levels_of(true, com);
}

const char *seg_levels(unsigned seg)
{
    return levels_of(false, seg);
}

int severity_of(Rule rule)
{
    const Finding *found = finding(rule);
    return found ? (int)found->severity : -1;
}
