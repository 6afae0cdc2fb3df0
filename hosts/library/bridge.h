#pragma once

/* What libsegsim offers to segsim's own adapters, which ship with it. Unlike segsim.h, this may
 * change from one version to the next. */

#include <segsim.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As segsim_open(), for firmware that never returns: `segsim run` then has a default --for. */
SEGSIM_API Segsim *segsim_bridge_open_endless(const char *chip);

/* What --mcu and --map said; empty if nothing. */
SEGSIM_API const char *segsim_bridge_mcu(const Segsim *sim);
SEGSIM_API const char *segsim_bridge_mapped(const Segsim *sim, SegsimPin pin);
/* What --pin-time said, or else `otherwise`. */
SEGSIM_API uint64_t segsim_bridge_pin_ns(const Segsim *sim, uint64_t otherwise);
SEGSIM_API bool segsim_bridge_has_pin(const Segsim *sim, SegsimPin pin);

/* Makes pin calls take no time, for an adapter that counts it itself. */
SEGSIM_API void segsim_bridge_free_pins(Segsim *sim);

/* The level of /IRQ, and a time after which it will have changed unless a pin moves first. */
SEGSIM_API bool segsim_bridge_irq(Segsim *sim, uint64_t *steady_ns);

/* One part of a transfer: a read if `read` is not NULL. With `keep_bus`, no STOP follows. */
SEGSIM_API SegsimI2cStatus segsim_bridge_i2c(Segsim *sim, unsigned address, const void *written,
                                             void *read, size_t count, bool keep_bus);

/* Adds a line to the report. */
SEGSIM_API void segsim_bridge_remark(Segsim *sim, const char *text);

/* Ends the run as bad usage, with this message, and exits. `sim` may be NULL. */
SEGSIM_API void segsim_bridge_give_up(Segsim *sim, const char *why) __attribute__((noreturn));

/* Sends LINK_CUSTOM. Returns the answer's length, or 0 if there is no `segsim` to ask. */
SEGSIM_API size_t segsim_bridge_ask(Segsim *sim, const void *question, size_t length, void *answer,
                                    size_t room);

#ifdef __cplusplus
}
#endif
