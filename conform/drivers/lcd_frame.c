#include "lcd_frame.h"

#include <string.h>

void lcd_frame_reset(LcdFrame *frame, uint8_t size)
{
    memset(frame->bytes, 0, size);
    frame->size = size;
    frame->first_stale = 0;
    frame->stale_count = size;
}

static void mark_stale(LcdFrame *frame, uint8_t index)
{
    if (frame->stale_count == 0) {
        frame->first_stale = index;
        frame->stale_count = 1;
    } else if (index < frame->first_stale) {
        frame->stale_count = (uint8_t)(frame->stale_count + frame->first_stale - index);
        frame->first_stale = index;
    } else if (index >= frame->first_stale + frame->stale_count) {
        frame->stale_count = (uint8_t)(index - frame->first_stale + 1);
    }
}

void lcd_frame_set(LcdFrame *frame, uint8_t index, uint8_t mask, bool on)
{
    uint8_t value = lcd_with_bits(frame->bytes[index], mask, on);
    if (value != frame->bytes[index]) {
        frame->bytes[index] = value;
        mark_stale(frame, index);
    }
}
