#include "hosts/avr/wires.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void build_twin(Board *twin, const LinkBoard *board)
{
    BoardConfig config = {.chip_count = board->chip_count,
                          .vdd = board->vdd,
                          .has_vlcd = board->has_vlcd,
                          .vlcd = board->vlcd,
                          .oscin = board->oscin,
                          .seed = board->seed,
                          .powered_for = board->powered_for};
    for (size_t i = 0; i < config.chip_count; i++) {
        const ChipModel *model = chip_model_named(board->chips[i].name);
        config.chips[i] =
            (ChipConfig){.model = model,
                         .package = chip_package_named(model, board->chips[i].package),
                         .oscillator = board->chips[i].oscillator,
                         .test2_high = board->chips[i].test2_high};
    }
    board_init(twin, &config);
}

bool wires_open(Wires *wires, Error *error)
{
    static const LinkHello hello = {.version = LINK_VERSION, .flags = LINK_ENDLESS};
    const char *path = link_client_path();
    const char *why = "this program is started by `segsim run --avr FILE`";
    if (!path || !link_client_open(&wires->link, path, &hello, &wires->welcome, &why)) {
        return fail(error, "%s", why);
    }
    build_twin(&wires->twin, &wires->welcome.board);
    return true;
}

/* At the twin's present time. */
static void post(Wires *wires, LinkMessage message, const void *payload)
{
    message.delay = time_max(board_now(&wires->twin) - wires->link.now, 0);
    if (!link_client_post(&wires->link, &message, payload)) {
        fflush(stdout);
        _exit(EXIT_SUCCESS);
    }
}

void wires_wait(Wires *wires, SimTime until)
{
    board_advance(&wires->twin, until);
    post(wires, (LinkMessage){.kind = LINK_WAIT}, NULL);
}

void wires_drive(Wires *wires, SimTime time, Driver host)
{
    Driver old = wires->twin.sim.nets.host;
    if (host.low != old.low || host.high != old.high) {
        board_apply(&wires->twin, &(BoardInput){.time = time, .kind = INPUT_DRIVE, .drive = host});
        uint32_t value = link_drive(ALL_PINS, host.low, host.high);
        post(wires, (LinkMessage){.kind = LINK_DRIVE, .value = value}, NULL);
    }
}

PinMask wires_levels(Wires *wires, SimTime time)
{
    board_advance(&wires->twin, time);
    return board_levels(&wires->twin);
}

void wires_sample(Wires *wires, SimTime time, bool certain)
{
    Board *twin = &wires->twin;
    board_advance(twin, time);
    const BusOutput *output = &twin->bus.output;
    if (output->answering && (certain || board_now(twin) >= output->valid)) {
        Pin data = protocol_data(twin->config.protocol);
        board_sample(twin, data);
        post(wires, (LinkMessage){.kind = LINK_TOUCH, .index = (uint8_t)data}, NULL);
    }
}

void wires_tell(Wires *wires, LinkKind kind, const char *format, ...)
{
    Error line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.text, sizeof line.text, format, arguments);
    va_end(arguments);
    post(wires, (LinkMessage){.kind = (uint8_t)kind, .length = (uint16_t)(strlen(line.text) + 1)},
         line.text);
}
