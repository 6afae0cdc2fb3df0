#pragma once

/* Finds the display among an MCU's pins, from a run in which they were not wired. */

#include "hosts/link/server.h"

typedef struct PinSurvey PinSurvey;

/* Whether `mcu` leaves open a pin that this bus needs. */
bool pin_survey_is_needed(Protocol protocol, const LinkMcu *mcu);

/* The MCUs that the server welcomes from now on, until the survey is closed, send it the edges of
 * all their pins. Only those that `known` names are wired. Close the survey before the server. */
PinSurvey *pin_survey_open(LinkServer *server, Protocol protocol, const LinkMcu *known,
                           Error *error);
/* Accepts NULL. */
void pin_survey_close(PinSurvey *survey);

/* Whether running on past `now` would add nothing. */
bool pin_survey_is_done(const PinSurvey *survey, SimTime now);
/* Whether enough pins moved to have carried a bus. */
bool pin_survey_saw_traffic(const PinSurvey *survey);

/* Completes the map, and gives a line for the report in `said`, or leaves that empty if it adds
 * nothing. The failure lists the pins that moved. */
bool pin_survey_choose(const PinSurvey *survey, LinkMcu *mcu, Error *said);
