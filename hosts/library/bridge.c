#include "hosts/library/handle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void segsim_bridge_remark(Segsim *sim, const char *text)
{
    handle_post(sim, (LinkMessage){.kind = LINK_REMARK, .length = handle_text_length(text)}, text);
}

void segsim_bridge_opened(Segsim *sim, const char *path)
{
    handle_post(sim, (LinkMessage){.kind = LINK_OPENED, .length = handle_text_length(path)}, path);
}

void segsim_bridge_give_up(Segsim *sim, const char *why)
{
    const int bad_usage = 2;
    if (sim && !sim->run) {
        handle_post(sim, (LinkMessage){.kind = LINK_GIVE_UP, .length = handle_text_length(why)},
                    why);
    } else {
        fprintf(stderr, "segsim: %s\n", why);
    }
    fflush(NULL);
    _Exit(bad_usage);
}

size_t segsim_bridge_ask(Segsim *sim, const void *question, size_t length, void *answer,
                         size_t room)
{
    LinkMessage message = {.kind = LINK_CUSTOM, .length = (uint16_t)length};
    const LinkReply *reply = handle_call(sim, message, question);
    size_t count = reply->length < room ? reply->length : room;
    memcpy(answer, reply->payload, count);
    return count;
}
