#pragma once

/* What the instruction that is touching a port register means to do. `code` points at it. */

#include <stdbool.h>
#include <stdint.h>

/* The most that these look at, from `code` on. */
enum { OPCODE_WINDOW_BYTES = 10 };

/* From its start until a write shows on the pins. */
unsigned opcode_write_cycles(const uint8_t *code);

/* For SBI and CBI, which write one bit alone: `*bits` gets the ones that it writes. */
bool opcode_writes_one_bit(const uint8_t *code, uint8_t *bits);

/* Which bits of the value being read the program goes on to test. False if there is no telling. */
bool opcode_tested_bits(const uint8_t *code, const uint8_t *registers, uint8_t *bits);
