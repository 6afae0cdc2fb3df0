#pragma once

/* The few things that both ends do with the link's socket. Failures leave errno set. */

#include <stdbool.h>
#include <sys/un.h>

/* Closed on exec. Returns -1 on failure. */
int link_socket(void);
/* False if the path is too long for a socket. */
bool link_socket_address(struct sockaddr_un *address, const char *path);

/* Never blocks. False once the other end has gone. */
bool link_socket_wake(int socket);
/* Blocks until it is woken. False once the other end has gone. */
bool link_socket_sleep(int socket);

bool link_socket_send_file(int socket, int file);
/* Returns -1 on failure. */
int link_socket_receive_file(int socket);
