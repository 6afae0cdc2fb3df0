#include "hosts/link/twin.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Pointers mean nothing in another process, so they go by name. */
typedef struct {
    BoardConfig config;
    struct {
        char model[LINK_MAX_NAME], package[LINK_MAX_NAME];
    } names[MAX_CHIPS];
} Description;

_Static_assert(sizeof(Description) <= LINK_MAX_PAYLOAD, "it goes in one reply");

void twin_describe(const Board *board, LinkReply *reply)
{
    Description description = {.config = board->config};
    for (size_t i = 0; i < board->config.chip_count; i++) {
        const Chip *chip = &board->chips[i];
        snprintf(description.names[i].model, LINK_MAX_NAME, "%s", chip->model->name);
        snprintf(description.names[i].package, LINK_MAX_NAME, "%s", chip->package->name);
    }
    link_reply_with(reply, &description, sizeof description);
}

Run *twin_create(const LinkReply *reply)
{
    Description description;
    Run *run = reply->length == sizeof description ? calloc(1, sizeof *run) : NULL;
    if (!run) {
        return NULL;
    }
    memcpy(&description, reply->payload, sizeof description);
    BoardConfig *config = &description.config;
    for (size_t i = 0; i < config->chip_count; i++) {
        ChipConfig *chip = &config->chips[i];
        chip->model = chip_model_named(description.names[i].model);
        chip->package = chip_package_named(chip->model, description.names[i].package);
        config->panels[i] = NULL;
    }
    board_init(&run->board, config);
    host_init(&run->host, board_host_port(&run->board), run->board.config.protocol);
    return run;
}
