#include "hosts/link/client.h"

#include "hosts/link/socket.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

/* The server is woken this often, so that it works while the client does. */
enum { WAKE_BYTES = LINK_RING_BYTES / 8 };
/* Posting stops short of this much, so that a call always fits. */
enum { CALL_ROOM = LINK_MAX_PAYLOAD + 1 + 2 * sizeof(LinkMessage) };
enum { REFUSAL_BYTES = 1024 };

const char *link_client_path(void)
{
    const char *path = getenv(LINK_VARIABLE);
    return path && *path ? path : NULL;
}

static bool attach(LinkClient *client, const char *path)
{
    struct sockaddr_un address;
    if (client->socket < 0 || !link_socket_address(&address, path) ||
        connect(client->socket, (const struct sockaddr *)&address, sizeof address) != 0) {
        return false;
    }
    int file = link_socket_receive_file(client->socket);
    if (file < 0) {
        return false;
    }
    void *memory = mmap(NULL, sizeof(LinkRing), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    close(file);
    client->ring = memory == MAP_FAILED ? NULL : memory;
    return client->ring != NULL;
}

static bool greet(LinkClient *client, const char *path, const LinkHello *hello,
                  LinkWelcome *welcome, char refusal[REFUSAL_BYTES])
{
    if (!attach(client, path)) {
        snprintf(refusal, REFUSAL_BYTES, "cannot reach segsim at %.200s: %s", path,
                 strerror(errno));
        return false;
    }
    if (client->ring->version != LINK_VERSION) {
        snprintf(refusal, REFUSAL_BYTES, "this program was built with another version of segsim");
        return false;
    }
    LinkMessage message = {.kind = LINK_HELLO, .length = sizeof *hello};
    const LinkReply *reply = link_client_call(client, &message, hello);
    if (!reply || !reply->result) {
        snprintf(refusal, REFUSAL_BYTES, "%.*s", REFUSAL_BYTES - 1,
                 reply ? (const char *)reply->payload : "segsim's run is over");
        return false;
    }
    memcpy(welcome, reply->payload, sizeof *welcome);
    return true;
}

bool link_client_open(LinkClient *client, const char *path, const LinkHello *hello,
                      LinkWelcome *welcome, const char **why)
{
    static _Thread_local char refusal[REFUSAL_BYTES];
    *client = (LinkClient){.socket = link_socket()};
    *why = refusal;
    if (!greet(client, path, hello, welcome, refusal)) {
        link_client_close(client);
        return false;
    }
    return true;
}

void link_client_close(LinkClient *client)
{
    if (client->ring) {
        munmap(client->ring, sizeof *client->ring);
    }
    if (client->socket >= 0) {
        close(client->socket);
    }
    *client = (LinkClient){.socket = -1};
}

const LinkReply *link_client_call(LinkClient *client, const LinkMessage *message,
                                  const void *payload)
{
    link_ring_put(client->ring, message, payload);
    if (!link_socket_wake(client->socket)) {
        return NULL;
    }
    /* One that waits in recv() is also woken, for nothing, when the server takes its byte. */
    poll(&(struct pollfd){client->socket, POLLIN, 0}, 1, -1);
    if (!link_socket_sleep(client->socket)) {
        return NULL;
    }
    const LinkReply *reply = &client->ring->reply;
    client->now = reply->now;
    client->horizon = reply->horizon;
    return reply;
}

bool link_client_post(LinkClient *client, const LinkMessage *message, const void *payload)
{
    LinkRing *ring = client->ring;
    uint32_t before = atomic_load_explicit(&ring->written, memory_order_relaxed);
    uint32_t after = before + link_ring_size(message);
    link_ring_put(ring, message, payload);
    client->now += message->delay;
    uint32_t held = after - atomic_load_explicit(&ring->taken, memory_order_acquire);
    if (held > LINK_RING_BYTES - CALL_ROOM || client->now > client->horizon) {
        return link_client_call(client, &(LinkMessage){.kind = LINK_SYNC}, NULL) != NULL;
    }
    return before / WAKE_BYTES == after / WAKE_BYTES || link_socket_wake(client->socket);
}
