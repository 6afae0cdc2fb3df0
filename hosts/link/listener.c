#include "hosts/link/listener.h"

#include "io/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#define FOLDER_PATTERN "/segsim-XXXXXX"
#define SOCKET_NAME "/link"

/* Makes a folder of mode 0700 in `parent`, and a socket in that. */
static bool listen_in(Listener *listener, const char *parent)
{
    char path[LINK_MAX_PATH];
    snprintf(path, sizeof path, "%s" FOLDER_PATTERN SOCKET_NAME, parent);
    if (parent[0] != '/' || !link_socket_address(&listener->address, path)) {
        return false;
    }
    char *slash = strrchr(listener->address.sun_path, '/');
    *slash = '\0';
    if (!mkdtemp(listener->address.sun_path)) {
        return false;
    }
    *slash = '/';
    const struct sockaddr *address = (const struct sockaddr *)&listener->address;
    if (bind(listener->socket, address, sizeof listener->address) != 0 ||
        listen(listener->socket, SOMAXCONN) != 0) {
        int cause = errno;
        listener_remove(listener->address.sun_path);
        errno = cause;
        return false;
    }
    return true;
}

bool listener_open(Listener *listener, Error *error)
{
    /* A socket's path is short, so TMPDIR may not do. */
    const char *parents[] = {getenv("TMPDIR"), getenv("XDG_RUNTIME_DIR"), "/tmp"};
    listener->socket = link_socket();
    for (size_t i = 0; listener->socket >= 0 && i < LENGTH(parents); i++) {
        if (parents[i] && listen_in(listener, parents[i])) {
            fcntl(listener->socket, F_SETFL, O_NONBLOCK);
            return true;
        }
    }
    fail(error, "cannot make a socket in TMPDIR or /tmp: %s", strerror(errno));
    if (listener->socket >= 0) {
        close(listener->socket);
    }
    return false;
}

void listener_remove(const char *path)
{
    char folder[LINK_MAX_PATH];
    snprintf(folder, sizeof folder, "%.*s", (int)(strlen(path) - strlen(SOCKET_NAME)), path);
    unlink(path);
    rmdir(folder);
}

void listener_close(Listener *listener)
{
    /* The keeper of the firmware has a copy, so closing alone would leave it listening. */
    shutdown(listener->socket, SHUT_RDWR);
    close(listener->socket);
    listener_remove(listener->address.sun_path);
}

/* Sealed where that is possible, since a client that shrank it would crash the server. */
static int make_ring_file(void)
{
#ifdef MFD_ALLOW_SEALING
    int file = memfd_create("segsim-link", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (file >= 0) {
        fcntl(file, F_ADD_SEALS, F_SEAL_SHRINK);
    }
    return file;
#else
    return temporary_create_nameless();
#endif
}

static LinkRing *share_ring(int client)
{
    int file = make_ring_file();
    if (file < 0) {
        return NULL;
    }
    LinkRing *ring = ftruncate(file, sizeof *ring) == 0
                         ? mmap(NULL, sizeof *ring, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                         : MAP_FAILED;
    if (ring != MAP_FAILED) {
        ring->version = LINK_VERSION;
        /* If the client has gone already, the server will see its socket close. */
        link_socket_send_file(client, file);
    }
    close(file);
    return ring == MAP_FAILED ? NULL : ring;
}

int listener_accept(const Listener *listener, LinkRing **ring)
{
    int client = accept(listener->socket, NULL, NULL);
    if (client < 0) {
        return -1;
    }
    fcntl(client, F_SETFD, FD_CLOEXEC);
    *ring = share_ring(client);
    if (!*ring) {
        close(client);
        return -1;
    }
    return client;
}
