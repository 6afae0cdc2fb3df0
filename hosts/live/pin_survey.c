#include "hosts/live/pin_survey.h"

#include "hosts/live/mcu_map.h"
#include "sim/phrase.h"
#include "traces/captures/pattern.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Once a choice fits, the survey goes on for a while, to see /RD or a second display. */
#define SECOND_THOUGHTS (2 * TIME_S)
enum { SECOND_THOUGHT_EDGES = 50000, MOST_EDGES = 2000000 };

/* A clock makes this many edges in one byte. */
enum { BUSY_EDGES = 16 };
enum { MOST_LISTED = 16 };

typedef struct {
    char name[LINK_MAX_NAME];
    int wired; /* the chip's pin, or -1 */
    bool is_usual;
} Seen;

struct PinSurvey {
    LinkServer *server;
    LinkMcu known;
    Pattern pattern;
    int wire_of[UINT8_MAX + 1]; /* for each pin of the MCU */
    Seen wires[MAX_WIRES];
    unsigned wire_count;
    PinSample present; /* held back, as more pins may move in the same instant */
    uint64_t edges, last_edge;
    SimTime end;
    bool has_fitted;
    bool has_controller;       /* it has reached the chip */
    bool has_other_controller; /* one was used, and has not */
    LinkController controller;
};

static PinMask needed_pins(Protocol protocol)
{
    return protocol_pins(protocol) & ~PIN_BIT(PIN_RD);
}

bool pin_survey_is_needed(Protocol protocol, const LinkMcu *mcu)
{
    bool lacks = false;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        lacks |= needed_pins(protocol) & PIN_BIT(pin) && !mcu->map[pin][0];
    }
    return lacks;
}

/* ---- Fitting ---- */

static bool fit(const PinSurvey *survey, const Pattern *pattern, PinMask excluded, Guess *guess)
{
    PinMask allowed[PIN_COUNT] = {0};
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        int wanted = survey->known.map[pin][0] ? (int)pin : -1;
        for (unsigned wire = 0; wire < survey->wire_count; wire++) {
            allowed[pin] |= survey->wires[wire].wired == wanted ? 1U << wire : 0;
        }
    }
    allowed[PIN_CS] &= ~excluded;
    return pattern_guess(pattern, allowed, guess);
}

/* ---- Listening ---- */

static void take_sample(PinSurvey *survey)
{
    Guess guess;
    pattern_feed(&survey->pattern, &survey->present, 1);
    if (!survey->has_fitted && fit(survey, &survey->pattern, 0, &guess)) {
        survey->has_fitted = true;
        survey->end = survey->present.time + SECOND_THOUGHTS;
        survey->last_edge = survey->edges + SECOND_THOUGHT_EDGES;
    }
}

static void hear_edge(PinSurvey *survey, SimTime time, const LinkMessage *message, const char *name)
{
    int *wire = &survey->wire_of[message->index];
    if (*wire == NO_WIRE && message->length > 0 && survey->wire_count < MAX_WIRES) {
        *wire = (int)survey->wire_count++;
        Seen *seen = &survey->wires[*wire];
        snprintf(seen->name, sizeof seen->name, "%s", name);
        seen->wired = (int)(message->value >> LINK_EDGE_WIRED_AT) - 1;
        seen->is_usual = message->value & LINK_EDGE_USUAL;
    }
    if (*wire == NO_WIRE) {
        return;
    }
    PinMask bit = 1U << *wire;
    bool moves_again = (survey->present.levels ^ survey->pattern.last.levels) & bit;
    if (time != survey->present.time || moves_again) {
        take_sample(survey);
    }
    survey->present.time = time;
    survey->present.levels &= ~bit;
    survey->present.levels |= message->value & LINK_EDGE_HIGH ? bit : 0;
    survey->edges++;
}

static void hear(void *context, const Run *run, const LinkMessage *message, const void *payload)
{
    PinSurvey *survey = context;
    if (pin_survey_is_done(survey, board_now(&run->board))) {
        return;
    }
    if (message->kind == LINK_EDGE) {
        hear_edge(survey, board_now(&run->board), message, payload);
    } else if (message->kind == LINK_CONTROLLER) {
        bool is_chip = run->board.config.protocol == PROTOCOL_I2C &&
                       bus_is_chip(&run->board.bus, message->index);
        *(is_chip ? &survey->has_controller : &survey->has_other_controller) = true;
        /* A survey for the devices' own bus has nothing more to find. */
        if (survey->pattern.protocol != run->board.config.protocol) {
            survey->end = board_now(&run->board);
        }
        memcpy(&survey->controller, payload, sizeof survey->controller);
    }
}

PinSurvey *pin_survey_open(LinkServer *server, Protocol protocol, const LinkMcu *known,
                           Error *error)
{
    PinSurvey *survey = calloc(1, sizeof *survey);
    if (!survey) {
        fail(error, "out of memory");
        return NULL;
    }
    survey->server = server;
    survey->known = *known;
    survey->end = TIME_NEVER;
    survey->last_edge = MOST_EDGES;
    /* The chip's pins have pull-ups, so one that the MCU does not drive counts as high. */
    survey->present.levels = ~0U;
    for (size_t i = 0; i < LENGTH(survey->wire_of); i++) {
        survey->wire_of[i] = NO_WIRE;
    }
    pattern_init(&survey->pattern, protocol, ~0U);
    pattern_feed(&survey->pattern, &survey->present, 1);
    link_server_survey(server, (LinkSurveyor){survey, hear});
    return survey;
}

