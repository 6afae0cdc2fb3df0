#include "hosts/live/dialogue.h"

#include "hosts/live/answer.h"
#include "hosts/live/line_source.h"
#include "io/clock.h"
#include "traces/json/header.h"

#include <stdlib.h>
#include <unistd.h>

static const char NAME[] = "standard input";

typedef struct {
    const LiveOptions *options;
    LineSource lines;
    char *waiting; /* the first line, if it was a step and not a header */
    Player player;
    Told told;
    long *refused;
    SimTime started;

    /* A step is held here until the board may go that far. */
    cJSON *json;
    Step step;
    SimTime due;
} Dialogue;

static void let_go(Dialogue *dialogue)
{
    if (dialogue->json) {
        step_free(&dialogue->step);
        cJSON_Delete(dialogue->json);
        dialogue->json = NULL;
    }
}

static bool hold(Dialogue *dialogue, const char *line, Error *error)
{
    JsonContext context = {NAME, error};
    const Run *run = dialogue->player.run;
    Step *step = &dialogue->step;
    cJSON *json = json_parse(&context, line, dialogue->lines.number);
    if (!json || !step_parse(&context, json, run, step)) {
        cJSON_Delete(json);
        return false;
    }
    dialogue->json = json;
    /* The limits are for each line: a stream may go on for as long as it likes. */
    if (!cost_add(&context, json, &(Cost){0}, step->cost)) {
        let_go(dialogue);
        return false;
    }
    SimTime start = time_max(step->at == TIME_NEVER ? 0 : step->at, board_now(&run->board));
    dialogue->due = start + (step->kind == STEP_WAIT ? step->duration : 0);
    return true;
}

/* The board may have gone part of the way while the step was held, which is not lateness. */
static bool play(Dialogue *dialogue, Error *error)
{
    Player *player = &dialogue->player;
    Step step = dialogue->step;
    if (step.kind == STEP_WAIT && step.at >= player->reached) {
        player->reached = (step.at == TIME_NEVER ? player->reached : step.at) + step.duration;
        board_advance(&player->run->board, dialogue->due);
        step.at = TIME_NEVER;
        step.duration = 0;
    }
    return player_play(player, &step, error);
}

static LiveState refuse(Dialogue *dialogue, const Error *error)
{
    ++*dialogue->refused;
    run_remark(dialogue->player.run, "refused: %s", error->text);
    return answer_refusal(dialogue->lines.number, error) ? LIVE_RUNNING : LIVE_ENDED;
}

static LiveState take_line(Dialogue *dialogue)
{
    Error error;
    char *line = dialogue->waiting;
    dialogue->waiting = NULL;
    switch (line ? LINE_READY : line_source_next(&dialogue->lines, LIVE_WAIT_MS, &line, &error)) {
    case LINE_READY:
        return hold(dialogue, line, &error) ? LIVE_RUNNING : refuse(dialogue, &error);
    case LINE_NOT_YET:
        return LIVE_RUNNING;
    case LINE_FAILED:
        refuse(dialogue, &error);
        return LIVE_ENDED;
    default:
        return LIVE_ENDED;
    }
}

static LiveState pump(void *context, SimTime until, Error *error)
{
    Dialogue *dialogue = context;
    Run *run = dialogue->player.run;
    if (live_is_overdue(dialogue->options, dialogue->started)) {
        live_cut_short(run, dialogue->options);
        return LIVE_ENDED;
    }
    LiveState state = dialogue->json ? LIVE_RUNNING : take_line(dialogue);
    if (!dialogue->json) {
        return state;
    }
    SimTime end = dialogue->options->duration;
    if (dialogue->due > time_min(until, end)) {
        board_advance(&run->board, time_min(until, end));
        return board_now(&run->board) >= end ? LIVE_ENDED : LIVE_RUNNING;
    }
    if (!play(dialogue, error)) {
        state = refuse(dialogue, error);
    } else if (!answer_step(run, &dialogue->step, dialogue->lines.number, &dialogue->told)) {
        state = LIVE_ENDED;
    }
    let_go(dialogue);
    return state;
}

static void close_dialogue(void *context)
{
    Dialogue *dialogue = context;
    let_go(dialogue);
    line_source_free(&dialogue->lines);
    free(dialogue);
}

static bool await_first_line(Dialogue *dialogue, Error *error)
{
    LineResult result = LINE_NOT_YET;
    char *line = NULL;
    while (result == LINE_NOT_YET && !live_is_overdue(dialogue->options, dialogue->started)) {
        result = line_source_next(&dialogue->lines, LIVE_WAIT_MS, &line, error);
    }
    if (result == LINE_READY) {
        dialogue->waiting = line;
    } else if (result != LINE_FAILED) {
        fail_at(error, NAME, 0, "no steps came; to run a program, put its command after --");
    }
    return result == LINE_READY;
}

static Run *create_run(Dialogue *dialogue, Error *error)
{
    JsonContext context = {NAME, error};
    Setup setup = {0};
    cJSON *first = json_parse(&context, dialogue->waiting, dialogue->lines.number);
    bool is_header = cJSON_IsObject(first) && (json_get(first, "segsim") ||
                                               json_get(first, "chip") || json_get(first, "chips"));
    bool usable = is_header ? header_parse(&context, first, &setup)
                            : first || dialogue->options->setup.chip_count > 0;
    if (usable && is_header && json_get(first, "steps")) {
        usable = json_fail(&context, first, "this is a whole trace; `segsim replay -` plays those");
    }
    Run *run = usable ? live_create_run(NAME, setup, dialogue->options, error) : NULL;
    cJSON_Delete(first);
    if (!run) {
        answer_refusal(dialogue->lines.number, error);
    } else if (is_header) {
        dialogue->waiting = NULL;
        answer_header(run, dialogue->lines.number);
    }
    return run;
}

bool dialogue_open(Live *live, const LiveOptions *options, long *refused, Error *error)
{
    Dialogue *dialogue = malloc(sizeof *dialogue);
    if (!dialogue) {
        return fail(error, "out of memory");
    }
    *dialogue = (Dialogue){
        .options = options, .lines = {.file = STDIN_FILENO, .name = NAME}, .started = real_time()};
    dialogue->refused = refused;
    Run *run = await_first_line(dialogue, error) ? create_run(dialogue, error) : NULL;
    if (!run) {
        close_dialogue(dialogue);
        return false;
    }
    dialogue->player = (Player){.run = run, .file = NAME};
    *live = (Live){.run = run, .context = dialogue, .pump = pump, .close = close_dialogue};
    return true;
}
