#pragma once

/* What libsegsim offers to segsim's own adapters, which ship with it. Unlike segsim.h, this may
 * change from one version to the next. */

#include <segsim.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As segsim_open(), for firmware that never returns: `segsim run` then has a default --for. */
SEGSIM_API Segsim *segsim_bridge_open_endless(const char *chip);

/* Adds a line to the report. */
SEGSIM_API void segsim_bridge_remark(Segsim *sim, const char *text);

/* Tells the guard against overwriting of a file that the firmware opens. The path is absolute. */
SEGSIM_API void segsim_bridge_opened(Segsim *sim, const char *path);

/* Ends the run as bad usage, with this message, and exits. `sim` may be NULL. */
SEGSIM_API void segsim_bridge_give_up(Segsim *sim, const char *why) __attribute__((noreturn));

/* Sends LINK_CUSTOM. Returns the answer's length, or 0 if there is no `segsim` to ask. */
SEGSIM_API size_t segsim_bridge_ask(Segsim *sim, const void *question, size_t length, void *answer,
                                    size_t room);

#ifdef __cplusplus
}
#endif
