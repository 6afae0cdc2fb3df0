#include "glass/curve.h"

#include <math.h>

/* A pixel feels `selected` bias steps in its own COM's slot, and one step in every other. */
static double multiplex_rms(Multiplex drive, double selected)
{
    return drive.vop / drive.bias * sqrt((selected * selected + drive.duty - 1) / drive.duty);
}

double multiplex_rms_on(Multiplex drive)
{
    return multiplex_rms(drive, drive.bias);
}

double multiplex_rms_off(Multiplex drive)
{
    /* Static drive puts nothing across an off pixel. */
    return drive.bias > 1 ? multiplex_rms(drive, drive.bias - 2.0) : 0;
}

Curve curve_rated_for(Multiplex rated)
{
    return (Curve){.threshold = multiplex_rms_off(rated), .saturation = multiplex_rms_on(rated)};
}

/* ASSUMED: the S between threshold and saturation is a smoothstep. */
double curve_darkness(Curve curve, double rms)
{
    if (rms <= curve.threshold) {
        return 0;
    }
    if (rms >= curve.saturation) {
        return 1;
    }
    double along = (rms - curve.threshold) / (curve.saturation - curve.threshold);
    return along * along * (3 - 2 * along);
}

double curve_rms(Curve curve, double darkness)
{
    double along = 0.5 - sin(asin(1 - 2 * darkness) / 3);
    return curve.threshold + along * (curve.saturation - curve.threshold);
}
