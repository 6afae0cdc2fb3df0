#include "render/view/session.h"

#include "glass/crystal.h"
#include "io/clock.h"
#include "io/limits.h"
#include "panels/panel_file.h"

#include <stdlib.h>

/* A feed may do only a little in a call, or nothing. This is its share of a frame. */
#define PUMP_TIME (12 * TIME_MS)
enum { MOST_IDLE_PUMPS = 8 };

static void keep_moment(Session *session, SimTime until)
{
    if (session->moments && until > session->last_since) {
        moments_add(session->moments, session->last_since, until, &session->last_sight);
    }
}

static void on_reading(void *context, size_t chip, SimTime time, const Sight *sight)
{
    Session *session = context;
    Series *changes = &session->changes;
    /* Two chips may settle out of turn. */
    bool is_later = series_count(changes) == 0 || series_time(changes, changes->end - 1) < time;
    SimTime *change = is_later ? series_add(changes) : NULL;
    if (change) {
        *change = time;
    }
    if (chip == 0) {
        keep_moment(session, time);
        session->last_sight = *sight;
        session->last_since = time;
    }
}

void session_collect_moments(Session *session)
{
    keep_moment(session, session_end(session));
}

static bool prepare(Session *session, Error *error)
{
    Board *board = &session->run->board;
    for (size_t i = 0; i < board->config.chip_count; i++) {
        session->matrices[i] = panel_matrix(board->chips[i].model, board->chips[i].package, error);
        if (!session->matrices[i]) {
            return false;
        }
    }
    session->history = history_create(board, (size_t)LIMIT_HISTORY_MIB << 20);
    session->changes = SERIES_OF(SimTime);
    session->readings = readings_open(board, on_reading, session);
    session->moments = session->run->panels[0] ? NULL : moments_create();
    session->last_since = TIME_NEVER;
    if (!session->history || !session->readings) {
        fail_at(error, session->run->name, 0, "out of memory");
        return false;
    }
    return true;
}

static bool take_stock(Session *session, Error *error)
{
    history_catch_up(session->history);
    run_conclude(session->run);
    if (session->state != FEED_RUNNING) {
        readings_close(session->readings);
        session->readings = NULL;
    }
    return !session->history->out_of_memory ||
           fail_at(error, session->run->name, 0, "out of memory");
}

Session *session_open(Feed feed, Progress progress, Error *error)
{
    Session *session = calloc(1, sizeof *session);
    if (!session) {
        fail_at(error, feed.run->name, 0, "out of memory");
        if (feed.close) {
            feed.close(feed.context);
        }
        return NULL;
    }
    *session = (Session){.feed = feed, .run = feed.run};
    session->state = feed.pump ? FEED_RUNNING : FEED_ENDED;
    if (!prepare(session, error) || (feed.play && !feed.play(feed.context, progress, error)) ||
        !take_stock(session, error)) {
        session_close(session);
        return NULL;
    }
    return session;
}

void session_load(const Loader *loader, const Request *request, Progress progress, Outcome *outcome)
{
    *outcome = (Outcome){0};
    if (loader->open(loader->context, request, &outcome->opening, &outcome->error)) {
        outcome->session = session_open(outcome->opening.feed, progress, &outcome->error);
    }
}

void session_close(Session *session)
{
    if (!session) {
        return;
    }
    readings_close(session->readings);
    series_free(&session->changes);
    if (session->moments) {
        moments_free(session->moments);
    }
    history_free(session->history);
    for (size_t i = 0; i < MAX_CHIPS; i++) {
        panel_free(session->matrices[i]);
    }
    if (session->feed.close) {
        session->feed.close(session->feed.context);
    }
    free(session);
}

/* Grows whenever the feed does anything. */
static int64_t headway(const Session *session)
{
    return board_now(&session->run->board) + session->history->inputs.end;
}

bool session_pump(Session *session, SimTime until)
{
    if (session->state != FEED_RUNNING) {
        return false;
    }
    int64_t before = headway(session);
    SimTime deadline = real_time() + PUMP_TIME;
    int idle = 0;
    do {
        int64_t last = headway(session);
        session->state = session->feed.pump(session->feed.context, until, &session->failure);
        idle = headway(session) == last ? idle + 1 : 0;
    } while (session->state == FEED_RUNNING && board_now(&session->run->board) < until &&
             idle < MOST_IDLE_PUMPS && real_time() < deadline);
    if (!take_stock(session, &session->failure)) {
        session->state = FEED_FAILED;
    }
    return session->state != FEED_RUNNING || headway(session) != before;
}

SimTime session_start(const Session *session)
{
    return history_start(session->history);
}

SimTime session_end(const Session *session)
{
    SimTime settling = 0;
    for (size_t i = 0; i < session_chip_count(session); i++) {
        const Panel *panel = session->run->panels[i];
        settling = time_max(settling, crystal_memory(panel ? panel : session->matrices[i]));
    }
    return time_max(board_now(&session->run->board),
                    history_last_input(session->history) + settling);
}
