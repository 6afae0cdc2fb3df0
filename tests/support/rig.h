#pragma once

/* One board and its host, for tests that read as bus cycles. Check runs each test in a process of
 * its own, so the globals start fresh. */

#include "board/board.h"
#include "support/suite.h"

extern Board board;
extern Host host;
extern const Chip *const chip; /* the first */

/* NULL for the largest package. */
BoardConfig config_of(const char *name, const char *package);
/* Leaves the board at the instant of power-on. */
void switch_on(BoardConfig config);
/* These wait out the power-on reset too. */
void boot(const char *name);
void boot_at(const char *name, Millivolts vdd);
void boot_with(BoardConfig config);

/* One transfer of hex bytes on the chip's own bus: commands, on the four-wire one. Returns
 * whether it was acknowledged. */
bool send(const char *hex);
bool send_to(uint8_t address, const char *hex);
/* Writes cells from an address on, with the commands that the chip needs for it. */
void write_cells(unsigned address, const uint8_t *cells, size_t count);
void read_cells(unsigned address, uint8_t *cells, size_t count);
void fill_ram(uint8_t cell);
/* Turns the display on, in the reset drive mode. */
void enable(void);
/* Clears the RAM, then enables. */
void show_blank(void);

ChipStatus status(void);

/* As if the run ended now. The result is valid until the next call. */
const Finding *finding(Rule rule);
/* The rules raised so far, sorted as in a report, with spaces between. */
const char *rules_raised(void);

#define assert_rules(names) ck_assert_str_eq(rules_raised(), names)
#define assert_close(actual, expected)                                                             \
    ck_assert_double_eq_tol(actual, expected, 1e-3 * (expected) + 1e-9)

/* Sends a formatted string of hex bytes. */
bool sendf(const char *format, ...) PRINTF_LIKE(1, 2);

/* That one pixel is on, and that no other is. */
void assert_only_pixel(unsigned com, unsigned seg);

/* Sends each of the 256 codes to a fresh chip, and asserts that exactly those matching none of
 * the datasheet's `patterns` ("100xxx0x"; the list ends with NULL) are reported as undefined. */
void assert_command_set(const char *name, const char *const *patterns);

/* What `decode` would say of the words sent since the last call, joined with " | ". */
const char *meanings(void);
/* The registers in words, as "name: value; ". */
const char *settings(void);
