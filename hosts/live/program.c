#include "hosts/live/program.h"

#include "hosts/link/firmware.h"
#include "hosts/link/server.h"
#include "hosts/live/pin_survey.h"
#include "hosts/live/welcome.h"
#include "io/clock.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* How long a program that is waiting on the link has to flush its output and exit. */
enum { FAREWELL_MS = 2000 };

typedef struct {
    const char *name;
    LiveOptions options;
    LinkServer *server;
    Console *console;
    Firmware firmware;
    Run *run;
    SimTime end;
    SimTime started;
    bool has_mcu;
    bool on_wall_clock; /* it is on /dev/i2c-1, and not on the library */
    bool held;          /* it is waiting for the board's time to move on */
    bool idle;
} Session;

static bool answer_hello(Session *session, Error *error)
{
    const LinkHello *hello = link_server_request(session->server, NULL);
    LinkWelcome welcome;
    if (!welcome_firmware(&session->run, session->name, hello, &session->options, &welcome,
                          error)) {
        return false;
    }
    if (hello->flags & LINK_ENDLESS && session->end == TIME_NEVER) {
        session->end = session->options.endless_duration;
    }
    /* Ours start no other process, and the window only looks. */
    welcome.flags |= session->has_mcu ? LINK_SOLE : 0;
    session->on_wall_clock = hello->flags & LINK_WALL_CLOCK;
    link_server_welcome(session->server, session->run, &welcome);
    return true;
}

static void stop(Session *session)
{
    if (session->server) {
        bool leaves_by_itself = session->held && !session->on_wall_clock;
        if (!leaves_by_itself) {
            firmware_stop(&session->firmware);
        }
        link_server_close(session->server);
        session->server = NULL;
        firmware_wait(&session->firmware, leaves_by_itself ? FAREWELL_MS : 0);
        firmware_stop(&session->firmware);
    }
    if (session->console) {
        console_pump(session->console, session->run ? board_now(&session->run->board) : 0);
        console_finish(session->console);
    }
}

static void judge_exit(const Session *session)
{
    int status = session->firmware.status;
    Error how;
    if (live_interrupted() || (WIFSIGNALED(status) && WTERMSIG(status) == SIGINT)) {
        live_note_interruption(session->run);
    } else if (firmware_failed(&session->firmware, &how)) {
        tell_blame(session->run, SEVERITY_ERROR, how.text, NULL);
    }
}

/* Returns whether the run is over. The flags date from before the serving, which has therefore
 * taken all that the firmware did until then. */
static bool ends_after(Session *session, ServeResult result, bool had_exited, bool was_overdue)
{
    Run *run = session->run;
    if (result == SERVE_CORRUPT) {
        tell_blame(run, SEVERITY_ERROR, "sent segsim a corrupt message",
                   "It has probably written over memory that is not its own. Build it with "
                   "-fsanitize=address.");
        return true;
    }
    bool goes_on = result == SERVE_REACHED || session->on_wall_clock;
    if (goes_on && board_now(&run->board) >= time_min(session->end, TIME_LIMIT)) {
        if (session->options.duration == TIME_NEVER) {
            run_remark(run, "stopped after %s; --for sets another time",
                       time_text(board_now(&run->board)).text);
        }
        return true;
    }
    if (result == SERVE_IDLE && had_exited) {
        judge_exit(session);
        return true;
    }
    if (was_overdue) {
        live_cut_short(run, &session->options);
    }
    return was_overdue;
}

static LiveState step(Session *session, SimTime until, Error *error)
{
    Firmware *firmware = &session->firmware;
    int patience = session->idle && !firmware->ended ? LIVE_WAIT_MS : 0;
    bool had_exited = link_server_wait(session->server, firmware->socket, patience)
                          ? firmware_wait(firmware, 0)
                          : firmware->ended;
    bool was_overdue = live_is_overdue(&session->options, session->started);
    ServeResult result =
        link_server_serve(session->server, session->run, time_min(until, session->end));
    console_pump(session->console, board_now(&session->run->board));
    session->idle = result == SERVE_IDLE;
    session->held = result == SERVE_REACHED;
    if (result == SERVE_CUSTOM) {
        link_server_answer(session->server, session->run, "", 0);
    }
    if (result == SERVE_GAVE_UP) {
        fail(error, "%s", (const char *)link_server_request(session->server, NULL));
    }
    bool refused =
        result == SERVE_GAVE_UP || (result == SERVE_HELLO && !answer_hello(session, error));
    return refused                                                ? LIVE_FAILED
           : ends_after(session, result, had_exited, was_overdue) ? LIVE_ENDED
                                                                  : LIVE_RUNNING;
}

