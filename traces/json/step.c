#include "traces/json/step.h"

#include "io/limits.h"
#include "io/suggest.h"
#include "traces/json/actions.h"

#include <stdlib.h>
#include <string.h>

/* In words written: a word that is read, and a transfer's start, address and end. */
enum { READ_EFFORT = 2, FRAMING_EFFORT = 3 };

static const Action *action_named(const char *key)
{
    for (size_t i = 0; i < ACTION_COUNT; i++) {
        if (strcmp(key, ACTIONS[i].key) == 0) {
            return &ACTIONS[i];
        }
    }
    return NULL;
}

static bool takes_option(const Action *action, const char *key)
{
    for (const char *const *option = action->options; *option; option++) {
        if (strcmp(key, *option) == 0) {
            return true;
        }
    }
    return strcmp(key, "at") == 0 || strcmp(key, "note") == 0;
}

/* The actions that drive this bus, or else those that take `option` on it. */
static Suggestion suitable_actions(Protocol protocol, const char *option)
{
    const char *names[ACTION_COUNT + 1] = {NULL};
    size_t count = 0;
    for (const Action *action = ACTIONS; action < ACTIONS + ACTION_COUNT; action++) {
        bool any_bus = action->protocol == ANY_BUS;
        if (option ? (any_bus || action->protocol == protocol) && takes_option(action, option)
                   : action->protocol == protocol) {
            names[count++] = action->key;
        }
    }
    return count > 0 || !option ? suggest_list(names) : suitable_actions(protocol, NULL);
}

static bool check_action(const Parse *parse, const Action *action)
{
    const BoardConfig *config = &parse->run->board.config;
    if (action->protocol != ANY_BUS && action->protocol != config->protocol) {
        return json_fail(parse->context, parse->value,
                         "\"%s\" is a step for the %s bus, and the %s is on the %s bus; use %s",
                         action->key, protocol_name((Protocol)action->protocol),
                         config->chip_count ? config->chips[0].model->title : "run",
                         protocol_name(config->protocol),
                         suitable_actions(config->protocol, NULL).text);
    }
    for (const cJSON *item = parse->object->child; item; item = item->next) {
        if (item == parse->value || takes_option(action, item->string)) {
            continue;
        }
        if (action_named(item->string)) {
            return json_fail(parse->context, item, "\"%s\" and \"%s\" need a step each",
                             action->key, item->string);
        }
        return json_fail(parse->context, item, "\"%s\" does not fit this step; here use it with %s",
                         item->string, suitable_actions(config->protocol, item->string).text);
    }
    return true;
}

bool step_parse(const JsonContext *context, const cJSON *json, const Run *run, Step *step)
{
    const char *note = NULL;
    *step = (Step){.line = json_line(json), .at = TIME_NEVER, .cost = {.steps = 1}};
    if (!json_check_keys(context, json, "a step", STEP_KEYS) ||
        !json_string(context, json_get(json, "note"), &note) ||
        !json_time(context, json_get(json, "at"), &step->at)) {
        return false;
    }
    if (!json->child) {
        return json_fail(context, json, "this step is empty");
    }
    Parse parse = {context, run, json, json->child, step};
    while (parse.value && !action_named(parse.value->string)) {
        parse.value = parse.value->next;
    }
    /* A step with only "at" or "note" waits for no time. */
    const Action *action = action_named(parse.value ? parse.value->string : "wait");
    step->kind = action->kind;
    if (!check_action(&parse, action) || !action->parse(&parse)) {
        step_free(step);
        return false;
    }
    if (step->kind != STEP_REPEAT) {
        step->cost.words += (int64_t)(step->write.count + step->read_count);
        step->cost.waiting = step->in_background ? 0 : step->duration;
        step->cost.implied = READ_EFFORT * (int64_t)step->read_count;
        step->cost.effort += step->cost.implied + (int64_t)step->write.count +
                             (action->protocol == ANY_BUS ? 1 : FRAMING_EFFORT);
    }
    return true;
}

bool cost_add(const JsonContext *context, const cJSON *blamed, Cost *total, Cost more)
{
    if (more.steps > LIMIT_STEPS - total->steps) {
        return json_fail(context, blamed,
                         "with \"repeat\" expanded, the trace has more steps than "
                         "the limit of %d",
                         LIMIT_STEPS);
    }
    if (more.words > LIMIT_TRACE_WORDS - total->words) {
        return json_fail(context, blamed,
                         "with \"repeat\" expanded, the trace is more work than the "
                         "limit of %d bytes on the bus",
                         LIMIT_TRACE_WORDS);
    }
    if (more.implied > LIMIT_IMPLIED_WORDS - total->implied) {
        return json_fail(context, blamed,
                         "with \"repeat\" expanded, the trace is more work than the limit for "
                         "repeats and reads: that of writing %d bytes",
                         LIMIT_IMPLIED_WORDS);
    }
    if (more.waiting >= TIME_LIMIT - total->waiting) {
        return json_fail(context, blamed, "the trace lasts longer than the limit of %d hours",
                         (int)(TIME_LIMIT / TIME_HOUR));
    }
    *total =
        (Cost){total->steps + more.steps, total->words + more.words, total->waiting + more.waiting,
               total->effort + more.effort, total->implied + more.implied};
    return true;
}

bool steps_parse(const JsonContext *context, const cJSON *list, const Run *run, Steps *steps,
                 Cost *cost)
{
    *steps = (Steps){0};
    if (!cJSON_IsArray(list)) {
        return json_wrong_type(context, list, "a list of steps");
    }
    steps->items = calloc((size_t)cJSON_GetArraySize(list) + 1, sizeof *steps->items);
    if (!steps->items) {
        return json_fail(context, list, "out of memory");
    }
    for (const cJSON *item = list->child; item; item = item->next) {
        Step *step = &steps->items[steps->count];
        bool parsed = step_parse(context, item, run, step);
        steps->count += parsed;
        if (!parsed || !cost_add(context, item, cost, step->cost)) {
            steps_free(steps);
            return false;
        }
    }
    return true;
}

void step_free(Step *step)
{
    free(step->write.values);
    free(step->partial.values);
    steps_free(&step->body);
}

void steps_free(Steps *steps)
{
    for (size_t i = 0; i < steps->count; i++) {
        step_free(&steps->items[i]);
    }
    free(steps->items);
    *steps = (Steps){0};
}
