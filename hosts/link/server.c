#include "hosts/link/server.h"

#include "hosts/link/listener.h"
#include "io/clock.h"
#include "io/guard.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Further clients wait their turn. */
enum { MAX_CLIENTS = 256 };

/* Real pauses alone keep the board up with a window that is paced to real time, so transfers need
 * to be let past its `until`. */
#define WALL_CLOCK_LEAD (20 * TIME_MS)

typedef struct {
    int socket;
    LinkRing *ring;
    uint32_t taken; /* the ring's own count is for the client, which could change it */
    SimTime waited; /* how much of the next message's delay has passed */
    bool welcomed;
    bool on_wall_clock;
    bool holds_bus; /* between the parts of one transfer, which no other client may split */
    bool gone;
} Client;

struct LinkServer {
    Listener listener;
    Client clients[MAX_CLIENTS]; /* oldest first, so that programs run in turn keep their order */
    size_t client_count;
    Client *asker; /* of the request that the owner is to answer */
    Console *console;
    LinkSurveyor surveyor;
    SimTime until;
    bool on_wall_clock;
    SimTime wall_mark; /* the wall time that the board has been given */
    LinkMessage message;
    _Alignas(LinkHello) uint8_t payload[LINK_MAX_PAYLOAD];
    LinkReply reply;
};

LinkServer *link_server_open(Error *error)
{
    LinkServer *server = calloc(1, sizeof *server);
    if (!server) {
        fail(error, "out of memory");
    } else if (!listener_open(&server->listener, error)) {
        free(server);
        return NULL;
    }
    return server;
}

static void drop(LinkServer *server, Client *client)
{
    munmap(client->ring, sizeof *client->ring);
    close(client->socket);
    const Client *end = &server->clients[server->client_count--];
    memmove(client, client + 1, (size_t)(end - (client + 1)) * sizeof *client);
}

void link_server_close(LinkServer *server)
{
    if (server) {
        listener_close(&server->listener);
        while (server->client_count > 0) {
            drop(server, &server->clients[0]);
        }
        free(server);
    }
}

const char *link_server_path(const LinkServer *server)
{
    return server->listener.address.sun_path;
}

void link_server_print_to(LinkServer *server, Console *console)
{
    server->console = console;
}

void link_server_survey(LinkServer *server, LinkSurveyor surveyor)
{
    server->surveyor = surveyor;
}

bool link_server_wait(LinkServer *server, int file, int milliseconds)
{
    enum { AT_FILE, AT_LISTENER, AT_CLIENTS };
    size_t count = server->client_count;
    struct pollfd polled[AT_CLIENTS + MAX_CLIENTS];
    polled[AT_FILE] = (struct pollfd){file, POLLIN, 0};
    polled[AT_LISTENER] =
        (struct pollfd){count < MAX_CLIENTS ? server->listener.socket : -1, POLLIN, 0};
    for (size_t i = 0; i < count; i++) {
        const Client *client = &server->clients[i];
        polled[AT_CLIENTS + i] = (struct pollfd){client->gone ? -1 : client->socket, POLLIN, 0};
    }
    if (poll(polled, AT_CLIENTS + count, milliseconds) <= 0) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (polled[AT_CLIENTS + i].revents) {
            server->clients[i].gone = !link_socket_sleep(server->clients[i].socket);
        }
    }
    if (polled[AT_LISTENER].revents) {
        Client client = {0};
        client.socket = listener_accept(&server->listener, &client.ring);
        if (client.socket >= 0) {
            server->clients[server->client_count++] = client;
        }
    }
    return polled[AT_FILE].revents != 0;
}

/* ---- Replies ---- */

static void send_reply(LinkServer *server, Client *client)
{
    server->reply.horizon = server->until;
    memcpy(&client->ring->reply, &server->reply,
           offsetof(LinkReply, payload) + server->reply.length);
    atomic_store_explicit(&client->ring->taken, client->taken, memory_order_release);
    link_socket_wake(client->socket);
}

const void *link_server_request(const LinkServer *server, size_t *length)
{
    if (length) {
        *length = server->message.length;
    }
    return server->payload;
}

void link_server_answer(LinkServer *server, const Run *run, const void *payload, size_t length)
{
    LinkReply *reply = &server->reply;
    reply->now = run ? board_now(&run->board) : 0;
    reply->result = run != NULL;
    link_reply_with(reply, payload, length < LINK_MAX_PAYLOAD ? length : LINK_MAX_PAYLOAD);
    send_reply(server, server->asker);
}

void link_server_welcome(LinkServer *server, const Run *run, const LinkWelcome *welcome)
{
    const LinkHello *hello = link_server_request(server, NULL);
    server->asker->welcomed = true;
    server->asker->on_wall_clock = hello->flags & LINK_WALL_CLOCK;
    if (server->asker->on_wall_clock && !server->on_wall_clock) {
        server->on_wall_clock = true;
        server->wall_mark = real_time();
    }
    LinkWelcome sent = *welcome;
    sent.flags |= server->surveyor.hear ? LINK_SURVEYED : 0;
    link_server_answer(server, run, &sent, sizeof sent);
}

