#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void make_mischief(const char *where);

/* $MISCHIEF is a deed and a place, such as "crash in blink". */
void make_mischief(const char *where)
{
    const char *mischief = getenv("MISCHIEF");
    const char *place = mischief ? strrchr(mischief, ' ') : NULL;
    if (!place || strcmp(place + 1, where) != 0) {
        return;
    }
    if (strstr(mischief, "crash")) {
        raise(SIGABRT);
    } else if (strstr(mischief, "exit")) {
        _exit(3);
    } else if (strstr(mischief, "print")) {
        puts("{\"chatter\"");
    } else if (strstr(mischief, "sleep")) {
        pause();
    } else {
        for (volatile unsigned turns = 0;; turns = turns + 1) {
        }
    }
}
