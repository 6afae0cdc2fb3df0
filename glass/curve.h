#pragma once

/* How dark the crystal turns for a steady RMS voltage. */

/* A way to multiplex glass: `duty` and `bias` are denominators. */
typedef struct {
    double vop;
    unsigned duty;
    unsigned bias;
} Multiplex;

/* The RMS volts across an on and an off pixel. */
double multiplex_rms_on(Multiplex drive);
double multiplex_rms_off(Multiplex drive);

/* In RMS volts: clear up to the threshold, fully dark from saturation. */
typedef struct {
    double threshold;
    double saturation;
} Curve;

/* ASSUMED: what an eye makes of a darkness. */
#define DARKNESS_VISIBLE 0.04 /* an on segment can just be made out */
#define DARKNESS_GHOST 0.2    /* an off segment is a nuisance */
#define DARKNESS_FAINT 0.5    /* an on segment below this is washed out */
#define DARKNESS_SOLID 0.8    /* an off segment passes for an on one */

/* The curve of glass that is made for this drive. */
Curve curve_rated_for(Multiplex rated);

/* From 0, clear, to 1. */
double curve_darkness(Curve curve, double rms);
/* The inverse, for a darkness between 0 and 1. */
double curve_rms(Curve curve, double darkness);
