#pragma once

/* Files that are removed if the program exits or is interrupted before it is done with them. */

/* Creates a new file in the folder that holds `path`, and returns its descriptor, or -1 with errno
 * set. `*name` is valid until temporary_forget(). */
int temporary_create_beside(const char *path, const char **name);
/* For a file that has been renamed or removed. */
void temporary_forget(const char *name);

/* A file in TMPDIR that goes when its descriptor is closed. Returns that, or -1 with errno set. */
int temporary_create_nameless(void);
