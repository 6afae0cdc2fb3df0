#include "panels/wiring.h"

#include "io/utf8.h"

/* Every chip keeps this many COMs of a SEG side by side in one RAM cell. */
enum { COMS_PER_LINE = 4, NAME_COLUMN = 12 };

/* Returns the width that it took. */
static size_t write_names(FILE *stream, const Panel *panel, unsigned com, unsigned seg)
{
    size_t width = 0;
    for (const Segment *on = NULL; (on = panel_next_on_pixel(panel, on, com, seg));) {
        fprintf(stream, "%s%s", width ? "+" : "", on->name);
        width += (width > 0) + utf8_length(on->name);
    }
    return width ? width : (size_t)fprintf(stream, "-");
}

unsigned panel_duty(const Panel *panel, const ChipModel *chip, const ChipPackage *package)
{
    unsigned coms = panel->rating.known ? panel->rating.duty : panel_com_count(panel);
    return chip_duty_for(chip, package, coms);
}

static void write_line(FILE *stream, const Panel *panel, const ChipModel *chip, unsigned duty,
                       unsigned first, unsigned seg)
{
    unsigned last = (first + COMS_PER_LINE < duty ? first + COMS_PER_LINE : duty) - 1;
    fprintf(stream, "  %3u  %u-%u  ", seg, first, last);
    if (chip) {
        RamBit place = chip->locate(duty, first, seg);
        fprintf(stream, "0x%02X  %u-%u   ", place.address, place.bit,
                chip->locate(duty, last, seg).bit);
    }
    for (unsigned com = first; com < last; com++) {
        size_t width = write_names(stream, panel, com, seg);
        fprintf(stream, "%*s", width < NAME_COLUMN ? (int)(NAME_COLUMN - width) : 1, "");
    }
    write_names(stream, panel, last, seg);
    fputc('\n', stream);
}

void panel_write_wiring(FILE *stream, const Panel *panel, const ChipModel *chip,
                        const ChipPackage *package)
{
    unsigned duty = chip ? panel_duty(panel, chip, package) : panel_com_count(panel);
    SegMask wired[MAX_COMS];
    panel_wired(panel, wired);
    fprintf(stream, "  SEG  COM  %ssegments\n", chip ? "RAM   bits  " : "");
    for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
        for (unsigned first = 0; first < MAX_COMS; first += COMS_PER_LINE) {
            SegMask used = 0;
            for (unsigned com = first; com < first + COMS_PER_LINE; com++) {
                used |= wired[com];
            }
            if (used & SEG_BIT(seg)) {
                write_line(stream, panel, chip, duty, first, seg);
            }
        }
    }
}
