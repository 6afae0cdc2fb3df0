#include "traces/identify/verdict.h"

#include "sim/phrase.h"

#include <string.h>

enum { MOST_ADDRESSES_LISTED = 8 };

#define SAY(buffer, ...) phrase_append(buffer, sizeof(buffer), __VA_ARGS__)

static void give_bus(const Contest *contest, Identified *found)
{
    const Trial *best = contest->trials;
    Protocol protocol = best->chip.model->protocol;
    if (protocol != PROTOCOL_I2C) {
        SAY(found->why, "in %u %s %s%s", best->transfers, protocol_name(protocol),
            protocol == PROTOCOL_FOUR_WIRE ? "frame" : "transfer", plural(best->transfers));
        return;
    }
    SAY(found->why, "in %u %s transfer%s to its address 0x%02X", best->transfers,
        best->acknowledged ? "acknowledged" : "unanswered", plural(best->transfers), best->address);
}

static void give_speed(const Contest *contest, Identified *found)
{
    const Trial *best = contest->trials;
    for (const Trial *other = best + 1; other < best + contest->equals; other++) {
        if (other->too_fast != best->too_fast) {
            SAY(found->why, "; the clock is too fast for the %s, but not for the %s",
                (best->too_fast ? best : other)->chip.model->title,
                (best->too_fast ? other : best)->chip.model->title);
            return;
        }
    }
}

Identified verdict_identified(const Contest *contest)
{
    const Trial *best = contest->trials;
    Identified found = {.chip = best->chip.model, .doubtful = contest->outcome == OUTCOME_DOUBTFUL};
    for (size_t i = 1; i < contest->equals && found.also_count < MAX_EQUAL_CHIPS; i++) {
        if (contest->trials[i].chip.model != found.chip) {
            found.also[found.also_count++] = contest->trials[i].chip.model;
        }
    }
    SAY(found.why, "%s", found.doubtful ? "doubtful: " : "");
    give_bus(contest, &found);
    if (best->faulty == 0) {
        SAY(found.why, ", every command is defined");
    } else {
        SAY(found.why, ", there is a stray command in %u", best->faulty);
    }
    SAY(found.why, ", %s, %s",
        !best->written  ? "no RAM is written"
        : best->overran ? "some writes run past its RAM"
                        : "the writes stay inside its RAM",
        best->came_on ? "and the display comes on" : "but nothing turns the display on");
    if (__builtin_popcount(best->subaddresses) > 1) {
        SAY(found.why, "; the data goes to a cascade of %d",
            __builtin_popcount(best->subaddresses));
    }
    give_speed(contest, &found);
    if (contest->rival) {
        SAY(found.why, "; the %s fits almost as well, and would show something else",
            contest->rival->chip.model->title);
    }
    return found;
}

/* Those that answer come first, since a scan of the bus calls every one. */
static void list_addresses(const Census *census, Error *question)
{
    unsigned count = 0;
    for (unsigned i = 0; i < 2 * I2C_ADDRESSES; i++) {
        unsigned address = i % I2C_ADDRESSES;
        bool answers = i < I2C_ADDRESSES;
        if (census->addresses[address].seen && census->addresses[address].acknowledged == answers &&
            count++ < MOST_ADDRESSES_LISTED) {
            SAY(question->text, "%s0x%02X%s", count > 1 ? ", " : "", address,
                answers ? "" : " (no answer)");
        }
    }
    if (count > MOST_ADDRESSES_LISTED) {
        SAY(question->text, " and %u more", count - MOST_ADDRESSES_LISTED);
    }
}

void verdict_ask(const Contest *contest, bool whole_file, Error *question)
{
    const char *names[MAX_TRIALS + 1] = {NULL};
    const char *where = whole_file ? "" : " in the start of the capture";
    question->text[0] = '\0';
    if (contest->outcome == OUTCOME_UNDECIDED) {
        for (size_t i = 0, count = 0; i < contest->equals; i++) {
            const char *name = contest->trials[i].chip.model->name;
            if (count == 0 || strcmp(name, names[count - 1]) != 0) {
                names[count++] = name;
            }
        }
        SAY(question->text,
            "the traffic%s fits several chips that would show different pictures; add --chip with "
            "one of %s",
            where, suggest_list(names).text);
        return;
    }
    SAY(question->text, "no display was recognised%s: ", where);
    if (contest->census.transfers > 0) {
        SAY(question->text, "the I2C traffic goes to ");
        list_addresses(&contest->census, question);
    } else if (contest->held_low) {
        SAY(question->text,
            "there is no transfer, and %s low, as when the pull-ups or the power are missing",
            contest->held_low == PIN_BIT(PIN_SCL)   ? "SCL stays"
            : contest->held_low == PIN_BIT(PIN_SDA) ? "SDA stays"
                                                    : "SCL and SDA stay");
    } else {
        SAY(question->text, contest->protocol == PROTOCOL_I2C
                                ? "the two wires carry no whole transfer"
                                : "no frames on the four-wire bus suit a chip that segsim models");
    }
    SAY(question->text, ". If there is one, add --chip with one of %s", setup_chip_names().text);
}

void verdict_remark(Run *run)
{
    const Identified *found = &run->identified;
    const char *titles[MAX_EQUAL_CHIPS + 1] = {NULL};
    for (size_t i = 0; i < found->also_count; i++) {
        titles[i] = found->also[i]->title;
    }
    Error others = {""};
    if (found->also_count > 0) {
        SAY(others.text, " It could as well be the %s.", suggest_list(titles).text);
    }
    run_remark(run, "taken for the %s%s%s.%s%s", found->chip->title,
               found->doubtful ? ", which is " : ": ", found->why, others.text,
               found->doubtful ? " Name the chip with --chip." : "");
}
