#include "render/view/settings.h"

#include "io/escape.h"
#include "io/json.h"
#include "io/output.h"
#include "io/path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char *const SPLIT_NAMES[SPLIT_COUNT] = {"side", "top", "chip", "findings", "console"};

static bool settings_path(char path[MAX_PATH_TEXT])
{
    const char *config = getenv("XDG_CONFIG_HOME");
    const char *home = getenv("HOME");
    bool has_config = config && *config == '/';
    return (has_config || home) &&
           snprintf(path, MAX_PATH_TEXT, "%s%s/segsim/window.json", has_config ? config : home,
                    has_config ? "" : "/.config") < MAX_PATH_TEXT;
}

static cJSON *read_settings(void)
{
    static char text[(MAX_RECENT + 1) * 2 * MAX_PATH_TEXT];
    char path[MAX_PATH_TEXT];
    struct stat status;
    bool is_file = settings_path(path) && stat(path, &status) == 0 && S_ISREG(status.st_mode);
    FILE *file = is_file ? fopen(path, "r") : NULL;
    if (!file) {
        return NULL;
    }
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    Error ignored;
    return json_parse(&(JsonContext){path, &ignored}, text, 1);
}

void settings_load(Settings *settings)
{
    cJSON *json = read_settings();
    for (Split split = 0; split < SPLIT_COUNT; split++) {
        double part = cJSON_GetNumberValue(cJSON_GetObjectItem(json, SPLIT_NAMES[split]));
        settings->splits[split] = part > 0 && part < 1 ? part : 0;
    }
    const cJSON *recent = cJSON_GetObjectItem(json, "recent");
    for (int i = cJSON_GetArraySize(recent); i-- > 0;) {
        const char *path = cJSON_GetStringValue(cJSON_GetArrayItem(recent, i));
        if (path && i < MAX_RECENT) {
            settings_note_recent(settings, path);
        }
    }
    cJSON_Delete(json);
}

void settings_save(const Settings *settings)
{
    char path[MAX_PATH_TEXT];
    if (!settings_path(path)) {
        return;
    }
    path_make_folders(path, S_IRWXU);
    Error ignored;
    Output *output = output_open(path, &ignored);
    if (!output) {
        return;
    }
    FILE *stream = output_stream(output);
    fputc('{', stream);
    for (Split split = 0; split < SPLIT_COUNT; split++) {
        fprintf(stream, "\"%s\": %.4f, ", SPLIT_NAMES[split], settings->splits[split]);
    }
    fputs("\"recent\": [", stream);
    for (size_t i = 0; i < settings->recent_count; i++) {
        fputs(i > 0 ? ", " : "", stream);
        write_json_string(stream, settings->recent[i]);
    }
    fputs("]}\n", stream);
    output_commit(output, &ignored);
}

void settings_note_recent(Settings *settings, const char *path)
{
    char absolute[MAX_PATH_TEXT];
    if (!realpath(path, absolute)) {
        return;
    }
    size_t place = 0;
    while (place < settings->recent_count && strcmp(settings->recent[place], absolute) != 0) {
        place++;
    }
    if (place == settings->recent_count && place < MAX_RECENT) {
        settings->recent_count++;
    }
    place -= place == MAX_RECENT;
    memmove(settings->recent[1], settings->recent[0], place * sizeof *settings->recent);
    memcpy(settings->recent[0], absolute, strlen(absolute) + 1);
}
