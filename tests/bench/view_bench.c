/* How long the window takes to redraw and to seek, on a capture of a saturated I2C bus.
 * usage: view_bench [WIDTH HEIGHT]. It needs a display, for which Xvfb will do. */

#include "render/display.h"
#include "render/view/travel.h"
#include "render/view/wording.h"
#include "sim/random.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum { EDGES = 3000000, BYTES_A_WRITE = 52, ROUNDS = 40, ZOOM_STEP = 4 };
enum { REDRAW_TARGET_MS = 16, SEEK_TARGET_MS = 50 };

static void send(Run *run, const uint8_t *bytes, size_t count)
{
    uint8_t address = run->board.chips[0].model->address;
    host_i2c(&run->host, &(I2cTransfer){.address = address, .write = bytes, .write_count = count});
}

static void count_edge(void *edges, const Board *board, const BoardInput *input)
{
    (void)board, (void)input;
    ++*(int *)edges;
}

/* The hardest picture there is: eight COMs at 160 Hz, and every pixel changing all the time. */
static bool saturate(void *context, Progress progress, Error *error)
{
    (void)progress, (void)error;
    Run *run = context;
    uint64_t random = 1;
    int edges = 0;
    board_observe(&run->board, (Observer){.context = &edges, .on_input = count_edge});
    send(run, (const uint8_t[]){0x82, 0x03}, 2);
    send(run, (const uint8_t[]){0x86, 0x01}, 2);
    send(run, (const uint8_t[]){0x84, 0x03}, 2);
    while (edges < EDGES) {
        uint8_t bytes[2 + BYTES_A_WRITE] = {0x80, 0x00};
        for (size_t i = 2; i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)random_next(&random);
        }
        send(run, bytes, sizeof bytes);
    }
    board_forget(&run->board, &edges);
    return true;
}

/* CPU time, which other work on the machine disturbs least. */
static double milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Prints the median and the 90th percentile over random places in the run, and returns the second.
 * A redraw follows a pan. A seek moves the playhead too, and includes its redraw. */
static double measure(Display *display, View *view, SimTime span, bool seeks)
{
    double times[ROUNDS];
    uint64_t random = 2;
    Error error;
    for (int i = 0; i < ROUNDS; i++) {
        SimTime time =
            (SimTime)(random_next(&random) % (uint64_t)board_now(&view->session->run->board));
        double start = milliseconds();
        travel_centre(view, time, span);
        if (seeks) {
            travel_to(view, time);
        }
        view_refresh(view);
        display_show(display, view, &error);
        times[i] = milliseconds() - start;
    }
    qsort(times, ROUNDS, sizeof *times, by_value);
    printf("  %6.1f %6.1f", times[ROUNDS / 2], times[ROUNDS * 9 / 10]);
    return times[ROUNDS * 9 / 10];
}

static bool measure_zooms(Display *display, View *view)
{
    double redraw = 0;
    double seek = 0;
    display_measure(display, view);
    view_refresh(view);
    printf("%dx%d, %lld edges, %zu MiB of history; CPU ms, median and 90th percentile\n"
           "     redraw           seek   span\n",
           view->width, view->height, (long long)view->session->history->inputs.end,
           view->session->history->used >> 20);
    for (SimTime span = session_end(view->session); span > 50 * TIME_NS; span /= ZOOM_STEP) {
        redraw = fmax(redraw, measure(display, view, span, false));
        seek = fmax(seek, measure(display, view, span, true));
        printf("   %s\n", duration_text(span).text);
    }
    bool met = redraw < REDRAW_TARGET_MS && seek < SEEK_TARGET_MS;
    printf("worst zoom: redraw %.1f ms (target %d), seek %.1f ms (target %d): %s\n", redraw,
           REDRAW_TARGET_MS, seek, SEEK_TARGET_MS, met ? "met" : "MISSED");
    return met;
}

int main(int argc, char **argv)
{
    Error error = {"out of memory"};
    WindowOptions options = {.width = argc > 2 ? SDL_atoi(argv[1]) : USUAL_WIDTH,
                             .height = argc > 2 ? SDL_atoi(argv[2]) : USUAL_HEIGHT};
    Setup setup = {.chip_count = 1,
                   .chips = {{.model = chip_model_named("aip16c23")}},
                   .has_vdd = true,
                   .vdd = 5000,
                   .clock = 360 * FREQUENCY_KHZ,
                   .powered_for = BOARD_SETTLED};
    Display display;
    View *view = view_create();
    Run *run = display_open(&display, &options, &error) && view ? run_create("busy", &setup, &error)
                                                                : NULL;
    Session *session =
        run ? session_open((Feed){run, run, .play = saturate}, (Progress){0}, &error) : NULL;
    bool met = false;
    if (session) {
        view_take(view, &(Outcome){.session = session});
        met = measure_zooms(&display, view);
    } else {
        fprintf(stderr, "view_bench: %s\n", error.text);
    }
    view_free(view);
    run_free(run);
    display_close(&display);
    return met ? EXIT_SUCCESS : EXIT_FAILURE;
}
