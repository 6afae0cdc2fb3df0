#include "hosts/linux/adapter.h"

#include "hosts/link/client.h"

#include <errno.h>
#include <pthread.h>
#include <segsim.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char path[LINK_MAX_PATH];
static LinkClient client = {.socket = -1};
static pid_t owner;       /* a forked child needs a ring of its own */
static ino_t socket_node; /* a daemon closes every descriptor, and the number is used again */

static void take_lock(void)
{
    pthread_mutex_lock(&lock);
}

static void drop_lock(void)
{
    pthread_mutex_unlock(&lock);
}

/* Before the program can clear its environment. */
__attribute__((constructor)) static void start(void)
{
    const char *given = link_client_path();
    snprintf(path, sizeof path, "%s", given ? given : "");
    pthread_atfork(take_lock, drop_lock, drop_lock);
}

static ino_t node_of(int file)
{
    struct stat status;
    return fstat(file, &status) == 0 && S_ISSOCK(status.st_mode) ? status.st_ino : 0;
}

static int connect_locked(void)
{
    if (client.ring && node_of(client.socket) != socket_node) {
        client.socket = -1;
    }
    if (client.socket >= 0 && owner == getpid()) {
        return 0;
    }
    link_client_close(&client);
    static const LinkHello hello = {.version = LINK_VERSION,
                                    .flags = LINK_SETTLED | LINK_WALL_CLOCK};
    LinkWelcome welcome;
    const char *why = NULL;
    if (!*path || !link_client_open(&client, path, &hello, &welcome, &why)) {
        return -ENODEV;
    }
    owner = getpid();
    socket_node = node_of(client.socket);
    return 0;
}

int adapter_connect(void)
{
    take_lock();
    int result = connect_locked();
    drop_lock();
    return result;
}

static int check(const struct i2c_msg *message)
{
    if (message->len > 0 && !message->buf) {
        return -EFAULT;
    }
    if (message->flags & I2C_M_TEN) {
        return -EAFNOSUPPORT;
    }
    /* Like many controllers, it cannot end a read before the first byte. */
    bool reads_nothing = message->flags & I2C_M_RD && message->len == 0;
    return reads_nothing || message->flags & (I2C_M_RECV_LEN | I2C_M_NOSTART) ? -EOPNOTSUPP : 0;
}

static int exchange(const struct i2c_msg *message, bool is_last)
{
    bool reads = message->flags & I2C_M_RD;
    LinkMessage request = {.kind = reads ? LINK_I2C_READ : LINK_I2C_WRITE,
                           .index = message->addr & LINK_MAX_ADDRESS,
                           .value = (is_last ? 0U : LINK_KEEP_BUS) + (reads ? message->len : 0U),
                           .length = reads ? 0 : message->len};
    const LinkReply *reply = link_client_call(&client, &request, reads ? NULL : message->buf);
    if (!reply) {
        return -ENODEV;
    }
    if (reads) {
        memcpy(message->buf, reply->payload, reply->length);
    }
    return reply->result == SEGSIM_I2C_OK             ? 0
           : reply->result == SEGSIM_I2C_ADDRESS_NACK ? -ENXIO
                                                      : -EIO;
}

int adapter_transfer(const struct i2c_msg *messages, size_t count)
{
    int result = 0;
    for (size_t i = 0; result == 0 && i < count; i++) {
        result = check(&messages[i]);
    }
    take_lock();
    result = result ? result : connect_locked();
    for (size_t i = 0; result == 0 && i < count; i++) {
        result = exchange(&messages[i], i + 1 == count);
    }
    drop_lock();
    return result;
}
