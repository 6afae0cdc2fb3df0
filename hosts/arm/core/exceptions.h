#pragma once

/* Entering and leaving a handler, as the architecture's manuals have it. */

#include "hosts/arm/core/cpu.h"
#include "hosts/arm/core/nvic.h"

/* Whether it would be taken now. WFI wakes for one that only PRIMASK holds back. */
bool exception_preempts(const Cpu *cpu, const Nvic *nvic, unsigned number, bool minds_primask);

/* These leave a fault in the CPU when they fail. */
bool exception_enter(Cpu *cpu, Nvic *nvic, unsigned number, uint32_t vectors);
bool exception_return(Cpu *cpu, Nvic *nvic);
