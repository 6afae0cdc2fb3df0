/* Opening a chip, here or in segsim, and getting messages to it. */

#include "hosts/library/handle.h"

#include "hosts/link/twin.h"
#include "panels/panel_file.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Long enough for the set-up, hold and /CS times that drivers leave to the speed of their GPIO
 * calls, and too short for any clock phase, which they must time themselves. */
#define DEFAULT_PIN_TIME (250 * TIME_NS)

static _Thread_local Error last_error;
static _Atomic unsigned ever_attached, now_attached;

const char *segsim_error(void)
{
    return last_error.text;
}

/* Gives -1, which is refused, for what does not fit. */
static Millivolts millivolts(double level)
{
    return level >= 0 && level <= volts(LINK_MAX_MILLIVOLTS) ? (Millivolts)lround(level / volts(1))
                                                             : -1;
}

static void write_hello(LinkHello *hello, const char *chip, const SegsimOptions *options)
{
    *hello = (LinkHello){.version = LINK_VERSION,
                         .flags = options->settled ? LINK_SETTLED : 0,
                         .vdd = millivolts(options->vdd),
                         .vlcd = millivolts(options->vlcd),
                         .oscin = options->oscin_hz * FREQUENCY_HZ,
                         .seed = options->seed,
                         .oscillator = options->oscillator,
                         .pullup = options->pullup,
                         .capacitance = options->capacitance,
                         .host_volts = millivolts(options->host_volts),
                         .sa0 = options->sa0,
                         .subaddress = options->subaddress};
    const char *panel = options->panel ? options->panel : "";
    /* segsim may be in another folder. */
    char *absolute = panel_builtin_named(panel) ? NULL : realpath(panel, NULL);
    snprintf(hello->chip, sizeof hello->chip, "%s", chip ? chip : "");
    snprintf(hello->package, sizeof hello->package, "%s", options->package ? options->package : "");
    snprintf(hello->panel, sizeof hello->panel, "%s", absolute ? absolute : panel);
    snprintf(hello->devices, sizeof hello->devices, "%s", options->devices ? options->devices : "");
    free(absolute);
}

static bool open_here(Segsim *sim, const LinkHello *hello)
{
    Setup setup;
    if (!hello->chip[0]) {
        return fail(&last_error, "no chip is named; start this with `segsim run --chip NAME --`");
    }
    if (service_setup(hello, &setup, &last_error)) {
        sim->run = run_create("segsim_open", &setup, &last_error);
    }
    if (sim->run) {
        sim->welcome = service_welcome(sim->run, NULL);
    }
    return sim->run != NULL;
}

static bool attach(Segsim *sim, const char *path, LinkHello *hello)
{
    const char *why = NULL;
    hello->flags |= ever_attached && !now_attached ? LINK_REOPENED : 0;
    if (!link_client_open(&sim->client, path, hello, &sim->welcome, &why)) {
        return fail(&last_error, "%s", why);
    }
    ever_attached = true;
    now_attached++;
    return true;
}

static Segsim *open_chip(const char *chip, const SegsimOptions *options, uint32_t flags)
{
    Segsim *sim = calloc(1, sizeof *sim);
    if (!sim) {
        fail(&last_error, "out of memory");
        return NULL;
    }
    LinkHello hello;
    write_hello(&hello, chip, options);
    hello.flags |= flags;
    const char *path = link_client_path();
    if (!(path ? attach(sim, path, &hello) : open_here(sim, &hello))) {
        free(sim);
        return NULL;
    }
    sim->pin_time = sim->welcome.mcu.pin_time ? sim->welcome.mcu.pin_time
                    : options->pin_ns         ? options->pin_ns * TIME_NS
                                              : DEFAULT_PIN_TIME;
    sim->opened_at = handle_now(sim);
    sim->last_asked = TIME_LONG_AGO;
    if (options->i2c_hz) {
        segsim_i2c_set_clock(sim, options->i2c_hz);
    }
    return sim;
}

Segsim *segsim_open_sized(const char *chip, const SegsimOptions *options, size_t size)
{
    SegsimOptions known = {0};
    if (options && size > sizeof known) {
        fail(&last_error, "this program was built for a later version of libsegsim");
        return NULL;
    }
    if (options) {
        memcpy(&known, options, size);
    }
    return open_chip(chip, &known, 0);
}

Segsim *segsim_bridge_open_endless(const char *chip)
{
    return open_chip(chip, &(SegsimOptions){0}, LINK_ENDLESS);
}

void segsim_close(Segsim *sim)
{
    if (sim && sim->run) {
        run_free(sim->run);
    } else if (sim) {
        link_client_close(&sim->client);
        run_free(sim->twin);
        now_attached--;
    }
    free(sim);
}

/* As if the power were cut: exit handlers could only call the chip again. */
static _Noreturn void end_with_the_run(void)
{
    fflush(NULL);
    _exit(EXIT_SUCCESS);
}

static void begin(Segsim *sim, LinkMessage *message, bool changes_levels)
{
    sim->is_busy = sim->was_busy = true;
    SimTime due = sim->owed + message->delay;
    message->delay = time_min(time_max(due, 0), TIME_LIMIT);
    sim->owed = time_min(due, 0);
    if (changes_levels) {
        sim->known.until = sim->known.irq_until = 0;
    }
}

