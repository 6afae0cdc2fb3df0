#include "conform/bench/subject.h"

#include "conform/bench/stopwatch.h"
#include "conform/bench/words.h"
#include "hosts/live/live.h"
#include "io/clock.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Starting has to be timed by the plain wall clock, so it gets this many timeouts. */
enum { START_UP_TIMEOUTS = 10 };
/* A callback that has hung once gets this share of the timeout, to keep the whole run short. */
enum { REPEAT_HANG_SHARE = 20 };
enum { EXIT_WAIT_MS = 1000, EXIT_FOR_SANITIZER = 118, MOST_VARIABLES = 16 };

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
    pin_survey_close(subject->survey);
    subject->survey = NULL;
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

static bool describe_end(Subject *subject, const Run *run, Error *how)
{
    static const char opening[] = "the firmware ";
    int status = subject->firmware.status;
    const Finding *told =
        run ? findings_find(&run->board.sim.findings, RULE_FIRMWARE_FAILED) : NULL;
    subject->has_crashed = subject->said_why = true;
    if (told && strncmp(told->message, opening, strlen(opening)) == 0) {
        return fail(how, "%s", told->message + strlen(opening));
    }
    if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_FOR_SANITIZER) {
        return fail(how, "crashed (a sanitizer stopped it, and said why on standard error)");
    }
    subject->said_why = false;
    return firmware_failed(&subject->firmware, how) ? false : fail(how, "exited");
}

