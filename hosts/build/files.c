#include "hosts/build/files.h"

#include "io/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Path path_joined(const char *folder, const char *name)
{
    Path path;
    if (snprintf(path.text, sizeof path.text, "%s/%s", folder, name) >= (int)sizeof path.text) {
        path.text[0] = '\0';
    }
    return path;
}

Path path_folder(const char *path)
{
    Path folder = {"."};
    const char *slash = strrchr(path, '/');
    if (slash) {
        snprintf(folder.text, sizeof folder.text, "%.*s", (int)(slash - path) + (slash == path),
                 path);
    }
    return folder;
}

Path path_of_program(const char *name)
{
    Path path;
    if (strchr(name, '/')) {
        snprintf(path.text, sizeof path.text, "%s", name);
        return path;
    }
    for (const char *folder = getenv("PATH"); folder && *folder; folder += *folder == ':') {
        int length = (int)strcspn(folder, ":");
        snprintf(path.text, sizeof path.text, "%.*s/%s", length, folder, name);
        if (access(path.text, X_OK) == 0 && is_file(path.text)) {
            return path;
        }
        folder += length;
    }
    return (Path){""};
}

char *file_contents(const char *path, size_t *size)
{
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!file) {
        return NULL;
    }
    size_t length = (size_t)status.st_size;
    char *bytes = calloc(length + 1, 1);
    if (bytes && fread(bytes, 1, length, file) != length) {
        free(bytes);
        bytes = NULL;
    }
    fclose(file);
    if (size) {
        *size = length;
    }
    return bytes;
}

char *source_text(const char *path, size_t *size, Error *error)
{
    static const char mark[] = "\xEF\xBB\xBF";
    size_t length = 0;
    char *text = file_contents(path, &length);
    if (!text) {
        fail_at(error, path, 0, "cannot open: %s", strerror(errno));
    } else if (strncmp(text, mark, strlen(mark)) == 0) {
        length -= strlen(mark);
        memmove(text, text + strlen(mark), length + 1);
    } else if (length > 1 && (!text[0] || !text[1] || (uint8_t)text[0] >= UINT8_MAX - 1)) {
        Input *input = input_from_memory(path, text, length, error);
        char *decoded = input ? text_read_all(input, length, error) : NULL;
        input_close(input);
        free(text);
        text = decoded;
        length = text ? strlen(text) : 0;
    }
    if (size) {
        *size = length;
    }
    return text;
}

bool file_write(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    bool written = file && fwrite(bytes, 1, size, file) == size;
    return file && fclose(file) == 0 && written;
}

bool is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool is_c_source(const char *path)
{
    return path_has_suffix(path, ".c");
}

bool is_cpp_source(const char *path)
{
    return path_has_suffix(path, ".cpp .cc .cxx .ii");
}

bool is_assembly(const char *path)
{
    return path_has_suffix(path, ".S");
}

bool is_header(const char *path)
{
    return path_has_suffix(path, ".h .hpp .hh .tpp .ipp .inc");
}

bool is_code(const char *path)
{
    return is_c_source(path) || is_cpp_source(path) || is_assembly(path) || is_header(path);
}

/* Only the first `known` items can be met again. */
static void walk(List *list, size_t known, const char *folder, bool (*wanted)(const char *),
                 int depth)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        Path path = path_joined(folder, entries[i]->d_name);
        bool hidden = entries[i]->d_name[0] == '.';
        if (!hidden && depth > 0 && path_is_folder(path.text)) {
            walk(list, known, path.text, wanted, depth - 1);
        } else if (!hidden && wanted(path.text) &&
                   !list_has(&(List){list->items, known}, path.text)) {
            list_add(list, "%s", path.text);
        }
        free(entries[i]);
    }
    free(entries);
}

void list_folder(List *list, const char *folder, bool (*wanted)(const char *), int depth)
{
    walk(list, list->count, folder, wanted, depth);
}
