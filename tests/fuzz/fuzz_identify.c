/* Any capture, through the search for its chip and a whole replay. */

#include "fuzz.h"
#include "traces/replay.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Error error = {""};
    Input *input = input_from_memory("fuzz", data, size, &error);
    if (trace_sniff(input)) {
        input_close(input);
        return 0;
    }
    const ReplayOptions options = {.chip_is_optional = true};
    Replay *replay = replay_open_input(input, &options, &error);
    REQUIRE((replay && replay_play(replay, (Progress){0}, &error)) || error.text[0] != '\0');
    replay_close(replay);
    return 0;
}