static LiveState pump(void *context, SimTime until, Error *error)
{
    Session *session = context;
    /* Real time takes the board to `until` at once, and one transfer a frame would be too few. */
    SimTime deadline = session->on_wall_clock ? real_time() + LIVE_WAIT_MS * TIME_MS : 0;
    LiveState state = step(session, until, error);
    while (state == LIVE_RUNNING && deadline && !session->held && real_time() < deadline) {
        state = step(session, until, error);
    }
    if (state != LIVE_RUNNING) {
        stop(session);
    }
    return state;
}

static void close_session(void *context)
{
    Session *session = context;
    stop(session);
    console_close(session->console);
    free(session);
}

static bool explain_absence(const Session *session, const Program *program, Error *error)
{
    Error how;
    bool failed = firmware_failed(&session->firmware, &how);
    if (program->has_mcu || live_interrupted()) {
        return fail_at(error, program->name, 0, "%s before it reached the chip",
                       failed ? how.text : "stopped");
    }
    return fail_at(error, program->name, 0,
                   "%s without opening a chip. A program must call segsim_open(), or open "
                   "/dev/i2c-1 through a shared C library; see also --sketch and --avr",
                   failed                    ? how.text
                   : session->firmware.ended ? "ended"
                                             : "reached --timeout");
}

static bool await_hello(Session *session, const Program *program, Error *error)
{
    Firmware *firmware = &session->firmware;
    while (!firmware->ended && !live_is_overdue(&session->options, session->started)) {
        if (link_server_wait(session->server, firmware->socket, LIVE_WAIT_MS)) {
            firmware_wait(firmware, 0);
        }
        console_pump(session->console, 0);
        if (link_server_serve(session->server, NULL, 0) == SERVE_HELLO) {
            return answer_hello(session, error);
        }
    }
    /* With the board known, a crash or a hang this early is a failed run like any other. */
    Error how;
    bool went_wrong = firmware->ended ? firmware_failed(firmware, &how) : true;
    if (went_wrong && !program->has_mcu && session->options.setup.chip_count > 0) {
        session->run = live_create_run(session->name, (Setup){0}, &session->options, error);
        if (session->run) {
            run_remark(session->run, "it never called segsim_open() or opened /dev/i2c-1");
        }
        return session->run != NULL;
    }
    return explain_absence(session, program, error);
}

static Session *create_session(const Program *program, const LiveOptions *options, Error *error)
{
    Session *session = malloc(sizeof *session);
    if (!session) {
        fail(error, "out of memory");
        return NULL;
    }
    *session = (Session){.name = program->name,
                         .options = *options,
                         .server = link_server_open(error),
                         .console = console_open(options->keeps_stdout ? stderr : stdout, error),
                         .end = options->duration,
                         .started = real_time(),
                         .has_mcu = program->has_mcu};
    if (!session->server || !session->console) {
        close_session(session);
        return NULL;
    }
    link_server_print_to(session->server, session->console);
    return session;
}

/* `command` has the streams. */
static bool start(Session *session, const Program *program, FirmwareCommand command, Error *error)
{
    command.argv = program->argv;
    command.environment = program->environment;
    command.link_path = link_server_path(session->server);
    return firmware_start(&session->firmware, &command, error);
}

/* ---- Finding the pins ---- */

/* With no --for, the display must have been addressed by then. */
#define LONGEST_SURVEY (10 * TIME_S)

static bool start_in_silence(Session *session, const Program *program, Error *error)
{
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    int input = firmware_copy_input();
    FirmwareCommand streams = {
        .input = input < 0 ? nothing : input, .output = nothing, .errors = nothing};
    bool started = start(session, program, streams, error);
    close(nothing);
    if (input >= 0) {
        close(input);
    }
    return started;
}

