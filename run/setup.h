#pragma once

/* A board as a user describes it, in a trace's header or in options. Zeroed, it says nothing. */

#include "board/board.h"
#include "io/error.h"
#include "io/suggest.h"
#include "panels/panel_file.h"

typedef struct {
    const ChipModel *model;
    const char *package;
    const char *panel;
    const char *panel_named_in; /* the file that `panel` is relative to, or NULL */
    PanelHints hints;
    const char *wiring_named_in; /* as `panel_named_in`, for `hints.wiring` */
    long line;                   /* where in `Setup.file` the chip is described, or 0 */
    double oscillator;
    bool test2_high;
    bool has_sa0, has_subaddress;
    bool sa0;
    unsigned subaddress;
} ChipSetup;

/* The strings are borrowed. */
typedef struct {
    const char *file; /* for messages; NULL for options */
    size_t chip_count;
    ChipSetup chips[MAX_CHIPS];
    bool has_vdd, has_vlcd, has_seed;
    Millivolts vdd, vlcd;
    uint64_t seed;
    Frequency oscin;
    Frequency clock;
    SimTime powered_for;
    Wiring wiring;
    Devices devices;
    bool bus_only; /* with no chip named, decode `protocol` instead of refusing */
    Protocol protocol;
} Setup;

/* Whatever `over` says replaces what `setup` says. */
void setup_overlay(Setup *setup, const Setup *over);

/* Adds one described as "0x44" or "0x44=66,66,93". */
bool setup_add_device(Devices *devices, const char *text, Error *error);

/* "aip16c22, aip16c23 or ..." */
Suggestion setup_chip_names(void);

/* The failure lists our chips, and names the relative of a known sibling. */
const ChipModel *setup_find_chip(const char *name, Error *error);
const ChipPackage *setup_find_package(const ChipModel *model, const char *name, Error *error);
bool setup_find_rule(const char *name, Rule *rule, Error *error);