/* Until its next message, which is a hello while it has no run. */
static bool serve_until(Subject *subject, Run *run, SimTime timeout, Error *how)
{
    SimTime deadline = run ? board_now(&run->board) + CALL_TIME_LIMIT : 0;
    Stopwatch stopwatch = stopwatch_start(subject->declaration.process);
    subject->timed_out = false;
    for (;;) {
        bool had_ended = subject->firmware.ended;
        ServeResult result = link_server_serve(subject->server, run, deadline);
        if (result == (run ? SERVE_CUSTOM : SERVE_HELLO)) {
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
        if (result == SERVE_GAVE_UP) {
            subject->could_not_start = true;
            return fail(how, "%s", (const char *)link_server_request(subject->server, NULL));
        }
        if (live_interrupted()) {
            return fail(how, "was interrupted");
        }
        if (result != SERVE_IDLE) {
            return fail(how, "crashed (it wrote over its link to segsim)");
        }
        if (had_ended) {
            return describe_end(subject, run, how);
        }
        SimTime before = real_time();
        if (link_server_wait(subject->server, subject->firmware.socket, STOPWATCH_TICK_MS)) {
            firmware_wait(&subject->firmware, 0);
        }
        bool silent = real_time() - before >= STOPWATCH_TICK_MS * TIME_MS;
        subject->timed_out = stopwatch_read(&stopwatch, silent) > timeout;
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

static bool receive(Subject *subject, Run *run, SimTime timeout, void *message, size_t size,
                    Error *how)
{
    size_t length = 0;
    if (!serve_until(subject, run, timeout, how)) {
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

typedef struct {
    const char *words[2 * MOST_VARIABLES + 1];
    char options[2][MAX_PATH_TEXT];
} Environment;

/* The user's own options for a sanitizer come last, and so win. Naming the lines of a crash takes
 * longer than a check does. */
static void prepare_environment(const Subject *subject, Environment *environment)
{
    static const char *const names[] = {"ASAN_OPTIONS", "UBSAN_OPTIONS"};
    const char **word = environment->words;
    for (const char *const *given = subject->environment; given && *given; given += 2) {
        *word++ = given[0];
        *word++ = given[1];
    }
    for (size_t i = 0; i < LENGTH(names); i++) {
        const char *users = getenv(names[i]);
        for (const char **given = environment->words; given < word; given += 2) {
            users = strcmp(*given, names[i]) == 0 ? given[1] : users;
        }
        REWRITE(environment->options[i], "exitcode=%d:symbolize=%d:%s", EXIT_FOR_SANITIZER,
                !subject->has_crashed, users ? users : "");
        *word++ = names[i];
        *word++ = environment->options[i];
    }
    *word = NULL;
}

static bool start(Subject *subject, Error *error)
{
    Environment environment;
    prepare_environment(subject, &environment);
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    FirmwareCommand command = {.argv = subject->command,
                               .link_path = link_server_path(subject->server),
                               .environment = environment.words,
                               .input = nothing,
                               .output = STDERR_FILENO,
                               .errors = subject->has_crashed ? nothing : 0};
    bool started = firmware_start(&subject->firmware, &command, error);
    close(nothing);
    return started;
}

bool subject_launch(Subject *subject, Error *how)
{
    Error cause = {"interrupted"};
    subject_stop(subject);
    subject->firmware = (Firmware){0};
    subject->server = live_interrupted() ? NULL : link_server_open(&cause);
    bool started = subject->server && start(subject, &cause);
    subject->could_not_start = !started;
    if (!started) {
        *how = cause;
        return give_up(subject);
    }
    SimTime timeout = START_UP_TIMEOUTS * subject->timeout;
    return receive(subject, NULL, timeout, &subject->hello, sizeof subject->hello, how);
}

static bool take_declaration(Subject *subject, Run *run, Error *how)
{
    SimTime timeout = START_UP_TIMEOUTS * subject->timeout;
    Declaration *declaration = &subject->declaration;
    bool is_first = subject->version == 1;
    *declaration = (Declaration){0};
    subject->idle =
        receive(subject, run, timeout, declaration,
                is_first ? offsetof(Declaration, first_digit) : sizeof *declaration, how);
    for (size_t com = 0; is_first && com < FIRST_WIRE_COMS; com++) {
        declaration->panel[com] = declaration->first_panel[com];
    }
    declaration->packages[MAX_PACKAGES_TEXT - 1] = '\0';
    return subject->idle;
}

static Matrix matrix_of(const ChipModel *model, uint32_t version)
{
    Matrix matrix = {model->max_coms, 0};
    for (size_t i = 0; i < MAX_PACKAGES; i++) {
        matrix.segs = (uint32_t)time_max(matrix.segs, model->packages[i].seg_count);
    }
    return version > 1 ? matrix
                       : (Matrix){(uint32_t)time_min(matrix.coms, FIRST_WIRE_COMS),
                                  (uint32_t)time_min(matrix.segs, FIRST_WIRE_SEGS)};
}

static bool shake_hands(Subject *subject, Run *run, Error *how)
{
    const ChipModel *model = run->board.chips[0].model;
    SimTime timeout = START_UP_TIMEOUTS * subject->timeout;
    welcome(subject, run);
    if (!receive(subject, run, timeout, &subject->version, sizeof subject->version, how)) {
        return false;
    }
    if (subject->version > WIRE_VERSION) {
        fail(how, "was built with another version of segsim");
        return give_up(subject);
    }
    Matrix matrix = matrix_of(model, subject->version);
    link_server_answer(subject->server, run, &matrix, sizeof matrix);
    return take_declaration(subject, run, how);
}

static void note_input(void *context, const Board *board, const BoardInput *input)
{
    Subject *subject = context;
    (void)board;
    subject->can_fork &= input->kind == INPUT_DOUBT;
}

bool subject_attach(Subject *subject, Run *run, const LinkMcu *mcu, Error *how)
{
    const SimTime started = board_now(&run->board);
    subject->mcu = *mcu;
    subject->can_fork = true;
    board_observe(&run->board, (Observer){.context = subject, .on_input = note_input});
    bool declared = shake_hands(subject, run, how);
    board_forget(&run->board, subject);
    subject->start_up = board_now(&run->board) - started;
    subject->host = run->host;
    return declared;
}

bool subject_boot(Subject *subject, Run *run, const LinkMcu *mcu, Error *how)
{
    if (!subject->idle || !subject->can_fork || mcu->pin_time != subject->mcu.pin_time) {
        return subject_launch(subject, how) && subject_attach(subject, run, mcu, how);
    }
    board_wait(&run->board, subject->start_up);
    run->host.low = subject->host.low;
    run->host.high = subject->host.high;
    ask(subject, run, &(Request){.call = CALL_RESET});
    return take_declaration(subject, run, how);
}

bool subject_call(Subject *subject, Run *run, const Request *request, Response *response,
                  Error *how)
{
    bool hung_before = subject->hung & CALL_BIT(request->call);
    SimTime timeout = subject->timeout / (hung_before ? REPEAT_HANG_SHARE : 1);
    ask(subject, run, request);
    subject->idle = receive(subject, run, timeout, response, sizeof *response, how);
    subject->hung |= subject->timed_out ? CALL_BIT(request->call) : 0;
    return subject->idle;
}
