#include "io/path.h"

#include "io/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_has_suffix(const char *path, const char *suffixes)
{
    const char *dot = strrchr(path_name(path), '.');
    return dot && text_is_among(dot, suffixes);
}

bool path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

void path_make_folders(char *path, mode_t mode)
{
    for (char *slash = path; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, mode);
        *slash = '/';
    }
}

void path_beside(const char *named_in, const char *path, char result[MAX_PATH_TEXT])
{
    const char *file = named_in && path[0] != '/' ? named_in : "";
    snprintf(result, MAX_PATH_TEXT, "%.*s%s", (int)(path_name(file) - file), file, path);
}

bool path_follow_links(const char *path, char target[MAX_PATH_TEXT])
{
    size_t folder_length = 0;
    char link[MAX_PATH_TEXT];
    for (int depth = 0; depth < MOST_LINKS; depth++) {
        size_t room = MAX_PATH_TEXT - folder_length;
        if ((size_t)snprintf(target + folder_length, room, "%s", path) >= room) {
            errno = ENAMETOOLONG;
            return false;
        }
        ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0) {
            return true;
        }
        link[length] = '\0';
        const char *slash = strrchr(target, '/');
        folder_length = slash && link[0] != '/' ? (size_t)(slash + 1 - target) : 0;
        path = link;
    }
    errno = ELOOP;
    return false;
}
