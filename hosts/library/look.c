/* The calls that look at the chip and its findings. */

#include "hosts/library/handle.h"

#include <string.h>

static const LinkReply *ask(Segsim *sim, LinkKind kind, uint32_t value, const char *name)
{
    LinkMessage message = {.kind = (uint8_t)kind,
                           .index = (uint8_t)sim->welcome.chip,
                           .value = value,
                           .length = handle_text_length(name)};
    return handle_call(sim, message, name);
}

bool segsim_display_on(Segsim *sim)
{
    return ask(sim, LINK_DISPLAY, 0, NULL)->result;
}

SegsimPixel segsim_pixel(Segsim *sim, unsigned com, unsigned seg)
{
    return com < LINK_PIXEL_ROW && seg < LINK_PIXEL_ROW
               ? (SegsimPixel)ask(sim, LINK_PIXEL, com * LINK_PIXEL_ROW + seg, NULL)->result
               : SEGSIM_PIXEL_ABSENT;
}

SegsimPixel segsim_segment(Segsim *sim, const char *name)
{
    return handle_text_length(name) ? (SegsimPixel)ask(sim, LINK_SEGMENT, 0, name)->result
                                    : SEGSIM_PIXEL_ABSENT;
}

const char *segsim_text(Segsim *sim)
{
    return memcpy(sim->text, ask(sim, LINK_TEXT, 0, NULL)->payload, sizeof sim->text);
}

int segsim_ram(Segsim *sim, unsigned address)
{
    return (int)ask(sim, LINK_RAM, address, NULL)->result;
}

bool segsim_passed(Segsim *sim)
{
    return ask(sim, LINK_PASSED, 0, NULL)->result;
}

const SegsimFinding *segsim_finding(Segsim *sim, size_t index)
{
    const LinkReply *reply =
        index < MAX_FINDINGS ? ask(sim, LINK_FINDING, (uint32_t)index, NULL) : NULL;
    if (!reply || reply->length == 0) {
        return NULL;
    }
    memcpy(&sim->found, reply->payload, sizeof sim->found);
    const LinkFinding *finding = &sim->found;
    sim->finding = (SegsimFinding){
        .rule = finding->rule,
        .message = finding->message,
        .hint = finding->hint,
        .severity = (SegsimSeverity)finding->severity,
        .count = finding->count,
        .time_ns = (uint64_t)(time_max(finding->time - sim->opened_at, 0) / TIME_NS)};
    return &sim->finding;
}

int64_t segsim_count(Segsim *sim, const char *rule)
{
    return handle_text_length(rule) ? ask(sim, LINK_COUNT, 0, rule)->result : -1;
}
