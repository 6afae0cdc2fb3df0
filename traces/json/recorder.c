#include "traces/json/recorder.h"

static void on_input(void *writer, const Board *board, const BoardInput *input)
{
    writer_input(writer, board, input);
}

bool recorder_open(TraceWriter *writer, Run *run, const char *path, const char *note, Error *error)
{
    if (!writer_open(writer, path, true, error)) {
        return false;
    }
    writer_header(writer, run, 0, note);
    board_observe(&run->board, (Observer){.context = writer, .on_input = on_input});
    return true;
}

bool recorder_finish(TraceWriter *writer, const Run *run, Error *error)
{
    writer_input(writer, &run->board,
                 &(BoardInput){.kind = INPUT_WAIT, .time = board_now(&run->board)});
    return writer_finish(writer, error);
}
