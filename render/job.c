#include "render/job.h"

#include <SDL.h>
#include <stdatomic.h>

typedef enum { JOB_RUNNING, JOB_DONE, JOB_ABANDONED } JobState;

struct Job {
    Loader loader;
    Request request;
    uint32_t wake;
    SDL_Thread *thread;
    _Atomic JobState state;
    _Atomic double progress;
    Outcome outcome;
};

static bool report(void *context, double fraction, Error *error)
{
    Job *job = context;
    job->progress = fraction;
    return job->state == JOB_RUNNING || fail(error, "cancelled");
}

static void discard(Job *job)
{
    session_close(job->outcome.session);
    free(job);
}

static int work(void *context)
{
    Job *job = context;
    SDL_Event done = {.type = job->wake};
    session_load(&job->loader, &job->request, (Progress){report, job}, &job->outcome);
    if (atomic_exchange(&job->state, JOB_DONE) == JOB_ABANDONED) {
        discard(job);
    } else {
        SDL_PushEvent(&done);
    }
    return 0;
}

Job *job_start(const Loader *loader, const Request *request, uint32_t wake)
{
    /* As much as a main thread has, which is what the readers are written for. */
    const size_t stack_size = 8 << 20;
    Job *job = calloc(1, sizeof *job);
    if (!job) {
        return NULL;
    }
    job->loader = *loader;
    job->request = *request;
    job->wake = wake;
    job->thread = SDL_CreateThreadWithStackSize(work, "loader", stack_size, job);
    if (!job->thread) {
        free(job);
        return NULL;
    }
    return job;
}

double job_progress(Job *job)
{
    return job->progress;
}

bool job_collect(Job *job, Outcome *outcome)
{
    if (job->state != JOB_DONE) {
        return false;
    }
    SDL_WaitThread(job->thread, NULL);
    *outcome = job->outcome;
    free(job);
    return true;
}

void job_abandon(Job *job)
{
    if (!job) {
        return;
    }
    SDL_Thread *thread = job->thread;
    if (atomic_exchange(&job->state, JOB_ABANDONED) == JOB_DONE) {
        SDL_WaitThread(thread, NULL);
        discard(job);
    } else {
        SDL_DetachThread(thread);
    }
}
