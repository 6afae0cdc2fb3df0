#pragma once

#include "run/film.h"

/* An animated GIF that loops. In a build without giflib it fails, and says so. */
bool gif_save(const char *path, const Footage *footage, Error *error);
