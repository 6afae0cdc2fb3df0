#include "hosts/live/line_source.h"

#include "io/grow.h"
#include "io/limits.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16 };

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF";

static bool make_room(LineSource *source, Error *error)
{
    size_t held = source->end - source->start;
    if (held > LIMIT_LINE_BYTES) {
        return fail_at(error, source->name, source->number + 1,
                       "the line is longer than the limit of %d bytes", LIMIT_LINE_BYTES);
    }
    if (source->start > 0) {
        memmove(source->buffer, source->buffer + source->start, held);
        source->searched -= source->start;
        source->start = 0;
        source->end = held;
    }
    char *buffer = grow_array(source->buffer, &source->capacity, held + READ_BYTES, 1);
    source->buffer = buffer ? buffer : source->buffer;
    return buffer || fail(error, "out of memory");
}

static LineResult fill(LineSource *source, int milliseconds, Error *error)
{
    if (poll(&(struct pollfd){source->file, POLLIN, 0}, 1, milliseconds) <= 0) {
        return LINE_NOT_YET;
    }
    if (!make_room(source, error)) {
        return LINE_FAILED;
    }
    ssize_t count = read(source->file, source->buffer + source->end, READ_BYTES);
    if (count < 0 && errno != EINTR && errno != EAGAIN) {
        fail_at(error, source->name, 0, "cannot read: %s", strerror(errno));
        return LINE_FAILED;
    }
    source->end += count > 0 ? (size_t)count : 0;
    if (count == 0) {
        source->at_end = true;
        source->buffer[source->end++] = '\n';
    }
    return LINE_READY;
}

/* Returns the length of the line that it cuts off, or -1 if none is complete. */
static long cut_line(LineSource *source, char **line)
{
    size_t unsearched = source->end - source->searched;
    char *newline = unsearched ? memchr(source->buffer + source->searched, '\n', unsearched) : NULL;
    if (!newline) {
        source->searched = source->end;
        return -1;
    }
    *newline = '\0';
    *line = source->buffer + source->start;
    source->start = source->searched = (size_t)(newline + 1 - source->buffer);
    if (source->number++ == 0 && strncmp(*line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0) {
        *line += strlen(BYTE_ORDER_MARK);
    }
    return newline - *line;
}

LineResult line_source_next(LineSource *source, int milliseconds, char **line, Error *error)
{
    for (bool filled = false;;) {
        long length = cut_line(source, line);
        if (length >= 0 && strlen(*line) < (size_t)length) {
            fail_at(error, source->name, source->number, "a null byte; steps must be UTF-8 text");
            return LINE_FAILED;
        }
        if (length >= 0 && (*line)[strspn(*line, " \t\r")]) {
            return LINE_READY;
        }
        if (length >= 0) {
            continue;
        }
        if (source->at_end || filled) {
            return source->at_end ? LINE_END : LINE_NOT_YET;
        }
        LineResult result = fill(source, milliseconds, error);
        if (result != LINE_READY) {
            return result;
        }
        filled = true;
    }
}

void line_source_free(LineSource *source)
{
    free(source->buffer);
}
