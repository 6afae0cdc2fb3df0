#include "hosts/link/socket.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>

enum { WAKES_AT_ONCE = 64 };

/* One byte, and room for one descriptor beside it. */
typedef struct {
    char byte;
    struct iovec data;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
    struct msghdr header;
} Parcel;

static void parcel_init(Parcel *parcel)
{
    *parcel = (Parcel){.data = {&parcel->byte, 1},
                       .header = {.msg_iov = &parcel->data,
                                  .msg_iovlen = 1,
                                  .msg_control = parcel->control,
                                  .msg_controllen = sizeof parcel->control}};
}

int link_socket(void)
{
    int made = socket(AF_UNIX, SOCK_STREAM, 0);
    if (made >= 0) {
        fcntl(made, F_SETFD, FD_CLOEXEC);
    }
    return made;
}

bool link_socket_address(struct sockaddr_un *address, const char *path)
{
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    if (strlen(path) >= sizeof address->sun_path) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(address->sun_path, path, strlen(path));
    return true;
}

bool link_socket_wake(int socket)
{
    /* A full socket holds wake-ups enough. */
    return send(socket, "", 1, MSG_NOSIGNAL | MSG_DONTWAIT) == 1 || errno == EAGAIN;
}

bool link_socket_sleep(int socket)
{
    char wakes[WAKES_AT_ONCE];
    ssize_t count = 0;
    do {
        count = recv(socket, wakes, sizeof wakes, 0);
    } while (count < 0 && errno == EINTR);
    return count > 0;
}

bool link_socket_send_file(int socket, int file)
{
    Parcel parcel;
    parcel_init(&parcel);
    struct cmsghdr *rights = CMSG_FIRSTHDR(&parcel.header);
    rights->cmsg_len = CMSG_LEN(sizeof file);
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    memcpy(CMSG_DATA(rights), &file, sizeof file);
    return sendmsg(socket, &parcel.header, MSG_NOSIGNAL) == 1;
}

int link_socket_receive_file(int socket)
{
    Parcel parcel;
    parcel_init(&parcel);
    ssize_t count = 0;
    do {
        count = recvmsg(socket, &parcel.header, 0);
    } while (count < 0 && errno == EINTR);
    const struct cmsghdr *rights = count == 1 ? CMSG_FIRSTHDR(&parcel.header) : NULL;
    int file = -1;
    if (rights && rights->cmsg_type == SCM_RIGHTS) {
        memcpy(&file, CMSG_DATA(rights), sizeof file);
    } else {
        errno = ECONNRESET;
    }
    return file;
}
