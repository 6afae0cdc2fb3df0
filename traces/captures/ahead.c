#include "traces/captures/ahead.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

enum { PLACES = 8 };

struct Ahead {
    Recording *recording;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    /* Counts of batches, which go round the places. The one taken last is still in use. */
    size_t filled, taken;
    bool failed, stopping;
    Error error;
    Batch batches[PLACES];
    PinSample samples[PLACES][BATCH + BATCH_SLACK];
};

bool batch_read(Recording *recording, Batch *batch, Error *error)
{
    bool ok = recording_read(recording, error);
    *batch = (Batch){recording->changes.samples, recording->changes.count, recording->progress,
                     recording->finished, recording->end};
    return ok;
}

/* Hands over what was read, and returns whether to go on. Once the places are full it sleeps until
 * half are free, since waking a thread costs as much as simulating a thousand edges. */
static bool hand_over(Ahead *ahead, bool ok)
{
    pthread_mutex_lock(&ahead->lock);
    bool more = ok && !ahead->batches[ahead->filled % PLACES].last;
    ahead->failed = !ok;
    ahead->filled += ok;
    pthread_cond_signal(&ahead->changed);
    bool full = more && ahead->filled - ahead->taken == PLACES - 1;
    while (full && !ahead->stopping && ahead->filled - ahead->taken > PLACES / 2) {
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    }
    more &= !ahead->stopping;
    pthread_mutex_unlock(&ahead->lock);
    return more;
}

static void *read_on(void *context)
{
    Ahead *ahead = context;
    Recording *recording = ahead->recording;
    PinSample *own = recording->changes.samples;
    size_t place = 0;
    bool ok = true;
    do {
        recording->changes.samples = ahead->samples[place];
        ok = batch_read(recording, &ahead->batches[place], &ahead->error);
        place = (place + 1) % PLACES;
    } while (hand_over(ahead, ok));
    recording->changes.samples = own;
    return NULL;
}

Ahead *ahead_start(Recording *recording)
{
    Ahead *ahead = calloc(1, sizeof *ahead);
    if (!ahead) {
        return NULL;
    }
    ahead->recording = recording;
    pthread_mutex_init(&ahead->lock, NULL);
    pthread_cond_init(&ahead->changed, NULL);
    /* Signals stay with the thread that expects them. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_create(&ahead->thread, NULL, read_on, ahead) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!started) {
        free(ahead);
        return NULL;
    }
    return ahead;
}

bool ahead_next(Ahead *ahead, Batch *batch, Error *error)
{
    pthread_mutex_lock(&ahead->lock);
    while (ahead->filled == ahead->taken && !ahead->failed) {
        pthread_cond_wait(&ahead->changed, &ahead->lock);
    }
    bool ok = ahead->filled > ahead->taken;
    if (ok) {
        *batch = ahead->batches[ahead->taken++ % PLACES];
    } else {
        *error = ahead->error;
    }
    if (ahead->filled - ahead->taken == PLACES / 2) {
        pthread_cond_signal(&ahead->changed);
    }
    pthread_mutex_unlock(&ahead->lock);
    return ok;
}

void ahead_stop(Ahead *ahead)
{
    if (!ahead) {
        return;
    }
    pthread_mutex_lock(&ahead->lock);
    ahead->stopping = true;
    pthread_cond_signal(&ahead->changed);
    pthread_mutex_unlock(&ahead->lock);
    pthread_join(ahead->thread, NULL);
    pthread_cond_destroy(&ahead->changed);
    pthread_mutex_destroy(&ahead->lock);
    free(ahead);
}
