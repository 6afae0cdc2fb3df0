#pragma once

/* Opens a request on a thread of its own, so that the window stays alive. */

#include "render/view/session.h"

typedef struct {
    Opening opening;
    Session *session; /* NULL on failure */
    Error error;
} Outcome;

typedef struct Job Job;

/* The same work, done here and now. */
void job_do(const Loader *loader, const Request *request, Progress progress, Outcome *outcome);

/* Sends an SDL event of type `wake` when it is done. NULL if no thread can be started. */
Job *job_start(const Loader *loader, const Request *request, uint32_t wake);
double job_progress(Job *job);
/* If it is done: hands over the outcome, frees the job and returns true. */
bool job_collect(Job *job, Outcome *outcome);
/* Does not wait: the thread may be stuck on a pipe, and clears up when it can. Accepts NULL. */
void job_abandon(Job *job);
