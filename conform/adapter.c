/* The adapter's end of the suite, which is part of libsegsim. */

#include "wire.h"

#include "hosts/library/handle.h"

#include <errno.h>
#include <segsim_conform.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { EXIT_BAD_USAGE = 2, EXIT_FOR_RESET = 117 };

static uint32_t offer(Call call, bool offered)
{
    return offered ? CALL_BIT(call) : 0;
}

static Declaration declare(const SegsimDriver *driver)
{
    Declaration declaration = {
        .calls = offer(CALL_INIT, driver->init) | offer(CALL_SET_PIXEL, driver->set_pixel) |
                 offer(CALL_CLEAR, driver->clear) | offer(CALL_FLUSH, driver->flush) |
                 offer(CALL_SET_DISPLAY, driver->set_display) |
                 offer(CALL_SET_BLINK, driver->set_blink) |
                 offer(CALL_SET_CONTRAST, driver->set_contrast) |
                 offer(CALL_SET_DRIVE, driver->set_drive) |
                 offer(CALL_READ_PIXEL, driver->read_pixel) |
                 offer(CALL_SET_WATCHDOG, driver->set_watchdog) |
                 offer(CALL_FEED_WATCHDOG, driver->feed_watchdog) |
                 offer(CALL_PRINT_TEXT, driver->print_text) |
                 offer(CALL_PRINT_NUMBER, driver->print_number) |
                 offer(CALL_SET_ICON, driver->set_icon) | offer(CALL_WRITE_RAM, driver->write_ram),
        .reports_errors = driver->reports_errors,
        .faintest = driver->faintest,
        .strongest = driver->strongest,
        .min_vdd = driver->min_vdd,
        .max_vdd = driver->max_vdd,
        .min_pin_ns = driver->min_pin_ns,
        .max_pin_ns = driver->max_pin_ns,
        .first_digit = driver->first_digit,
        .digit_count = driver->digit_count};
    snprintf(declaration.packages, sizeof declaration.packages, "%s",
             driver->packages ? driver->packages : "");
    return declaration;
}

/* Asks only about pixels that the chip has, as has_pixel() may look them up in a table. */
static void declare_panel(const SegsimDriver *driver, const Matrix *matrix, SegMask *panel)
{
    for (unsigned com = 0; com < matrix->coms; com++) {
        for (unsigned seg = 0; seg < matrix->segs; seg++) {
            panel[com] |= !driver->has_pixel || driver->has_pixel(com, seg) ? SEG_BIT(seg) : 0;
        }
    }
}

static int call(const SegsimDriver *driver, const Request *request, bool *pixel)
{
    unsigned first = (unsigned)request->arguments[0];
    unsigned second = (unsigned)request->arguments[1];
    switch (request->call) {
    case CALL_INIT:
        return driver->init();
    case CALL_SET_PIXEL:
        return driver->set_pixel(first, second, request->arguments[2]);
    case CALL_CLEAR:
        return driver->clear();
    case CALL_FLUSH:
        return driver->flush();
    case CALL_SET_DISPLAY:
        return driver->set_display(first);
    case CALL_SET_BLINK:
        return driver->set_blink(first);
    case CALL_SET_CONTRAST:
        return driver->set_contrast(request->arguments[0]);
    case CALL_SET_DRIVE:
        return driver->set_drive(first, second);
    case CALL_READ_PIXEL:
        return driver->read_pixel(first, second, pixel);
    case CALL_SET_WATCHDOG:
        return driver->set_watchdog(first);
    case CALL_PRINT_TEXT:
        return driver->print_text(request->text);
    case CALL_PRINT_NUMBER:
        return driver->print_number(request_number(request), second);
    case CALL_SET_ICON:
        return driver->set_icon(request->text, first);
    case CALL_WRITE_RAM:
        return driver->write_ram(first, (uint8_t)second);
    default:
        return driver->feed_watchdog();
    }
}

static Request ask(Segsim *sim, const void *message, size_t size)
{
    Request request = {.call = CALL_QUIT};
    segsim_bridge_ask(sim, message, size, &request, sizeof request);
    return request;
}

/* One life of the MCU, which ends with no destructors run. */
static _Noreturn void serve(Segsim *sim, const SegsimDriver *driver, Declaration declaration)
{
    SimTime age = handle_now(sim) - sim->opened_at;
    declaration.process = getpid();
    Request request = ask(sim, &declaration, sizeof declaration);
    sim->opened_at = handle_now(sim) - age;
    while (request.call != CALL_RESET && request.call != CALL_QUIT) {
        bool pixel = false;
        Response response = {.result = call(driver, &request, &pixel)};
        response.pixel = pixel;
        request = ask(sim, &response, sizeof response);
    }
    fflush(NULL);
    _exit(request.call == CALL_RESET ? EXIT_FOR_RESET : 0);
}

/* Each life is a fork, which is much quicker than starting the program again. Any end but a reset
 * becomes this process's own, for the suite to see. */
static _Noreturn void serve_lives(Segsim *sim, const SegsimDriver *driver, Declaration declaration)
{
    int status = 0;
    fflush(NULL);
    signal(SIGCHLD, SIG_DFL);
    do {
        pid_t life = fork();
        if (life == 0) {
            serve(sim, driver, declaration);
        }
        if (life < 0) {
            perror("segsim_conform: fork");
            _exit(EXIT_BAD_USAGE);
        }
        while (waitpid(life, &status, 0) < 0 && errno == EINTR) {
        }
    } while (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_FOR_RESET);
    if (WIFSIGNALED(status)) {
        /* The core worth keeping is the child's. */
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        signal(WTERMSIG(status), SIG_DFL);
        raise(WTERMSIG(status));
    }
    _exit(WEXITSTATUS(status));
}

static int refuse(const char *why)
{
    fprintf(stderr, "segsim_conform: %s\n", why);
    return EXIT_BAD_USAGE;
}

int segsim_conform_sized(Segsim *sim, const SegsimDriver *driver, size_t size)
{
    SegsimDriver known = {0};
    if (!sim || !driver) {
        return refuse(sim ? "there is no driver" : segsim_error());
    }
    if (size > sizeof known) {
        return refuse("this program was built for a later version of libsegsim");
    }
    memcpy(&known, driver, size);
    const uint32_t version = WIRE_VERSION;
    Matrix matrix;
    if (segsim_bridge_ask(sim, &version, sizeof version, &matrix, sizeof matrix) != sizeof matrix) {
        return refuse("this is an adapter; start it with `segsim conform -- PROGRAM`");
    }
    Declaration declaration = declare(&known);
    declare_panel(&known, &matrix, declaration.panel);
    /* The Arduino core's timer must not use the link while a child has it. */
    signal(SIGVTALRM, SIG_IGN);
    serve_lives(sim, &known, declaration);
}