/* What goes wrong here is left for the real run to meet again, and to report aloud. */
static void rehearse(Session *session, const Program *program, const PinSurvey *survey)
{
    Error ignored;
    session->options.may_be_unwired = true;
    session->end = session->end == TIME_NEVER ? LONGEST_SURVEY : session->end;
    if (start_in_silence(session, program, &ignored) && await_hello(session, program, &ignored)) {
        while (!pin_survey_is_done(survey, board_now(&session->run->board)) &&
               step(session, TIME_NEVER, &ignored) == LIVE_RUNNING) {
        }
    }
}

typedef enum { PINS_FOUND, PINS_STILL, PINS_NOT_REACHED, PINS_UNCLEAR } Outcome;

/* On two wires it may have failed only because nothing was there to acknowledge it. */
static bool failed_by_itself(const Run *run, Protocol protocol)
{
    const Finding *failure =
        run ? findings_find(&run->board.sim.findings, RULE_FIRMWARE_FAILED) : NULL;
    return protocol == PROTOCOL_FOUR_WIRE && failure && failure->severity == SEVERITY_ERROR;
}

static Outcome survey_pins(const Program *program, Protocol protocol, LiveOptions *options,
                           Error *said)
{
    if (!pin_survey_is_needed(protocol, &options->mcu)) {
        return PINS_FOUND;
    }
    Session *session = create_session(program, options, said);
    if (!session) {
        return PINS_UNCLEAR;
    }
    PinSurvey *survey = pin_survey_open(session->server, protocol, &options->mcu, said);
    Outcome outcome = PINS_UNCLEAR;
    if (survey) {
        rehearse(session, program, survey);
        outcome = pin_survey_choose(survey, &options->mcu, said) ? PINS_FOUND
                  : !pin_survey_saw_traffic(survey)              ? PINS_STILL
                  : failed_by_itself(session->run, protocol)     ? PINS_NOT_REACHED
                                                                 : PINS_UNCLEAR;
    }
    pin_survey_close(survey);
    Run *run = session->run;
    session->held = false;
    close_session(session);
    run_free(run);
    return outcome;
}

/* Completes `options`. Firmware that fails or shows no traffic is run unwired, so that it can say
 * why. */
static bool find_pins(const Program *program, LiveOptions *options, Error *said)
{
    Protocol protocol = options->setup.chips[0].model->protocol;
    Outcome outcome = survey_pins(program, protocol, options, said);
    /* Beside a four-wire chip the devices have pins of their own, and may have held it up. */
    Error further = {""};
    if (protocol == PROTOCOL_FOUR_WIRE && options->setup.devices.count > 0 &&
        survey_pins(program, PROTOCOL_I2C, options, &further) == PINS_FOUND && further.text[0]) {
        *said = further;
        outcome = survey_pins(program, protocol, options, said);
    }
    options->may_be_unwired = outcome == PINS_STILL || outcome == PINS_NOT_REACHED;
    if (outcome == PINS_STILL) {
        said->text[0] = '\0';
    }
    return outcome != PINS_UNCLEAR || fail_at(said, program->name, 0, "%s", said->text);
}

bool program_open(Live *live, const Program *program, const LiveOptions *options, Error *error)
{
    LiveOptions wired = *options;
    Error said = {""};
    if (program->has_mcu && options->setup.chip_count > 0 && !find_pins(program, &wired, &said)) {
        *error = said;
        return false;
    }
    Session *session = create_session(program, &wired, error);
    if (!session) {
        return false;
    }
    FirmwareCommand streams = {.output = options->keeps_stdout ? STDERR_FILENO : 0};
    if ((options->shows_console && !console_take_streams(session->console, &streams, error)) ||
        !start(session, program, streams, error) || !await_hello(session, program, error)) {
        Run *run = session->run;
        close_session(session);
        run_free(run);
        return false;
    }
    if (said.text[0]) {
        run_remark(session->run, "%s", said.text);
    }
    *live = (Live){.run = session->run,
                   .context = session,
                   .pump = pump,
                   .close = close_session,
                   .console = session->console,
                   .is_unwired = wired.may_be_unwired};
    return true;
}
