#pragma once

#include <stdbool.h>
#include <stdint.h>

/* How much of each pixel in a rectangle a shape covers, from 0 to 255, row by row. */
typedef struct {
    int x, y, width, height;
    uint8_t *coverage; /* NULL if the rectangle is empty */
} Mask;

/* 0 outside the rectangle. */
uint8_t mask_at(const Mask *mask, int x, int y);

/* A copy that is larger by `radius` all round. False if memory runs out. */
bool mask_blur(const Mask *mask, int radius, Mask *blurred);

void mask_free(Mask *mask);
