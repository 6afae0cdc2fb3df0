/* Opening a chip, here or in segsim, and getting messages to it. */

#include "hosts/library/handle.h"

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
                         .oscillator = options->oscillator};
    const char *panel = options->panel ? options->panel : "";
    /* segsim may be in another folder. */
    char *absolute = panel_builtin_named(panel) ? NULL : realpath(panel, NULL);
    snprintf(hello->chip, sizeof hello->chip, "%s", chip ? chip : "");
    snprintf(hello->package, sizeof hello->package, "%s", options->package ? options->package : "");
    snprintf(hello->panel, sizeof hello->panel, "%s", absolute ? absolute : panel);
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

void handle_post(Segsim *sim, LinkMessage message, const void *payload)
{
    if (message.kind != LINK_WAIT && message.kind != LINK_TOUCH) {
        sim->known_until = 0;
    }
    if (sim->run) {
        service_handle(sim->run, &message, payload, &sim->reply);
    } else if (!link_client_post(&sim->client, &message, payload)) {
        end_with_the_run();
    }
}

const LinkReply *handle_call(Segsim *sim, LinkMessage message, const void *payload)
{
    sim->known_until = 0;
    if (sim->run) {
        service_handle(sim->run, &message, payload, &sim->reply);
        return &sim->reply;
    }
    const LinkReply *reply = link_client_call(&sim->client, &message, payload);
    if (!reply) {
        end_with_the_run();
    }
    return reply;
}

SimTime handle_now(const Segsim *sim)
{
    return sim->run ? board_now(&sim->run->board) : sim->client.now;
}

uint16_t handle_text_length(const char *text)
{
    size_t size = text ? strlen(text) + 1 : 0;
    return size <= LINK_MAX_PAYLOAD ? (uint16_t)size : 0;
}
