#pragma once

/* segsim's end of the link: a socket in a folder that only the user can enter, and a ring for each
 * process that connects. The owner calls link_server_serve() in a loop, and acts on the result. */

#include "hosts/link/console.h"
#include "hosts/link/service.h"

typedef struct LinkServer LinkServer;

LinkServer *link_server_open(Error *error);
/* Firmware on the library exits at its next call. Accepts NULL. */
void link_server_close(LinkServer *server);
/* For LINK_VARIABLE. */
const char *link_server_path(const LinkServer *server);

/* Serial output goes to standard error until this is called. Borrows the console. */
void link_server_print_to(LinkServer *server, Console *console);

/* Hears LINK_EDGE and LINK_CONTROLLER, with the board at their time. */
typedef struct {
    void *context;
    void (*hear)(void *context, const Run *run, const LinkMessage *message, const void *payload);
} LinkSurveyor;

/* Clients that are welcomed from now on are asked for those. A zeroed surveyor ends that. */
void link_server_survey(LinkServer *server, LinkSurveyor surveyor);

typedef enum {
    SERVE_IDLE,    /* all that was sent before this call has been handled */
    SERVE_REACHED, /* the board is at `until`, and the firmware wants to go further */
    SERVE_HELLO,   /* answer link_server_request(), a LinkHello, with one of the next two */
    SERVE_CUSTOM,  /* answer link_server_request() with link_server_answer() */
    SERVE_GAVE_UP, /* link_server_request() is the text that says why */
    SERVE_CORRUPT, /* a client sent nonsense, and has been cut off */
} ServeResult;

/* Handles what has been sent, and never waits. `run` may be NULL until the first welcome, and may
 * be another run from one call to the next. Call link_server_wait() after SERVE_IDLE. */
ServeResult link_server_serve(LinkServer *server, Run *run, SimTime until);

/* Returns when a client needs serving, `file` (unless it is -1) is readable, a signal arrives or
 * the time is up. Returns whether `file` is readable. Pin changes alone may not end the wait. */
bool link_server_wait(LinkServer *server, int file, int milliseconds);

/* Valid until the next link_server_serve(). `length` may be NULL. */
const void *link_server_request(const LinkServer *server, size_t *length);
void link_server_welcome(LinkServer *server, const Run *run, const LinkWelcome *welcome);
void link_server_answer(LinkServer *server, const Run *run, const void *payload, size_t length);
