#include "render/view/wording.h"

#include "io/utf8.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS_IN_A_LINE = 96, MOST_MEANINGS = 8, MOST_DECIMALS = 12 };

Text text_of(const char *format, ...)
{
    Text text;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text.text, sizeof text.text, format, arguments);
    va_end(arguments);
    return text;
}

/* ---- Times ---- */

typedef struct {
    SimTime size;
    const char *name;
} Unit;

static Unit unit_for(SimTime extent)
{
    static const Unit units[] = {{TIME_S, "s"}, {TIME_MS, "ms"}, {TIME_US, "µs"}, {TIME_NS, "ns"}};
    size_t i = 0;
    while (i + 1 < LENGTH(units) && llabs(extent) < units[i].size) {
        i++;
    }
    return units[i];
}

Quantity duration_text(SimTime duration)
{
    Unit unit = unit_for(duration);
    double value = (double)duration / (double)unit.size;
    Quantity result;
    snprintf(result.text, sizeof result.text, fabs(value) < 1000 ? "%.4g %s" : "%.0f %s", value,
             unit.name);
    return result;
}

Quantity volts_text(double level)
{
    long hundredths = lround(round(level * 1e6) / 1e4);
    Quantity result;
    snprintf(result.text, sizeof result.text, "%.2f V", (double)hundredths / 100);
    return result;
}

Quantity instant_text(const View *view, SimTime time, SimTime extent, SimTime resolution)
{
    Unit unit = unit_for(extent);
    int decimals = 0;
    for (SimTime digit = unit.size; digit > resolution && decimals < MOST_DECIMALS; digit /= 10) {
        decimals++;
    }
    Quantity result;
    snprintf(result.text, sizeof result.text, "%.*f %s", decimals,
             (double)(time - view->session->run->epoch) / (double)unit.size, unit.name);
    return result;
}

Quantity moment_text(const View *view, SimTime time)
{
    enum { MOST_MILLISECONDS = 10000, MOST_SECONDS = 1000 };
    SimTime extent = session_end(view->session) - view->session->run->epoch;
    return instant_text(view, time, extent < MOST_MILLISECONDS * TIME_MS ? TIME_MS : TIME_S,
                        extent < MOST_SECONDS * TIME_S ? TIME_US : TIME_MS);
}

/* ---- Traffic ---- */

Quantity word_text(const View *view, const BusWord *word)
{
    return traffic_word_text(view->board.config.protocol, word);
}

const char *word_meaning(const BusWord *word)
{
    return word->kind == TRAFFIC_PARTIAL ? "an unfinished word" : word->meaning;
}

Text transfer_words(const View *view, const BusTransfer *transfer)
{
    Text text = text_of("%s", "");
    for (int64_t i = 0; i < transfer->word_count && i < MOST_WORDS_IN_A_LINE; i++) {
        const BusWord *word = history_word(view->session->history, transfer->first_word + i);
        if (word) {
            text_add(&text, "%s%s", i ? " " : "", word_text(view, word).text);
        }
    }
    text_add(&text, "%s", transfer->word_count > MOST_WORDS_IN_A_LINE ? " …" : "");
    return text;
}

/* "writes RAM 00H to 05H", or an empty text. `start` gets "00H". */
static Text cells_text(const History *history, const BusTransfer *transfer, Text *start)
{
    unsigned first = 0;
    unsigned last = 0;
    int64_t cells = 0;
    bool writes = false;
    for (int64_t i = 0; i < transfer->word_count; i++) {
        const BusWord *word = history_word(history, transfer->first_word + i);
        if (word && word->has_cell) {
            first = cells++ ? first : word->cell;
            last = word->cell;
            writes |= word->kind != TRAFFIC_READ;
        }
    }
    *start = text_of("%02XH", first);
    Text text =
        cells ? text_of("%s RAM %s", writes ? "writes" : "reads", start->text) : text_of("%s", "");
    if (cells > 1) {
        text_add(&text, " to %02XH", last);
    }
    return text;
}

/* `briefly` gives each command's name alone. */
static Text meanings_text(const View *view, const BusTransfer *transfer, bool briefly)
{
    Text start;
    Text text = cells_text(view->session->history, transfer, &start);
    bool has_cells = text.text[0];
    int named = 0;
    for (int64_t i = 0; i < transfer->word_count && named <= MOST_MEANINGS; i++) {
        const BusWord *word = history_word(view->session->history, transfer->first_word + i);
        bool only_opens = word && i == 0 && transfer->word_count > 1 && word->ack &&
                          (word->kind == TRAFFIC_ADDRESS || word->kind == TRAFFIC_ID);
        /* The word that points at the first cell has been told of already. */
        if (word && !only_opens && *word_meaning(word) && !word->has_cell &&
            !(has_cells && strstr(word->meaning, start.text))) {
            const char *meaning = ++named > MOST_MEANINGS ? "…" : word_meaning(word);
            text_add(&text, "%s%.*s", text.text[0] ? "; " : "",
                     (int)strcspn(meaning, briefly ? ":" : ""), meaning);
        }
    }
    return text.text[0] || !transfer->refused ? text : text_of("nothing answers");
}

Text transfer_meaning(const View *view, const BusTransfer *transfer)
{
    return meanings_text(view, transfer, false);
}

Text transfer_gist(const View *view, const BusTransfer *transfer)
{
    return meanings_text(view, transfer, true);
}

/* ---- Names ---- */

Text pixel_place(const Chip *chip, unsigned com, unsigned seg)
{
    RamBit place;
    return chip_locate(chip, com, seg, &place)
               ? text_of("RAM %02XH bit %u", place.address, place.bit)
               : text_of("not driven in this mode");
}

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash && slash[1] ? slash + 1 : path;
}

static Text request_name(const Request *request)
{
    Text name = request->example                  ? text_of("%s example", request->example->name)
                : strcmp(request->path, "-") == 0 ? text_of(STANDARD_INPUT)
                                                  : text_of("%s", base_name(request->path));
    utf8_make_printable(name.text);
    return name;
}

Text view_title(const View *view)
{
    if (view->screen == SCREEN_START) {
        return text_of("%s", "");
    }
    return view->browses || !view->session ? request_name(&view->request)
                                           : text_of("%s", base_name(view->session->run->name));
}

Text family_relatives(const ChipFamily *family)
{
    Text text = text_of("%s", "");
    for (size_t i = 1; i < family->part_count; i++) {
        text_add(&text, "%s%s", i > 1 ? ", " : "", family->parts[i].title);
    }
    return text;
}
