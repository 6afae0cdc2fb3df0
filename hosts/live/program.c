#include "hosts/live/program.h"

#include "hosts/link/firmware.h"
#include "hosts/link/server.h"
#include "hosts/live/preload.h"
#include "hosts/live/welcome.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* How long a program that is waiting on the link has to flush its output and exit. */
enum { FAREWELL_MS = 2000 };

typedef struct {
    const char *name;
    const LiveOptions *options;
    LinkServer *server;
    Firmware firmware;
    Run *run;
    SimTime end;
    SimTime started;
    bool on_wall_clock; /* it is on /dev/i2c-1, and not on the library */
    bool held;          /* it is waiting for the board's time to move on */
    bool idle;
} Session;

static bool answer_hello(Session *session, Error *error)
{
    const LinkHello *hello = link_server_request(session->server, NULL);
    LinkWelcome welcome;
    if (!welcome_firmware(&session->run, session->name, hello, session->options, &welcome, error)) {
        return false;
    }
    if (hello->flags & LINK_ENDLESS && session->end == TIME_NEVER) {
        session->end = session->options->endless_duration;
    }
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
}

static void judge_exit(const Session *session)
{
    int status = session->firmware.status;
    Error how;
    if (live_interrupted() || (WIFSIGNALED(status) && WTERMSIG(status) == SIGINT)) {
        run_remark(session->run, "interrupted at %s",
                   time_text(board_now(&session->run->board)).text);
    } else if (firmware_failed(&session->firmware, &how)) {
        live_blame(session->run, how.text, NULL);
    }
}

/* Returns whether the run is over. */
static bool ends_after(Session *session, ServeResult result, bool had_exited)
{
    Run *run = session->run;
    if (result == SERVE_CORRUPT) {
        live_blame(run, "sent segsim a corrupt message",
                   "It has probably written over memory that is not its own. Build it with "
                   "-fsanitize=address.");
        return true;
    }
    bool goes_on = result == SERVE_REACHED || session->on_wall_clock;
    if (goes_on && board_now(&run->board) >= time_min(session->end, TIME_LIMIT)) {
        if (session->options->duration == TIME_NEVER) {
            run_remark(run, "stopped after %s; --for sets another time",
                       time_text(board_now(&run->board)).text);
        }
        return true;
    }
    if (result == SERVE_IDLE && had_exited) {
        judge_exit(session);
        return true;
    }
    return live_is_cut_short(run, session->options, session->started);
}

static LiveState serve(Session *session, SimTime until, Error *error)
{
    Firmware *firmware = &session->firmware;
    int patience = session->idle && !firmware->ended ? LIVE_WAIT_MS : 0;
    bool had_exited = link_server_wait(session->server, firmware->socket, patience)
                          ? firmware_wait(firmware, 0)
                          : firmware->ended;
    ServeResult result =
        link_server_serve(session->server, session->run, time_min(until, session->end));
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
    if (refused || ends_after(session, result, had_exited)) {
        stop(session);
        return refused ? LIVE_FAILED : LIVE_ENDED;
    }
    return LIVE_RUNNING;
}

static LiveState pump(void *context, SimTime until, Error *error)
{
    Session *session = context;
    /* Real time takes the board to `until` at once, and one transfer a frame would be too few. */
    SimTime deadline = session->on_wall_clock ? wall_clock() + LIVE_WAIT_MS * TIME_MS : 0;
    LiveState state = serve(session, until, error);
    while (state == LIVE_RUNNING && deadline && !session->held && wall_clock() < deadline) {
        state = serve(session, until, error);
    }
    return state;
}

static void close_session(void *context)
{
    stop(context);
    free(context);
}

static bool explain_absence(const Session *session, const Program *program, Error *error)
{
    Error how;
    bool failed = firmware_failed(&session->firmware, &how);
    if (program->is_bridge || live_interrupted()) {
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
    while (!firmware->ended && !live_interrupted() &&
           wall_clock() - session->started < session->options->timeout) {
        if (link_server_wait(session->server, firmware->socket, LIVE_WAIT_MS)) {
            firmware_wait(firmware, 0);
        }
        if (link_server_serve(session->server, NULL, 0) == SERVE_HELLO) {
            return answer_hello(session, error);
        }
    }
    /* With the board known, a crash or a hang this early is a failed run like any other. */
    Error how;
    bool went_wrong = firmware->ended ? firmware_failed(firmware, &how) : true;
    if (went_wrong && !program->is_bridge && session->options->setup.chip_count > 0) {
        session->run = live_create_run(session->name, (Setup){0}, session->options, error);
        if (session->run) {
            run_remark(session->run, "it never called segsim_open() or opened /dev/i2c-1");
        }
        return session->run != NULL;
    }
    return explain_absence(session, program, error);
}

static bool start(Session *session, const Program *program, Error *error)
{
    Preload preload = {0};
    if (!program->is_bridge) {
        preload_prepare(&preload);
    }
    FirmwareCommand command = {.argv = program->argv,
                               .link_path = link_server_path(session->server),
                               .environment = preload.environment,
                               .output = session->options->keeps_stdout ? STDERR_FILENO : 0};
    bool started = firmware_start(&session->firmware, &command, error);
    preload_free(&preload);
    return started;
}

bool program_open(Live *live, const Program *program, const LiveOptions *options, Error *error)
{
    Session *session = malloc(sizeof *session);
    if (!session) {
        return fail(error, "out of memory");
    }
    *session = (Session){.name = program->name,
                         .options = options,
                         .server = link_server_open(error),
                         .end = options->duration,
                         .started = wall_clock()};
    if (!session->server || !start(session, program, error) ||
        !await_hello(session, program, error)) {
        run_free(session->run);
        close_session(session);
        return false;
    }
    *live = (Live){session->run, session, pump, close_session};
    return true;
}
