#include "cli/view/stream.h"

#include "traces/json/header.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A first line that is longer than this is no header. */
enum { HEAD_BYTES = 64 << 10, LINES_A_PUMP = 64 };

static const char NAME[] = STANDARD_INPUT;

/* The first line that is not blank, past any byte-order mark. */
static const char *first_line(const char *head)
{
    return head + strspn(head, " \t\r\n\xEF\xBB\xBF");
}

/* Reads no further than it must, since the writer may have no more to say for a while. */
static bool read_head(LineSource *lines, Error *error)
{
    *lines = (LineSource){STDIN_FILENO, NAME, .buffer = calloc(1, HEAD_BYTES + 1),
                          .capacity = HEAD_BYTES};
    if (!lines->buffer) {
        return fail_at(error, NAME, 0, "out of memory");
    }
    for (ssize_t got = 1;
         got != 0 && lines->end < HEAD_BYTES && !strchr(first_line(lines->buffer), '\n');) {
        got = read(STDIN_FILENO, lines->buffer + lines->end, HEAD_BYTES - lines->end);
        if (got < 0 && errno != EINTR) {
            return fail_at(error, NAME, 0, "cannot read: %s", strerror(errno));
        }
        lines->end += got > 0 ? (size_t)got : 0;
    }
    return true;
}

/* JSON Lines opens with a line that is a whole object and has no steps. */
static cJSON *parse_header(const char *head)
{
    Error ignored;
    const char *line = first_line(head);
    long number = 1;
    for (; head < line; head++) {
        number += *head == '\n';
    }
    char *text = strchr(line, '\n') ? strndup(line, strcspn(line, "\n")) : NULL;
    cJSON *header = text ? json_parse(&(JsonContext){NAME, &ignored}, text, number) : NULL;
    free(text);
    if (!cJSON_IsObject(header) || json_get(header, "steps")) {
        cJSON_Delete(header);
        return NULL;
    }
    return header;
}

bool stream_identify(Stream *stream, Error *error)
{
    LineSource *lines = &stream->lines;
    bool is_file = lseek(STDIN_FILENO, 0, SEEK_CUR) >= 0 && !isatty(STDIN_FILENO);
    if (is_file || stream->header) {
        return true;
    }
    bool done = read_head(lines, error);
    stream->header = done ? parse_header(lines->buffer) : NULL;
    if (stream->header) {
        char *header_line = NULL;
        return line_source_next(lines, 0, &header_line, error) == LINE_READY;
    }
    done = done && input_keep_standard(lines->buffer, lines->end, error);
    line_source_free(lines);
    return done;
}

static bool writer_has_gone(void)
{
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    return poll(&input, 1, 0) > 0 && input.revents & POLLHUP;
}

/* A writer is held back to real time. Once it has gone, what it left is read at once. */
static FeedState pump(void *context, SimTime until, Error *error)
{
    Stream *stream = context;
    bool unpaced = writer_has_gone();
    for (int i = 0; i < LINES_A_PUMP && (unpaced || board_now(&stream->player.run->board) <= until);
         i++) {
        char *line = NULL;
        LineResult result = line_source_next(&stream->lines, 0, &line, error);
        if (result != LINE_READY) {
            return result == LINE_NOT_YET ? FEED_RUNNING
                   : result == LINE_END   ? FEED_ENDED
                                          : FEED_FAILED;
        }
        /* The limits are for each line: a stream may go on for as long as it likes. */
        if (!player_play_line(&stream->player, line, stream->lines.number, &(Cost){0}, NULL,
                              error)) {
            return FEED_FAILED;
        }
    }
    return FEED_RUNNING;
}

static void close_stream(void *context)
{
    Stream *stream = context;
    run_free(stream->player.run);
    cJSON_Delete(stream->header);
    line_source_free(&stream->lines);
    *stream = (Stream){0};
}

bool stream_open(Stream *stream, const Setup *overrides, Opening *opening, Error *error)
{
    Setup setup = {0};
    if (!header_parse(&(JsonContext){NAME, error}, stream->header, &setup)) {
        return false;
    }
    setup_overlay(&setup, overrides);
    opening->lacks_chip = setup.chip_count == 0;
    Run *run = run_create(NAME, &setup, error);
    stream->player = (Player){.run = run, .file = NAME};
    opening->feed = (Feed){run, stream, .pump = pump, .close = close_stream};
    return run != NULL;
}
