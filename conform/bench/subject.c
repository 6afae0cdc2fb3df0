#include "conform/bench/subject.h"

#include "conform/bench/stopwatch.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* Starting has to be timed by the plain wall clock, so it gets this many timeouts. */
enum { START_UP_TIMEOUTS = 10 };
/* A callback that has hung once gets this share of the timeout, to keep the whole run short. */
enum { REPEAT_HANG_SHARE = 20 };
enum { EXIT_WAIT_MS = 1000 };

typedef struct {
    ServeResult awaited;
    SimTime timeout;
} Wait;

static void ask(Subject *subject, const Run *run, const Request *request)
{
    subject->idle = false;
    link_server_answer(subject->server, run, request, sizeof *request);
}

void subject_stop(Subject *subject)
{
    if (!subject->server) {
        return;
    }
    if (subject->idle) {
        /* Much quicker than being hunted down. */
        ask(subject, NULL, &(Request){.call = CALL_QUIT});
        firmware_wait(&subject->firmware, EXIT_WAIT_MS);
    }
    firmware_stop(&subject->firmware);
    link_server_close(subject->server);
    subject->server = NULL;
    subject->declaration.process = 0;
}

static void welcome(Subject *subject, const Run *run)
{
    LinkWelcome welcome = service_welcome(run, NULL);
    welcome.mcu = subject->mcu;
    link_server_welcome(subject->server, run, &welcome);
}

static bool describe_end(const Subject *subject, Error *how)
{
    return firmware_failed(&subject->firmware, how) ? false : fail(how, "exited");
}

static bool serve_until(Subject *subject, Run *run, const Wait *wait, Error *how)
{
    SimTime deadline = run ? board_now(&run->board) + CALL_TIME_LIMIT : 0;
    Stopwatch stopwatch = stopwatch_start(subject->declaration.process);
    subject->timed_out = false;
    for (;;) {
        bool had_ended = subject->firmware.ended;
        ServeResult result = link_server_serve(subject->server, run, deadline);
        if (result == wait->awaited) {
            return true;
        }
        if (result == SERVE_HELLO) {
            welcome(subject, run);
            continue;
        }
        if (result == SERVE_REACHED) {
            subject->timed_out = true;
            return fail(how, "hung (still busy after %s of simulated time)",
                        time_text(CALL_TIME_LIMIT).text);
        }
        if (result != SERVE_IDLE) {
            return fail(how, "crashed (it wrote over its link to segsim)");
        }
        if (had_ended) {
            return describe_end(subject, how);
        }
        SimTime before = wall_clock();
        if (link_server_wait(subject->server, subject->firmware.socket, STOPWATCH_TICK_MS)) {
            firmware_wait(&subject->firmware, 0);
        }
        bool silent = wall_clock() - before >= STOPWATCH_TICK_MS * TIME_MS;
        subject->timed_out = stopwatch_read(&stopwatch, silent) > wait->timeout;
        if (subject->timed_out) {
            return fail(how, "hung (no return within the --timeout of real time)");
        }
    }
}

static bool give_up(Subject *subject)
{
    subject_stop(subject);
    return false;
}

static bool receive(Subject *subject, Run *run, const Wait *wait, void *message, size_t size,
                    Error *how)
{
    size_t length = 0;
    if (!serve_until(subject, run, wait, how)) {
        return give_up(subject);
    }
    const void *payload = link_server_request(subject->server, &length);
    if (length != size) {
        fail(how, "was built with another version of segsim");
        return give_up(subject);
    }
    memcpy(message, payload, size);
    return true;
}

bool subject_launch(Subject *subject, Error *how)
{
    Error cause;
    subject_stop(subject);
    subject->firmware = (Firmware){0};
    subject->server = link_server_open(&cause);
    int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    bool started = subject->server &&
                   firmware_start(&subject->firmware,
                                  &(FirmwareCommand){.argv = subject->command,
                                                     .link_path = link_server_path(subject->server),
                                                     .input = nothing,
                                                     .output = STDERR_FILENO},
                                  &cause);
    close(nothing);
    subject->could_not_start = !started;
    if (!started) {
        *how = cause;
        return give_up(subject);
    }
    Wait wait = {SERVE_HELLO, START_UP_TIMEOUTS * subject->timeout};
    return receive(subject, NULL, &wait, &subject->hello, sizeof subject->hello, how);
}

static bool take_declaration(Subject *subject, Run *run, Error *how)
{
    Wait wait = {SERVE_CUSTOM, START_UP_TIMEOUTS * subject->timeout};
    Declaration *declaration = &subject->declaration;
    declaration->process = 0;
    subject->idle = receive(subject, run, &wait, declaration, sizeof *declaration, how);
    declaration->packages[MAX_PACKAGES_TEXT - 1] = '\0';
    return subject->idle;
}

bool subject_attach(Subject *subject, Run *run, const LinkMcu *mcu, Error *how)
{
    const ChipModel *model = run->board.chips[0].model;
    Wait wait = {SERVE_CUSTOM, START_UP_TIMEOUTS * subject->timeout};
    uint32_t version = 0;
    const SimTime started = board_now(&run->board);
    subject->mcu = *mcu;
    welcome(subject, run);
    if (!receive(subject, run, &wait, &version, sizeof version, how)) {
        return false;
    }
    if (version != WIRE_VERSION) {
        fail(how, "was built with another version of segsim");
        return give_up(subject);
    }
    Matrix matrix = {model->max_coms, model->packages[0].seg_count};
    link_server_answer(subject->server, run, &matrix, sizeof matrix);
    bool declared = take_declaration(subject, run, how);
    subject->can_fork = board_now(&run->board) == started;
    subject->host = run->host;
    return declared;
}

bool subject_boot(Subject *subject, Run *run, const LinkMcu *mcu, Error *how)
{
    if (!subject->idle || !subject->can_fork || mcu->pin_time != subject->mcu.pin_time) {
        return subject_launch(subject, how) && subject_attach(subject, run, mcu, how);
    }
    run->host.low = subject->host.low;
    run->host.high = subject->host.high;
    ask(subject, run, &(Request){.call = CALL_RESET});
    return take_declaration(subject, run, how);
}

bool subject_call(Subject *subject, Run *run, const Request *request, Response *response,
                  Error *how)
{
    bool hung_before = subject->hung & CALL_BIT(request->call);
    Wait wait = {SERVE_CUSTOM, subject->timeout / (hung_before ? REPEAT_HANG_SHARE : 1)};
    ask(subject, run, request);
    subject->idle = receive(subject, run, &wait, response, sizeof *response, how);
    subject->hung |= subject->timed_out ? CALL_BIT(request->call) : 0;
    return subject->idle;
}
