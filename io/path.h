#pragma once

/* File names. */

#include "io/limits.h"

#include <stdbool.h>
#include <sys/types.h>

/* The part after the last slash. */
const char *path_name(const char *path);
/* Whether it ends with one of these, which are separated by spaces: ".c .h". Case is ignored. */
bool path_has_suffix(const char *path, const char *suffixes);
bool path_is_folder(const char *path);
/* Makes the folders before its last slash. One that cannot be made shows when the file is opened.
 */
void path_make_folders(char *path, mode_t mode);
/* Where `path` is if the file `named_in`, which may be NULL, names it. */
void path_beside(const char *named_in, const char *path, char result[MAX_PATH_TEXT]);
/* The name that the last link leads to, which need not exist. Sets errno on failure. */
bool path_follow_links(const char *path, char target[MAX_PATH_TEXT]);
