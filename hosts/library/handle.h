#pragma once

#include "glass/reading.h"
#include "hosts/library/bridge.h"
#include "hosts/link/client.h"
#include "hosts/link/service.h"

#include <signal.h>

/* Time is passed on to segsim at least this often, and firmware that only waits costs it little. */
#define LONGEST_SILENCE (100 * TIME_US)

struct Segsim {
    Run *run; /* NULL under `segsim run`, where `client` reaches segsim's */
    LinkClient client;
    LinkWelcome welcome;
    SimTime pin_time;
    SimTime opened_at;
    SimTime last_asked; /* by segsim_now_ns() */

    Run *twin;    /* of segsim's, or NULL */
    SimTime owed; /* has passed here, and not yet for the board. Negative while that is ahead. */
    LinkLevels known; /* so that polling a pin is cheap */

    /* For a signal handler: whether a message is under way, and whether there has been one. */
    volatile sig_atomic_t is_busy, was_busy;

    /* What the caller was last given a pointer to. */
    char text[MAX_PANEL_TEXT];
    LinkFinding found;
    SegsimFinding finding;

    LinkReply reply; /* from `run` or `twin` */
};

/* Neither returns if segsim's run is over. */
void handle_post(Segsim *sim, LinkMessage message, const void *payload);
const LinkReply *handle_call(Segsim *sim, LinkMessage message, const void *payload);

/* From now on a twin of segsim's board answers what it can, if segsim allows that. */
void handle_use_twin(Segsim *sim);

SimTime handle_now(const Segsim *sim);
/* The board's own time, which is `owed` behind that. */
SimTime handle_board_time(const Segsim *sim);

/* The level of a pin now, /IRQ too, and how much longer it holds if only time passes. */
bool handle_level(Segsim *sim, unsigned pin, SimTime *steady_for);

/* One part of a transfer: a read if `read` is not NULL. `flags` has LINK_KEEP_BUS and LINK_ASIDE.
 */
SegsimI2cStatus handle_i2c(Segsim *sim, unsigned address, const void *written, void *read,
                           size_t count, uint32_t flags);

/* Of the payload that holds `text`, or 0 if that is NULL or too long. */
uint16_t handle_text_length(const char *text);
