#include "render/view/form.h"

const char *knob_label(Knob knob)
{
    static const char *const labels[KNOB_COUNT] = {
        [KNOB_CHIP] = "Chip",      [KNOB_PACKAGE] = "Package",
        [KNOB_PANEL] = "Panel",    [KNOB_MAP] = "Map",
        [KNOB_MCU] = "MCU",        [KNOB_VDD] = "VDD",
        [KNOB_VLCD] = "VLCD",      [KNOB_HOST_VOLTS] = "Host level",
        [KNOB_PULLUP] = "Pull-up", [KNOB_CAPACITANCE] = "Line load"};
    return labels[knob];
}

bool knob_has_menu(Knob knob)
{
    return knob <= KNOB_PANEL;
}

const char *form_value(const View *view, FieldName name)
{
    return name < FIELD_FILTER    ? view->request.knobs[name]
           : name == FIELD_FILTER ? view->traffic.filter
                                  : "";
}

static Text volts_or(Millivolts level, bool given, const char *otherwise)
{
    return given ? text_of("%g V", volts(level)) : text_of("%s", otherwise);
}

static Text in_force(const Run *run, size_t index, Knob knob)
{
    const BoardConfig *config = &run->board.config;
    const Wiring *wiring = &config->wiring;
    const Chip *chip = &run->board.chips[index];
    switch (knob) {
    case KNOB_CHIP:
        return text_of("%s", chip->model->title);
    case KNOB_PACKAGE:
        return text_of("%s", chip->package->name);
    case KNOB_PANEL:
        return text_of("%s", run->panels[index] ? run->panels[index]->name : "none");
    case KNOB_VDD:
        return volts_or(config->vdd, config->vdd > 0, "as recorded");
    case KNOB_VLCD:
        return volts_or(config->vlcd, config->has_vlcd, "full drive");
    case KNOB_HOST_VOLTS:
        return volts_or(wiring->host_volts, wiring->host_volts > 0, "as VDD");
    case KNOB_PULLUP:
        return wiring->pullup > 0 ? text_of("%gk", wiring->pullup / 1e3) : text_of("like 4.7k");
    default:
        return wiring->capacitance > 0 ? text_of("%gpF", wiring->capacitance * 1e12)
                                       : text_of("like 100pF");
    }
}

Text form_default(const View *view, FieldName name)
{
    static const char *const prompts[FIELD_COUNT] = {
        [KNOB_MAP] = "like scl=D0,sda=D1",        [KNOB_MCU] = "like stm32f103",
        [FIELD_FILTER] = "Text, 0x3E or @04",     [FIELD_CONSOLE] = "Type a line, then Enter",
        [FIELD_LABEL] = "What does it read now?", [FIELD_PATH] = ""};
    return prompts[name]                ? text_of("%s", prompts[name])
           : view->screen == SCREEN_RUN ? in_force(view->session->run, view->chip, (Knob)name)
                                        : text_of("%s", "");
}

Text form_identified(const View *view)
{
    const Identified *identified =
        view->screen == SCREEN_RUN ? &view->session->run->identified : NULL;
    if (!identified || !identified->chip) {
        return text_of("%s", "");
    }
    Text text = text_of("%s the %s from the traffic",
                        identified->doubtful ? "Guessed" : "Identified", identified->chip->title);
    for (size_t i = 0; i < identified->also_count; i++) {
        text_add(&text, "%s%s", i == 0 ? ". These fit too: " : ", ", identified->also[i]->title);
    }
    text_add(&text, ".");
    return text;
}
