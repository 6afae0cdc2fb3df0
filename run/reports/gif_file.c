#include "run/reports/gif_file.h"

#include "io/output.h"
#include "panels/picture/picture.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WIDTH = 720, MOST_HEIGHT = 432, COLOURS = 256, CLEAR = COLOURS - 1 };
/* Colours are counted in bins of six bits a channel. */
enum {
    BIN_BITS = 6,
    BIN_SHIFT = 8 - BIN_BITS,
    BIN_MASK = (1 << BIN_BITS) - 1,
    BINS = 1 << 3 * BIN_BITS
};

#define GIF_TICK (10 * TIME_MS)
#define LAST_HOLD TIME_S

typedef struct {
    Picture *picture;
    int width, height;
    uint8_t *rgba;
    GifPixelType *now, *before;
    GifColorType palette[COLOURS];
    uint32_t counts[BINS];
    uint32_t distances[BINS];   /* to the nearest colour of the palette so far, */
    GifPixelType nearest[BINS]; /* which is this */
} Encoder;

static unsigned bin_of(const uint8_t *pixel)
{
    return (unsigned)((pixel[0] >> BIN_SHIFT) << 2 * BIN_BITS |
                      (pixel[1] >> BIN_SHIFT) << BIN_BITS | pixel[2] >> BIN_SHIFT);
}

static GifColorType colour_of(unsigned bin)
{
    const unsigned middle = 1 << (BIN_SHIFT - 1);
    return (GifColorType){(GifByteType)((bin >> 2 * BIN_BITS) << BIN_SHIFT | middle),
                          (GifByteType)((bin >> BIN_BITS & BIN_MASK) << BIN_SHIFT | middle),
                          (GifByteType)((bin & BIN_MASK) << BIN_SHIFT | middle)};
}

static void compose(Encoder *encoder, const Footage *footage, size_t frame)
{
    float darkness[MAX_SEGMENTS];
    for (size_t i = 0; i < footage->panel->segment_count; i++) {
        darkness[i] = (float)footage->frames[frame].darkness[i] / UINT8_MAX;
    }
    picture_compose(encoder->picture, darkness, encoder->rgba,
                    (size_t)encoder->width * BYTES_PER_PIXEL);
}

/* Each colour in turn is the one whose lack shows most. */
static void choose_palette(Encoder *encoder, const Footage *footage)
{
    enum { MOST_SAMPLES = 24 };
    for (size_t frame = 0; frame < footage->count; frame += footage->count / MOST_SAMPLES + 1) {
        compose(encoder, footage, frame);
        for (int i = 0; i < encoder->width * encoder->height; i++) {
            encoder->counts[bin_of(&encoder->rgba[i * BYTES_PER_PIXEL])]++;
        }
    }
    memset(encoder->distances, UINT8_MAX, sizeof encoder->distances);
    for (unsigned index = 0, chosen = bin_of(encoder->rgba); index < CLEAR; index++) {
        GifColorType added = encoder->palette[index] = colour_of(chosen);
        uint64_t worst = 0;
        for (unsigned bin = 0; bin < BINS; bin++) {
            GifColorType colour = colour_of(bin);
            int red = colour.Red - added.Red;
            int green = colour.Green - added.Green;
            int blue = colour.Blue - added.Blue;
            uint32_t distance = (uint32_t)(red * red + green * green + blue * blue);
            if (distance < encoder->distances[bin]) {
                encoder->distances[bin] = distance;
                encoder->nearest[bin] = (GifPixelType)index;
            }
            uint64_t lack = (uint64_t)encoder->distances[bin] * encoder->counts[bin];
            chosen = lack > worst ? bin : chosen;
            worst = lack > worst ? lack : worst;
        }
    }
}

/* What has not changed is left clear, so that the frame before shows through and it packs small. */
static bool put_frame(Encoder *encoder, GifFileType *gif, SimTime duration)
{
    GraphicsControlBlock control = {DISPOSE_DO_NOT, false, (int)(duration / GIF_TICK), CLEAR};
    GifByteType extension[4];
    int size = (int)EGifGCBToExtension(&control, extension);
    for (int i = 0; i < encoder->width * encoder->height; i++) {
        const uint8_t *pixel = &encoder->rgba[i * BYTES_PER_PIXEL];
        GifPixelType index = pixel[3] > INT8_MAX ? encoder->nearest[bin_of(pixel)] : CLEAR;
        encoder->now[i] = index == encoder->before[i] ? CLEAR : index;
        encoder->before[i] = index;
    }
    return EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, size, extension) &&
           EGifPutImageDesc(gif, 0, 0, encoder->width, encoder->height, false, NULL) &&
           EGifPutLine(gif, encoder->now, encoder->width * encoder->height);
}

static int write_bytes(GifFileType *gif, const GifByteType *bytes, int count)
{
    return (int)fwrite(bytes, 1, (size_t)count, gif->UserData);
}

static bool encode(Encoder *encoder, const Footage *footage, FILE *stream)
{
    static const char looping[] = "NETSCAPE2.0";
    static const GifByteType for_ever[] = {1, 0, 0};
    GifFileType *gif = EGifOpen(stream, write_bytes, NULL);
    if (!gif) {
        return false;
    }
    choose_palette(encoder, footage);
    memset(encoder->before, CLEAR, (size_t)encoder->width * (size_t)encoder->height);
    EGifSetGifVersion(gif, true);
    bool done = EGifPutScreenDesc(gif, encoder->width, encoder->height, 8, CLEAR,
                                  &(ColorMapObject){COLOURS, 8, false, encoder->palette}) &&
                EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
                EGifPutExtensionBlock(gif, sizeof looping - 1, looping) &&
                EGifPutExtensionBlock(gif, sizeof for_ever, for_ever) &&
                EGifPutExtensionTrailer(gif);
    for (size_t frame = 0; done && frame < footage->count; frame++) {
        compose(encoder, footage, frame);
        SimTime duration = footage->frames[frame].duration;
        done = put_frame(encoder, gif,
                         frame + 1 < footage->count ? duration : time_max(duration, LAST_HOLD));
    }
    return EGifCloseFile(gif, NULL) && done;
}

static bool save(Encoder *encoder, const char *path, const Footage *footage, Error *error)
{
    encoder->width = picture_width(encoder->picture);
    encoder->height = picture_height(encoder->picture);
    size_t area = (size_t)encoder->width * (size_t)encoder->height;
    encoder->rgba = calloc(area, BYTES_PER_PIXEL + 2);
    if (!encoder->rgba) {
        return fail(error, "out of memory");
    }
    encoder->now = encoder->rgba + area * BYTES_PER_PIXEL;
    encoder->before = encoder->now + area;
    Output *output = output_open(path, error);
    /* Committing words a failed write better than giflib does. */
    if (output && !encode(encoder, footage, output_stream(output)) &&
        !ferror(output_stream(output))) {
        output_discard(output);
        return fail(error, "out of memory");
    }
    return output && output_commit(output, error);
}

bool gif_save(const char *path, const Footage *footage, Error *error)
{
    Encoder *encoder = calloc(1, sizeof *encoder);
    if (!encoder) {
        return fail(error, "out of memory");
    }
    encoder->picture = picture_prepare(footage->panel, MOST_WIDTH, MOST_HEIGHT, error);
    bool saved = encoder->picture && save(encoder, path, footage, error);
    picture_free(encoder->picture);
    free(encoder->rgba);
    free(encoder);
    return saved;
}
