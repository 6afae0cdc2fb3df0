/* What a board comes to if nothing more happens. */

#include "board/inner.h"

#include "board/glass.h"

void board_settle(Board *board)
{
    const EventQueue *events = &board->sim.events;
    SimTime risen = board_now(board);
    for (unsigned i = 0; i < events->count; i++) {
        if (events->pending[i].kind >= EVENT_RISEN) {
            risen = time_max(risen, events->pending[i].time);
        }
    }
    if (risen > board_now(board)) {
        board_advance(board, risen);
    }
    if (events_pending(events, EVENT_SCL_FILTERED) || events_pending(events, EVENT_SDA_FILTERED)) {
        board_wait(board, board->bus.filter + 1);
    }
}

void board_conclude(Board *ended, const Board *board)
{
    board_copy(ended, board);
    board_settle(ended);
    ended->sim.transfer = 0;
    if (events_pending(&ended->sim.events, EVENT_SUPPLIES_STEADY)) {
        supplies_check(ended, ended->sim.now);
    }
    bus_conclude(&ended->bus, &ended->sim);
    for (size_t i = 0; i < ended->config.chip_count; i++) {
        chip_conclude(&ended->chips[i], &ended->sim);
    }
    board_check_glass(ended, &ended->sim);
    findings_sort(&ended->sim.findings);
}