/* The twin has been given the message. segsim's board takes as long over it. */
static void follow_twin(Segsim *sim, LinkMessage message, const void *payload, SimTime sent_at)
{
    message.delay = sent_at - sim->client.now;
    if (!link_client_post(&sim->client, &message, payload)) {
        end_with_the_run();
    }
    sim->client.now = board_now(&sim->twin->board);
}

void handle_post(Segsim *sim, LinkMessage message, const void *payload)
{
    begin(sim, &message,
          message.kind >= LINK_DRIVE && message.kind <= LINK_FAULT && message.kind != LINK_TOUCH);
    if (sim->run) {
        service_handle(sim->run, &message, payload, &sim->reply);
    } else if (sim->twin) {
        service_handle(sim->twin, &message, payload, &sim->reply);
        follow_twin(sim, message, payload, board_now(&sim->twin->board));
    } else if (!link_client_post(&sim->client, &message, payload)) {
        end_with_the_run();
    }
    sim->is_busy = false;
}

/* Returns whether the twin's answer will do. */
static bool ask_twin(Segsim *sim, LinkMessage *message, const void *payload)
{
    SimTime sent_at = board_now(&sim->twin->board) + message->delay;
    bool acts = message->kind == LINK_I2C_WRITE || message->kind == LINK_I2C_READ ||
                message->kind == LINK_I2C_PIECE;
    if (!acts && message->kind != LINK_LEVELS) {
        board_advance(&sim->twin->board, sent_at);
        message->delay = sent_at - sim->client.now;
        return false;
    }
    service_handle(sim->twin, message, payload, &sim->reply);
    message->kind = acts ? message->kind | LINK_UNANSWERED : LINK_WAIT;
    if (acts || sent_at - sim->client.now >= LONGEST_SILENCE) {
        follow_twin(sim, *message, payload, sent_at);
    }
    return true;
}

const LinkReply *handle_call(Segsim *sim, LinkMessage message, const void *payload)
{
    const LinkReply *reply = &sim->reply;
    begin(sim, &message, true);
    if (sim->run) {
        service_handle(sim->run, &message, payload, &sim->reply);
    } else if (!sim->twin || !ask_twin(sim, &message, payload)) {
        reply = link_client_call(&sim->client, &message, payload);
    }
    if (!reply) {
        end_with_the_run();
    }
    sim->is_busy = false;
    return reply;
}

void handle_use_twin(Segsim *sim)
{
    if (!sim->run && sim->welcome.flags & LINK_SOLE && handle_now(sim) == 0) {
        sim->twin = twin_create(handle_call(sim, (LinkMessage){.kind = LINK_TWIN}, NULL));
    }
}

SimTime handle_board_time(const Segsim *sim)
{
    const Run *here = sim->run ? sim->run : sim->twin;
    return here ? board_now(&here->board) : sim->client.now;
}

SimTime handle_now(const Segsim *sim)
{
    return handle_board_time(sim) + sim->owed;
}

bool handle_level(Segsim *sim, unsigned pin, SimTime *steady_for)
{
    const SimTime *until = pin == LINK_PIN_IRQ ? &sim->known.irq_until : &sim->known.until;
    if (handle_now(sim) >= *until) {
        const LinkReply *reply = handle_call(sim, (LinkMessage){.kind = LINK_LEVELS}, NULL);
        memcpy(&sim->known, reply->payload, sizeof sim->known);
    }
    *steady_for = *until == TIME_NEVER ? TIME_NEVER : time_max(*until - handle_now(sim), 0);
    return sim->known.levels & PIN_BIT(pin);
}

SegsimI2cStatus handle_i2c(Segsim *sim, unsigned address, const void *written, void *read,
                           size_t count, uint32_t flags)
{
    bool has_bytes = read ? count > 0 : written || count == 0;
    if (address > LINK_MAX_ADDRESS || count > LINK_MAX_PAYLOAD || !has_bytes) {
        return SEGSIM_I2C_INVALID;
    }
    LinkMessage message = {.kind = read ? LINK_I2C_READ : LINK_I2C_WRITE,
                           .index = (uint8_t)address,
                           .value = flags + (read ? (uint32_t)count : 0),
                           .length = read ? 0 : (uint16_t)count};
    const LinkReply *reply = handle_call(sim, message, written);
    if (read) {
        memcpy(read, reply->payload, reply->length);
    }
    return (SegsimI2cStatus)reply->result;
}

uint16_t handle_text_length(const char *text)
{
    size_t size = text ? strlen(text) + 1 : 0;
    return size <= LINK_MAX_PAYLOAD ? (uint16_t)size : 0;
}

void segsim_i2c_set_clock(Segsim *sim, uint32_t hertz)
{
    hertz = hertz < 1 ? 1 : hertz > LINK_MAX_CLOCK_HZ ? LINK_MAX_CLOCK_HZ : hertz;
    handle_post(sim, (LinkMessage){.kind = LINK_CLOCK, .value = hertz}, NULL);
}
