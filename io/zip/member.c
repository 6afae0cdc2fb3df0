#include "io/zip/archive.h"

#include "io/limits.h"
#include "io/text.h"
#include "io/zip/libraries.h"

#include <stdlib.h>

typedef struct Inflater Inflater;

struct Member {
    Archive *archive;
    zip_stat_t facts;
    zip_file_t *file;
    uint64_t unpacked;
    Inflater *inflater; /* NULL if libzip does the unpacking */
};

static bool damaged(const Member *member, const char *cause, Error *error)
{
    return archive_damaged(member->archive, member->facts.name, cause, error);
}

static bool read_with_libzip(Member *member, uint8_t *buffer, size_t size, size_t *got,
                             Error *error)
{
    for (*got = 0; *got < size;) {
        zip_int64_t count = zips.zip_fread(member->file, buffer + *got, size - *got);
        if (count <= 0) {
            return count == 0 || damaged(member, zips.zip_file_strerror(member->file), error);
        }
        *got += (size_t)count;
    }
    return true;
}

#ifdef SEGSIM_ISAL_LIBRARY
struct Inflater {
    struct inflate_state state;
    uint8_t packed[64 << 10];
};

static bool inflate_with_isal(Member *member, uint8_t *buffer, size_t size, size_t *got,
                              Error *error)
{
    Inflater *inflater = member->inflater;
    struct inflate_state *state = &inflater->state;
    state->next_out = buffer;
    state->avail_out = (uint32_t)size;
    while (state->avail_out > 0 && state->block_state != ISAL_BLOCK_FINISH) {
        size_t packed = state->avail_in;
        if (packed == 0) {
            if (!read_with_libzip(member, inflater->packed, sizeof inflater->packed, &packed,
                                  error)) {
                return false;
            }
            state->next_in = inflater->packed;
            state->avail_in = (uint32_t)packed;
        }
        uint32_t room = state->avail_out;
        bool valid = zips.isal_inflate(state) == ISAL_DECOMP_OK;
        bool stuck = state->avail_in == packed && state->avail_out == room &&
                     state->block_state != ISAL_BLOCK_FINISH;
        if (!valid || stuck) {
            return damaged(member, "invalid compressed data", error);
        }
    }
    *got = size - state->avail_out;
    return *got == size || state->crc == member->facts.crc || damaged(member, "CRC error", error);
}
#endif

/* Returns the flags with which libzip is to open the member. */
static zip_flags_t choose_unpacker(Member *member)
{
#ifdef SEGSIM_ISAL_LIBRARY
    if (zips.isal_inflate && member->facts.comp_method == ZIP_CM_DEFLATE &&
        member->facts.size > 0 && (member->inflater = malloc(sizeof(Inflater)))) {
        zips.isal_inflate_init(&member->inflater->state);
        member->inflater->state.crc_flag = ISAL_GZIP_NO_HDR;
    }
#endif
    return member->inflater ? ZIP_FL_COMPRESSED : 0;
}

static bool unpack(Member *member, uint8_t *buffer, size_t size, size_t *got, Error *error)
{
#ifdef SEGSIM_ISAL_LIBRARY
    if (member->inflater) {
        return inflate_with_isal(member, buffer, size, got, error);
    }
#endif
    return read_with_libzip(member, buffer, size, got, error);
}

Member *member_open(Archive *archive, size_t index, Error *error)
{
    zip_t *zip = archive_zip(archive);
    Member *member = malloc(sizeof *member);
    const char *cause = "out of memory";
    if (member) {
        *member = (Member){.archive = archive};
        if (zips.zip_stat_index(zip, index, 0, &member->facts) == 0 &&
            (member->file = zips.zip_fopen_index(zip, index, choose_unpacker(member)))) {
            return member;
        }
        cause = zips.zip_strerror(zip);
        free(member->inflater);
    }
    archive_damaged(archive, archive_name(archive, index), cause, error);
    free(member);
    return NULL;
}

void member_close(Member *member)
{
    if (member) {
        zips.zip_fclose(member->file);
        free(member->inflater);
    }
    free(member);
}

bool member_read(Member *member, void *buffer, size_t size, size_t *got, Error *error)
{
    if (!unpack(member, buffer, size, got, error)) {
        return false;
    }
    member->unpacked += *got;
    bool as_stated = *got == size ? member->unpacked <= member->facts.size
                                  : member->unpacked == member->facts.size;
    return as_stated || damaged(member, "not of its stated size", error);
}

static char *decode_text(const Archive *archive, const char *bytes, size_t size, Error *error)
{
    Input *input = input_from_memory(archive_file(archive), bytes, size, error);
    char *text = input ? text_read_all(input, size, error) : NULL;
    input_close(input);
    return text;
}

char *archive_read_text(Archive *archive, const char *name, Error *error)
{
    size_t index = 0;
    if (!archive_find(archive, name, &index)) {
        archive_damaged(archive, name, "missing", error);
        return NULL;
    }
    if (archive_size(archive, index) > LIMIT_ZIPPED_METADATA_BYTES) {
        fail_at(error, archive_file(archive), 0, "its %s is over the limit of %d MiB", name,
                LIMIT_ZIPPED_METADATA_BYTES >> 20);
        return NULL;
    }
    /* One byte more, so as to reach the end and have the member checked. */
    size_t size = (size_t)archive_size(archive, index) + 1;
    char *bytes = malloc(size);
    if (!bytes) {
        fail_at(error, archive_file(archive), 0, "out of memory");
        return NULL;
    }
    Member *member = member_open(archive, index, error);
    bool ok = member && member_read(member, bytes, size, &size, error);
    char *text = ok ? decode_text(archive, bytes, size, error) : NULL;
    member_close(member);
    free(bytes);
    return text;
}
