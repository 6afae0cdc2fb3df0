#pragma once

/* Shared by the files of the feature checks. */

#include "conform/checks/check.h"

/* The chip has this look, and the picture is still there. */
bool expect_unchanged_but(Bench *bench, const Look *look);
/* Returns true, and skips the check if no setting was supported. */
bool report_settings(Trial *trial, unsigned supported, size_t all);
/* The chip's clock over its nominal one, which an external clock may not be. */
double clock_ratio(const Bench *bench);

bool has_contrast(const ChipModel *model);
bool has_drive_choice(const ChipModel *model);

bool feature_contrast(Trial *trial);
bool feature_drive(Trial *trial);
bool feature_together(Trial *trial);
bool feature_drawing(Trial *trial);
bool feature_watchdog(Trial *trial);