void pin_survey_close(PinSurvey *survey)
{
    if (survey) {
        link_server_survey(survey->server, (LinkSurveyor){0});
        free(survey);
    }
}

bool pin_survey_is_done(const PinSurvey *survey, SimTime now)
{
    return survey->has_controller || now > survey->end || survey->edges > survey->last_edge;
}

bool pin_survey_saw_traffic(const PinSurvey *survey)
{
    unsigned moving = 0;
    bool has_clock = false;
    for (unsigned wire = 0; wire < survey->wire_count; wire++) {
        moving += survey->pattern.activity[wire].edges > 2;
        has_clock |= survey->pattern.activity[wire].edges >= BUSY_EDGES;
    }
    return has_clock && moving >= 2;
}

/* ---- Choosing ---- */

static void complete(LinkMcu *mcu, Pin pin, const char name[LINK_MAX_NAME])
{
    if (!mcu->map[pin][0]) {
        memcpy(mcu->map[pin], name, LINK_MAX_NAME);
    }
}

static LinkMcu map_of(const PinSurvey *survey, LinkMcu mcu, const Guess *guess)
{
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        if (guess->wires[pin] != NO_WIRE) {
            complete(&mcu, pin, survey->wires[guess->wires[pin]].name);
        }
    }
    return mcu;
}

static bool list_pins(const PinSurvey *survey, const Pattern *pattern, Error *error)
{
    Error moved = {""};
    Error example = {""};
    unsigned listed = 0;
    for (unsigned wire = 0; wire < survey->wire_count; wire++) {
        unsigned long long edges = pattern->activity[wire].edges;
        if (edges > 1 && listed++ < MOST_LISTED) {
            phrase_append(moved.text, sizeof moved.text, "%s%s (%llu edges)",
                          listed > 1 ? ", " : "The pins that moved are ", survey->wires[wire].name,
                          edges);
        }
    }
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        if (needed_pins(pattern->protocol) & PIN_BIT(pin)) {
            phrase_append(example.text, sizeof example.text, "%s%s=PIN", example.text[0] ? "," : "",
                          pin_name(pin));
        }
    }
    return fail(error,
                "the edges do not show which pins carry the %s bus; choose with --map %s. %s%s",
                protocol_name(pattern->protocol), example.text,
                listed ? moved.text : "No pin moved", listed > MOST_LISTED ? " and more" : "");
}

/* An I2C chip is on the MCU's own I2C pins, unless the edges speak against that. */
static bool usual_pins_will_do(const PinSurvey *survey, Protocol protocol)
{
    bool usual_moved = false;
    for (unsigned wire = 0; wire < survey->wire_count; wire++) {
        usual_moved |= survey->wires[wire].is_usual;
    }
    return protocol != PROTOCOL_FOUR_WIRE &&
           (usual_moved || survey->has_other_controller || !pin_survey_saw_traffic(survey));
}

static bool choose_by_edges(const PinSurvey *survey, const Pattern *pattern, LinkMcu *mcu,
                            Error *said)
{
    Guess best;
    Guess rival;
    if (!fit(survey, pattern, 0, &best)) {
        return usual_pins_will_do(survey, pattern->protocol) || list_pins(survey, pattern, said);
    }
    LinkMcu chosen = map_of(survey, *mcu, &best);
    PinMask taken = 0;
    for (Pin pin = 0; pin < PIN_COUNT; pin++) {
        taken |= best.wires[pin] == NO_WIRE ? 0 : 1U << best.wires[pin];
    }
    if (pattern->protocol == PROTOCOL_FOUR_WIRE && fit(survey, pattern, taken, &rival) &&
        rival.wires[PIN_WR] != best.wires[PIN_WR]) {
        LinkMcu other = map_of(survey, *mcu, &rival);
        return fail(said, "two sets of pins carry such a bus; choose %s or %s",
                    mcu_map_text(&chosen).text, mcu_map_text(&other).text);
    }
    *mcu = chosen;
    fail(said, "%s, chosen by the pins' edges", mcu_map_text(mcu).text);
    return true;
}

bool pin_survey_choose(const PinSurvey *survey, LinkMcu *mcu, Error *said)
{
    said->text[0] = '\0';
    if (survey->has_controller) {
        complete(mcu, PIN_SCL, survey->controller.scl);
        complete(mcu, PIN_SDA, survey->controller.sda);
        if (survey->controller.scl[0]) {
            fail(said, "%s, chosen as the I2C controller's pins", mcu_map_text(mcu).text);
        }
        return true;
    }
    Pattern *pattern = malloc(sizeof *pattern);
    if (!pattern) {
        return fail(said, "out of memory");
    }
    *pattern = survey->pattern;
    pattern_feed(pattern, &survey->present, 1);
    bool chosen = choose_by_edges(survey, pattern, mcu, said);
    free(pattern);
    return chosen;
}
