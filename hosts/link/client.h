#pragma once

/* The firmware's end of the link. It needs only the C library, so that it can be preloaded. */

#include "hosts/link/ring.h"

typedef struct {
    int socket;
    LinkRing *ring;
    SimTime now; /* the board's, once it has taken what was sent */
    SimTime horizon;
} LinkClient;

/* The server's socket, or NULL if this process was not started by segsim. */
const char *link_client_path(void);

/* On failure, `*why` is valid until this thread's next call. */
bool link_client_open(LinkClient *client, const char *path, const LinkHello *hello,
                      LinkWelcome *welcome, const char **why);
void link_client_close(LinkClient *client);

/* These two fail only when the run is over. The reply is valid until the next message. */
bool link_client_post(LinkClient *client, const LinkMessage *message, const void *payload);
const LinkReply *link_client_call(LinkClient *client, const LinkMessage *message,
                                  const void *payload);
