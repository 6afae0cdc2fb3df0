#include "traces/json/step.h"

#include "io/limits.h"
#include "traces/json/expect.h"

static void end_transfer(Run *run, const Step *step)
{
    host_write_bits(&run->host, step->partial.values, step->partial.count);
    if (!step->keep_bus) {
        host_stop(&run->host);
    }
}

static void play_transfer(Run *run, const Step *step)
{
    /* The report takes read data from the bus, as it does for a capture. */
    uint8_t read[LIMIT_STEP_WORDS];
    Host *host = &run->host;
    const Words *write = &step->write;
    uint8_t address = (uint8_t)step->amount;
    run->acknowledged = true;
    if (step->kind == STEP_I2C) {
        I2cTransfer transfer = {address, write->values, write->count, read, step->read_count, true};
        run->acknowledged = host_i2c(host, &transfer) == I2C_DONE;
        if (run->acknowledged) {
            end_transfer(run, step);
        }
    } else if (step->kind == STEP_SEND) {
        run->acknowledged = host_send(host, write->values, write->count, true);
        end_transfer(run, step);
    } else if (step->kind == STEP_COMMAND) {
        host_commands(host, write->values, write->count);
    } else if (step->kind == STEP_BITS) {
        host_bits(host, write->values, write->count);
    } else if (!write->values) {
        host_read_cells(host, address, read, step->read_count);
    } else {
        host_modify_cells(host, address, write->values, step->read_count ? read : NULL,
                          write->count);
    }
}

static void play_pins(Run *run, const Step *step)
{
    Driver old = run->board.sim.nets.host;
    Driver host = {(old.low & ~step->pins) | step->drive.low,
                   (old.high & ~step->pins) | step->drive.high};
    board_apply(&run->board,
                &(BoardInput){.time = board_now(&run->board), .kind = INPUT_DRIVE, .drive = host});
    host_note_raw_edge(&run->host);
}

static void pass(Player *player, SimTime duration)
{
    board_wait(&player->run->board, duration);
    player->reached += duration;
}

/* How long a transfer takes is the host's business, so one that runs past the next `at` only
 * delays that step. Going back on a wait or an earlier `at` is a mistake in the trace. */
static bool go_to(Player *player, const Step *step, Error *error)
{
    Board *board = &player->run->board;
    if (step->at < player->reached) {
        return fail_at(error, player->file, step->line,
                       "\"at\" is %s, but the trace has already reached %s",
                       time_text(step->at).text, time_text(board_now(board) - player->origin).text);
    }
    SimTime late = board_now(board) - (player->origin + step->at);
    if (late > player->run->host.low && !player->ran_late) {
        player->ran_late = true;
        run_remark(player->run, "the step on line %ld starts %s after its \"at\": the bus was busy",
                   step->line, time_text(late).text);
    }
    player->reached = step->at;
    board_advance(board, player->origin + step->at);
    return true;
}

static bool play_body(Player *player, const Step *step, Error *error)
{
    for (int64_t round = 0; round < step->amount; round++) {
        for (size_t i = 0; i < step->body.count; i++) {
            if (!player_play(player, &step->body.items[i], error)) {
                return false;
            }
        }
    }
    return true;
}

bool player_play(Player *player, const Step *step, Error *error)
{
    Run *run = player->run;
    Board *board = &run->board;
    if (step->at != TIME_NEVER && !go_to(player, step, error)) {
        return false;
    }
    switch (step->kind) {
    case STEP_WAIT:
        pass(player, step->duration);
        break;
    case STEP_PINS:
        play_pins(run, step);
        break;
    case STEP_SAMPLE:
        run->sampled = board_sample(board, (Pin)step->amount);
        break;
    case STEP_SUPPLY:
        board_set_supply(board, step->supply, (Millivolts)step->amount, step->duration);
        pass(player, step->in_background ? 0 : step->duration);
        break;
    case STEP_OSCIN:
        board_set_oscin(board, step->amount);
        break;
    case STEP_CLOCK:
        host_set_clock(&run->host, step->amount);
        break;
    case STEP_FAULT:
        board_inject(board, step->fault, (uint32_t)step->amount);
        break;
    case STEP_DOUBT:
        board_doubt(board, step->amount);
        break;
    case STEP_FAILURE:
        finding_describe(sim_raise(&board->sim, RULE_FIRMWARE_FAILED, NO_CHIP), "%s",
                         step->failure);
        break;
    case STEP_EXPECT:
        expect_check(run, player->file, step->expectation);
        break;
    case STEP_REPEAT:
        return play_body(player, step, error);
    default:
        play_transfer(run, step);
    }
    return board_now(board) < TIME_LIMIT ||
           fail_at(error, player->file, step->line, "the run has reached the limit of %d hours",
                   (int)(TIME_LIMIT / TIME_HOUR));
}

bool player_play_line(Player *player, const char *text, long line, Cost *total, StepKind *kind,
                      Error *error)
{
    JsonContext context = {player->file, error};
    cJSON *json = json_parse(&context, text, line);
    Step step;
    bool played = json && step_parse(&context, json, player->run, &step);
    if (played) {
        played = cost_add(&context, json, total, step.cost) && player_play(player, &step, error);
        if (kind) {
            *kind = step.kind;
        }
        step_free(&step);
    }
    cJSON_Delete(json);
    return played;
}
