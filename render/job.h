#pragma once

/* Opens a request on a thread of its own, so that the window stays alive. */

#include "render/view/session.h"

typedef struct Job Job;

/* Sends an SDL event of type `wake` when it is done. NULL if no thread can be started. */
Job *job_start(const Loader *loader, const Request *request, uint32_t wake);
double job_progress(Job *job);
/* If it is done: hands over the outcome, frees the job and returns true. */
bool job_collect(Job *job, Outcome *outcome);
/* Does not wait: the thread may be stuck on a pipe, and clears up when it can. Accepts NULL. */
void job_abandon(Job *job);
