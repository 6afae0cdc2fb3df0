#include "traces/captures/formats/sessions/parts.h"

#include "traces/captures/formats/sessions/ini.h"

#include <stdlib.h>
#include <string.h>

static int by_number(const void *a, const void *b)
{
    uint64_t left = ((const Part *)a)->number;
    uint64_t right = ((const Part *)b)->number;
    return (left > right) - (left < right);
}

bool parts_open(Parts *parts, const Recording *recording, const char *stem, char joint,
                unsigned first, Error *error)
{
    Archive *archive = parts->archive = recording->archive;
    if (!(parts->list = calloc(archive_count(archive), sizeof(Part)))) {
        return recording_out_of_memory(recording, error);
    }
    bool whole = archive_has(archive, stem);
    for (size_t i = 0; i < archive_count(archive); i++) {
        const char *name = archive_name(archive, i);
        uint64_t number = first;
        if (strncmp(name, stem, strlen(stem)) == 0 &&
            (whole ? name[strlen(stem)] == '\0'
                   : number_after(name + strlen(stem), (char[]){joint, '\0'}, &number)) &&
            number >= first) {
            parts->list[parts->count++] = (Part){number, i};
            parts->size += archive_size(archive, i);
        }
    }
    qsort(parts->list, parts->count, sizeof(Part), by_number);
    for (size_t i = 0; i < parts->count; i++) {
        if (parts->list[i].number != first + i) {
            return recording_fail(recording, error, 0,
                                  "is damaged: part %zu of its samples is missing or doubled",
                                  first + i);
        }
    }
    return true;
}

void parts_close(Parts *parts)
{
    member_close(parts->member);
    free(parts->list);
}

bool parts_read(Parts *parts, void *buffer, size_t size, size_t *got, Error *error)
{
    for (*got = 0; *got < size && (parts->member || parts->next < parts->count);) {
        if (!parts->member && !(parts->member = member_open(
                                    parts->archive, parts->list[parts->next++].index, error))) {
            return false;
        }
        size_t more = 0;
        if (!member_read(parts->member, (uint8_t *)buffer + *got, size - *got, &more, error)) {
            return false;
        }
        *got += more;
        if (*got < size) {
            member_close(parts->member);
            parts->member = NULL;
        }
    }
    return true;
}
