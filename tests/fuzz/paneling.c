#include "paneling.h"

#include "panels/art.h"
#include "panels/panel_file.h"
#include "panels/picture/picture.h"
#include "panels/wiring.h"

/* Looking up the font takes far longer than the rest, so only some inputs are drawn. */
enum { DRAW_ONE_IN = 16, SIDE = 96 };

static Panel *load(const void *data, size_t size, const ChipModel *chip)
{
    Error error;
    Input *input = input_from_memory("fuzz", data, size, &error);
    Panel *panel = panel_read(input, chip, NULL, &error);
    input_close(input);
    return panel;
}

static void draw(const Panel *panel)
{
    static uint8_t pixels[SIDE][SIDE][BYTES_PER_PIXEL];
    static const float darkness[MAX_SEGMENTS] = {1, 0.5F, 1};
    Error error;
    Picture *picture = picture_prepare(panel, SIDE, SIDE, &error);
    if (picture) {
        picture_compose(picture, darkness, (uint8_t *)pixels, sizeof pixels[0]);
    }
    picture_free(picture);
}

void read_as_panel(const uint8_t *data, size_t size)
{
    const ChipModel *chip = chip_model_named("aip16c23");
    Panel *panel = load(data, size, chip);
    if (!panel) {
        return;
    }
    char *written = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&written, &length);
    panel_write_json(panel, stream);
    fflush(stream);
    Panel *again = load(written, length, chip);
    REQUIRE(again && again->segment_count == panel->segment_count);
    panel_free(again);

    Sight sight = {.lit = {size, UINT64_MAX, ~size, UINT64_MAX}, .undefined = {SEG_BIT(5)}};
    char text[MAX_PANEL_TEXT];
    panel_text(panel, &sight, text, sizeof text);
    REQUIRE(panel_text_matches(text, text));
    panel_art(stream, "", panel, &sight);
    panel_write_wiring(stream, panel, chip, &chip->packages[0]);
    fclose(stream);
    free(written);
    if (size % DRAW_ONE_IN == 0) {
        draw(panel);
    }
    panel_free(panel);
}
