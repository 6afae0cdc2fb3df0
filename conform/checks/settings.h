#pragma once

/* A chip's settings, as the checks use them. */

#include "conform/checks/check.h"

size_t drive_options(const ChipModel *model, const ChipPackage *package,
                     DriveOption options[MAX_DRIVE_OPTIONS]);
int voltage_steps(const ChipModel *model);
/* Calls each callback that the adapter has, on a driver that has started. */
bool exercise(Bench *bench);
/* From power-up, it draws rightly, and breaks no limit while it is exercised. */
bool is_sound(Bench *bench, Conditions conditions);
/* The driver's contrast scale, from its faintest level, or from 0 if it declares none. */
Range contrast_scale(const Plan *plan);

/* The chip has this look, and the picture is still there. */
bool expect_unchanged_but(Bench *bench, const Look *look);
bool expect_usual(Bench *bench);
/* Returns true, and skips the check if no setting was supported. */
bool report_settings(Trial *trial, unsigned supported, size_t all);
/* The chip's clock over its nominal one, which an external clock may not be. */
double clock_ratio(const Bench *bench);

bool has_contrast(const ChipModel *model);
bool has_drive_choice(const ChipModel *model);
