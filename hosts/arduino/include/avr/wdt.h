#pragma once

/* A bite ends the run here. On a simulated AVR, the sketch starts again. */

#define WDTO_15MS 0
#define WDTO_30MS 1
#define WDTO_60MS 2
#define WDTO_120MS 3
#define WDTO_250MS 4
#define WDTO_500MS 5
#define WDTO_1S 6
#define WDTO_2S 7
#define WDTO_4S 8
#define WDTO_8S 9

#ifdef __cplusplus
extern "C" {
#endif

void segsim_set_watchdog(int period);
void segsim_feed_watchdog(void);

#ifdef __cplusplus
}
#endif

#define wdt_enable(period) segsim_set_watchdog(period)
#define wdt_disable() segsim_set_watchdog(-1)
#define wdt_reset() segsim_feed_watchdog()