/* ---- Serving ---- */

/* Takes the board as far as `until` allows. Returns whether the rest of the delay fits. */
static bool fits(LinkServer *server, Client *client, Run *run)
{
    SimTime room =
        server->until + (client->on_wall_clock ? WALL_CLOCK_LEAD : 0) - board_now(&run->board);
    server->message.delay = time_max(server->message.delay - client->waited, 0);
    if (server->message.delay <= room) {
        client->waited = 0;
        return true;
    }
    client->waited += time_max(room, 0);
    board_advance(&run->board, server->until);
    return false;
}

/* The messages that are not for the board. What firmware prints in a survey, it will again. */
static void pass_on(const LinkServer *server, const Run *run)
{
    const LinkMessage *message = &server->message;
    const LinkSurveyor *surveyor = &server->surveyor;
    if (message->kind == LINK_OPENED) {
        /* An output that it names is refused when it comes to be written. */
        guard_input((const char *)server->payload, &(Error){""});
    } else if (surveyor->hear) {
        surveyor->hear(surveyor->context, run, message, server->payload);
    } else if (message->kind == LINK_CONSOLE && server->console) {
        console_print(server->console, board_now(&run->board), server->payload, message->length);
    } else if (message->kind == LINK_CONSOLE) {
        fwrite(server->payload, 1, message->length, stderr);
    }
}

static ServeResult serve_message(LinkServer *server, Client *client, Run *run)
{
    const LinkMessage *message = &server->message;
    bool is_hello = message->kind == LINK_HELLO;
    if (!service_accepts(message, server->payload) || is_hello == client->welcomed) {
        return SERVE_CORRUPT;
    }
    if (!is_hello && !fits(server, client, run)) {
        return SERVE_REACHED;
    }
    client->taken += link_ring_size(message);
    server->asker = client;
    if (is_hello) {
        memset(server->payload + message->length, 0, sizeof(LinkHello) - message->length);
        server->message.length = sizeof(LinkHello);
        return SERVE_HELLO;
    }
    service_handle(run, message, server->payload, &server->reply);
    if (message->kind == LINK_CUSTOM || message->kind == LINK_GIVE_UP) {
        return message->kind == LINK_CUSTOM ? SERVE_CUSTOM : SERVE_GAVE_UP;
    }
    if (message->kind >= LINK_CONSOLE && message->kind <= LINK_OPENED) {
        pass_on(server, run);
    }
    if (link_is_call(message->kind)) {
        client->holds_bus = client->on_wall_clock && run->host.holds_bus;
        send_reply(server, client);
    }
    return SERVE_IDLE;
}

static ServeResult serve_client(LinkServer *server, Client *client, Run *run)
{
    LinkRing *ring = client->ring;
    uint32_t end = atomic_load_explicit(&ring->written, memory_order_acquire);
    ServeResult result = SERVE_IDLE;
    while (result == SERVE_IDLE && client->taken != end) {
        result = link_ring_get(ring, client->taken, end, &server->message, server->payload)
                     ? serve_message(server, client, run)
                     : SERVE_CORRUPT;
    }
    atomic_store_explicit(&ring->taken, client->taken, memory_order_release);
    return result;
}

static const Client *bus_holder(const LinkServer *server)
{
    for (size_t i = 0; i < server->client_count; i++) {
        if (server->clients[i].holds_bus) {
            return &server->clients[i];
        }
    }
    return NULL;
}

static void follow_wall_clock(LinkServer *server, Board *board)
{
    SimTime now = real_time();
    SimTime pause = (now - server->wall_mark) / TIME_US * TIME_US;
    SimTime due = board_now(board) + pause;
    server->wall_mark += pause;
    board_advance(board, time_min(due, server->until));
}

ServeResult link_server_serve(LinkServer *server, Run *run, SimTime until)
{
    server->until = time_min(until, TIME_LIMIT);
    if (server->on_wall_clock && !bus_holder(server)) {
        follow_wall_clock(server, &run->board);
    }
    for (size_t i = 0; i < server->client_count;) {
        Client *client = &server->clients[i];
        const Client *holder = bus_holder(server);
        if (holder && holder != client) {
            i++;
            continue;
        }
        ServeResult result = serve_client(server, client, run);
        bool leaves = result == SERVE_CORRUPT || (result == SERVE_IDLE && client->gone);
        if (leaves && client->holds_bus) {
            host_stop(&run->host);
        }
        bool freed_bus = holder && (leaves || !client->holds_bus);
        if (leaves) {
            drop(server, client);
        }
        if (result != SERVE_IDLE) {
            return result;
        }
        /* Those that were passed over have rung already, and will not again. */
        i = freed_bus ? 0 : i + !leaves;
    }
    return SERVE_IDLE;
}
