#pragma once

/* A run that is open in the window: its feed, its history, and the glass to draw for each chip. */

#include "panels/learn/moments.h"
#include "render/feed.h"
#include "render/history/history.h"
#include "run/readings.h"

typedef struct {
    Feed feed;
    Run *run;
    History *history;
    Panel *matrices[MAX_CHIPS];
    Readings *readings; /* NULL once the feed has ended */
    Series changes;     /* of SimTime: when each reading began */
    Moments *moments;   /* of the first chip's glass, if that has no panel */
    Sight last_sight;   /* which is not yet among them, */
    SimTime last_since; /* and has shown since then */
    FeedState state;
    Error failure; /* for FEED_FAILED */
} Session;

/* Takes the feed over, even on failure, and plays it through unless it is live. */
Session *session_open(Feed feed, Progress progress, Error *error);

typedef struct {
    Opening opening;
    Session *session; /* NULL on failure */
    Error error;
} Outcome;

void session_load(const Loader *loader, const Request *request, Progress progress,
                  Outcome *outcome);

/* Accepts NULL. */
void session_close(Session *session);

/* Brings `moments` up to the present. */
void session_collect_moments(Session *session);

/* Lets a live feed run up to `until`. Returns whether anything came of it. */
bool session_pump(Session *session, SimTime until);

SimTime session_start(const Session *session);
/* At least late enough for the glass to have settled after the last input. */
SimTime session_end(const Session *session);

static inline size_t session_chip_count(const Session *session)
{
    return session->run->board.config.chip_count;
}

static inline const Findings *session_findings(const Session *session)
{
    return &session->run->ended.sim.findings;
}
