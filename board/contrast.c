/* `glass.ghosting` and `glass.faint`: whether the drive that the run ends with suits the panel. */

#include "board/glass.h"

#include <math.h>

/* One chip's glass at the end of the run. */
typedef struct {
    const Board *board;
    const Chip *chip;
    const Panel *panel;
    Multiplex drive;
    Multiplex rated;
    Curve curve;
} Scene;

typedef struct {
    const Segment *segment; /* NULL if there is none of its kind */
    double rms;
} Worst;

typedef struct {
    Worst weakest_on;
    Worst strongest_off;
    const Segment *undriven;
} Survey;

static Survey survey(const Scene *scene)
{
    Exposure exposure;
    board_exposure(scene->board, (size_t)scene->chip->index, &exposure);
    Survey found = {0};
    for (size_t i = 0; i < scene->panel->segment_count; i++) {
        const Segment *segment = &scene->panel->segments[i];
        Worst here = {segment, exposure.rms[segment->com][segment->seg]};
        Pixel pixel = chip_pixel(scene->chip, segment->com, segment->seg);
        if (pixel == PIXEL_ON && (!found.weakest_on.segment || here.rms < found.weakest_on.rms)) {
            found.weakest_on = here;
        } else if (pixel == PIXEL_OFF && here.rms > found.strongest_off.rms) {
            found.strongest_off = here;
        } else if (pixel == PIXEL_ABSENT &&
                   (!found.undriven || segment->com >= scene->drive.duty)) {
            found.undriven = segment;
        }
    }
    return found;
}

/* The darkness of on segments less that of off ones; negative if either rule would fire. */
static double contrast(const Panel *panel, Multiplex drive)
{
    Curve curve = curve_rated_for(rating_drive(panel->rating, drive));
    double on = curve_darkness(curve, multiplex_rms_on(drive));
    double off = curve_darkness(curve, multiplex_rms_off(drive));
    bool suits =
        drive.duty >= panel_com_count(panel) && on >= DARKNESS_FAINT && off <= DARKNESS_GHOST;
    return suits ? on - off : -1;
}

/* The panel's own duty and bias come first, then contrast, then the least change of voltage. */
static double merit(const Scene *scene, Multiplex drive)
{
    const double per_volt = 1e-3;
    double score = contrast(scene->panel, drive);
    if (score < 0) {
        return 0;
    }
    return score + (drive.duty == scene->rated.duty) + (drive.bias == scene->rated.bias) -
           per_volt * fabs(drive.vop - scene->drive.vop);
}

static bool advise_setting(const Scene *scene, Finding *finding)
{
    DriveOption options[MAX_DRIVE_OPTIONS];
    size_t count = chip_drive_options(scene->chip, options);
    const DriveOption *best = NULL;
    double best_merit = 0;
    for (const DriveOption *option = options; option < options + count; option++) {
        Multiplex drive = {option->vop, option->duty, option->bias};
        bool present = drive.duty == scene->drive.duty && drive.bias == scene->drive.bias &&
                       fabs(drive.vop - scene->drive.vop) < volts(1);
        if (!present && merit(scene, drive) > best_merit) {
            best = option;
            best_merit = merit(scene, drive);
        }
    }
    if (best) {
        finding_advise(finding, "1/%u duty and 1/%u bias at %.2f V suit this panel: %s.",
                       best->duty, best->bias, best->vop, best->how);
    }
    return best;
}

static void advise(const Scene *scene, Finding *finding)
{
    if (advise_setting(scene, finding)) {
        return;
    }
    /* The drive voltage that puts off segments at the threshold, as the rating does. */
    Multiplex per_volt = {1, scene->drive.duty, scene->drive.bias};
    double off = multiplex_rms_off(per_volt);
    double vop = off > 0 ? scene->curve.threshold / off : scene->rated.vop;
    finding_advise(finding,
                   "No setting of the %s suits this panel with these supplies. Change VDD or VLCD "
                   "so that the drive voltage is about %.1f V; it is %.2f V now.",
                   scene->chip->model->title, vop, scene->drive.vop);
}

static void report_darkness(const Scene *scene, Sim *sim, Rule rule, Worst worst)
{
    bool ghost = rule == RULE_GLASS_GHOSTING;
    double limit = curve_rms(scene->curve, ghost ? DARKNESS_GHOST : DARKNESS_FAINT);
    if (!worst.segment || (ghost ? worst.rms <= limit : worst.rms >= limit)) {
        return;
    }
    Finding *finding = sim_raise(sim, rule, scene->chip->index);
    finding_measure(finding, worst.rms, limit, "V");
    finding_describe(finding,
                     "%s: %s gets %.2f V RMS, %s the limit of %.2f V, and is %.0f%% dark. The "
                     "drive is %.2f V, 1/%u duty, 1/%u bias; panel %s is made for %.2f V, 1/%u "
                     "duty, 1/%u bias.",
                     ghost ? "Off segments show" : "On segments are faint", worst.segment->name,
                     worst.rms, ghost ? "over" : "under", limit,
                     100 * curve_darkness(scene->curve, worst.rms), scene->drive.vop,
                     scene->drive.duty, scene->drive.bias, scene->panel->name, scene->rated.vop,
                     scene->rated.duty, scene->rated.bias);
    advise(scene, finding);
}

