#pragma once

#include "conform/checks/settings.h"

bool feature_contrast(Trial *trial);
bool feature_drive(Trial *trial);
bool feature_together(Trial *trial);
bool feature_drawing(Trial *trial);
bool feature_watchdog(Trial *trial);
