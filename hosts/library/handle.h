#pragma once

#include "glass/reading.h"
#include "hosts/library/bridge.h"
#include "hosts/link/client.h"
#include "hosts/link/service.h"

struct Segsim {
    Run *run; /* NULL under `segsim run`, where `client` reaches segsim's */
    LinkClient client;
    LinkWelcome welcome;
    SimTime pin_time;
    SimTime opened_at;
    SimTime last_asked; /* by segsim_now_ns() */

    /* Unless more than time passes, the pin last read keeps its level, so polling it is cheap. */
    SegsimPin known_pin;
    bool known_level;
    SimTime known_until;

    /* What the caller was last given a pointer to. */
    char text[MAX_PANEL_TEXT];
    LinkFinding found;
    SegsimFinding finding;

    LinkReply reply; /* from `run` */
};

/* Neither returns if segsim's run is over. */
void handle_post(Segsim *sim, LinkMessage message, const void *payload);
const LinkReply *handle_call(Segsim *sim, LinkMessage message, const void *payload);

SimTime handle_now(const Segsim *sim);
/* Of the payload that holds `text`, or 0 if that is NULL or too long. */
uint16_t handle_text_length(const char *text);