/* Glass of unknown rating suits any voltage, so its wiring decides only the duty. */
static void advise_duty(const Scene *scene, Finding *finding)
{
    Scene wanted = *scene;
    wanted.rated.duty =
        scene->panel->rating.known ? scene->rated.duty : panel_com_count(scene->panel);
    advise_setting(&wanted, finding);
}

/* This follows from the wiring alone, so it holds for a panel of unknown rating too. */
static void report_undriven(const Scene *scene, Sim *sim, const Segment *segment)
{
    Finding *finding = sim_raise(sim, RULE_GLASS_FAINT, scene->chip->index);
    if (segment->com >= scene->drive.duty) {
        finding_describe(finding,
                         "Panel %s has %u COMs, but at 1/%u duty the chip scans only %u. Segments "
                         "such as %s, on COM%u, cannot be driven.",
                         scene->panel->name, panel_com_count(scene->panel), scene->drive.duty,
                         scene->drive.duty, segment->name, segment->com);
        advise_duty(scene, finding);
        return;
    }
    finding_describe(finding,
                     "Segment %s of panel %s cannot be driven: with these settings its pin, "
                     "SEG%u, has another job.",
                     segment->name, scene->panel->name, segment->seg);
    finding_advise(finding, "Set the shared pin to be a SEG, or wire the segment to another pin.");
    if (segment->seg < scene->chip->model->shared_coms) {
        advise_duty(scene, finding);
    }
}

/* ASSUMED: no glass responds to less. */
#define LEAST_VOP 1.0

static unsigned pixels_on(const Chip *chip)
{
    unsigned count = 0;
    for (unsigned com = 0; com < MAX_COMS; com++) {
        for (unsigned seg = 0; seg < MAX_SEGS; seg++) {
            count += chip_pixel(chip, com, seg) == PIXEL_ON;
        }
    }
    return count;
}

/* This holds whatever the glass is. */
static void check_any_drive(const Chip *chip, Sim *sim)
{
    double vop = chip_status(chip).vop;
    unsigned count = vop < LEAST_VOP ? pixels_on(chip) : 0;
    if (count == 0 || findings_get(&sim->findings, RULE_GLASS_FAINT, chip->index)) {
        return;
    }
    Finding *finding = sim_raise(sim, RULE_GLASS_FAINT, chip->index);
    finding_measure(finding, vop, LEAST_VOP, "V");
    finding_describe(finding, "%u pixel%s on, but at a drive voltage of %.2f V nothing shows",
                     count, count == 1 ? " is" : "s are", vop);
    finding_advise(finding, "%s",
                   chip->model->power.vlcd == VLCD_LOW_RAIL
                       ? "The glass gets VDD - VLCD. Lower VLCD, or correct --vlcd."
                       : "These settings drive the glass from the VLCD pin. Give that pin a "
                         "supply, or correct --vlcd.");
}

static void check_panel(const Board *board, size_t index, Sim *sim)
{
    const Chip *chip = &board->chips[index];
    const Panel *panel = board->config.panels[index];
    Multiplex drive = board_multiplex(board, index);
    Scene scene = {.board = board,
                   .chip = chip,
                   .panel = panel,
                   .drive = drive,
                   .rated = rating_drive(panel->rating, drive),
                   .curve = board_curve(board, index)};
    Survey found = survey(&scene);
    if (found.undriven) {
        report_undriven(&scene, sim, found.undriven);
    } else if (panel->rating.known) {
        report_darkness(&scene, sim, RULE_GLASS_GHOSTING, found.strongest_off);
        report_darkness(&scene, sim, RULE_GLASS_FAINT, found.weakest_on);
    }
}

void board_check_glass(const Board *board, Sim *sim)
{
    for (size_t i = 0; i < board->config.chip_count; i++) {
        const Chip *chip = &board->chips[i];
        /* A frozen scan is `glass.dc`'s to report. */
        if (!chip_status(chip).display || chip->log.frozen_since != TIME_NEVER) {
            continue;
        }
        if (board->config.panels[i]) {
            check_panel(board, i, sim);
        }
        check_any_drive(chip, sim);
    }
}
