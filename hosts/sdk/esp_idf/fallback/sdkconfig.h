#pragma once

/* Stands in for a project's sdkconfig.h. Set an option with CFLAGS, as -DCONFIG_FREERTOS_HZ=1000.
 */

#ifndef CONFIG_FREERTOS_HZ
#define CONFIG_FREERTOS_HZ 100
#endif
