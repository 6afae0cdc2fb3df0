#pragma once

/* Where clients connect, and what each is given when it does. */

#include "hosts/link/ring.h"
#include "hosts/link/socket.h"
#include "io/error.h"

typedef struct {
    int socket;
    struct sockaddr_un address;
} Listener;

bool listener_open(Listener *listener, Error *error);
void listener_close(Listener *listener);
/* Removes the socket and its folder. */
void listener_remove(const char *path);

/* Returns the client's socket, having sent it the ring, or -1 if none is waiting. */
int listener_accept(const Listener *listener, LinkRing **ring);
