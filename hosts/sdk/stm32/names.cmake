# Each family's names for the device header, the HAL, LL and the standard library.

# `prefix` is as "stm32f1xx", and `family` is a row of rcc.c.
function(segsim_stm32_family prefix family)
  set(opening "#ifndef SEGSIM_STM32_FAMILY\n#define SEGSIM_STM32_FAMILY \"${family}\"\n#endif")
  segsim_names(stm32 "${opening}
#include <segsim_stm32.h>
#if defined(USE_STDPERIPH_DRIVER)
#include <segsim_stm32_spl.h>
#elif defined(USE_HAL_DRIVER)
#include <segsim_stm32_hal.h>
#endif" ${prefix} system_${prefix} ${ARGN})
  set(hal "" _conf _cortex _def _dma _exti _flash _gpio _gpio_ex _i2c _i2c_ex _pwr _rcc _rcc_ex _spi
    _tim _uart)
  list(TRANSFORM hal PREPEND ${prefix}_hal)
  segsim_names(stm32 "${opening}\n#include <segsim_stm32_hal.h>" ${prefix}_hal ${hal})
  set(ll bus cortex crs dma exti gpio i2c pwr rcc spi system tim usart utils)
  list(TRANSFORM ll PREPEND ${prefix}_ll_)
  segsim_names(stm32 "${opening}\n#include <segsim_stm32_ll.h>" ${ll})
  if(family MATCHES "^(f[0-4]|l1)$")
    set(spl conf exti flash gpio i2c misc rcc spi tim usart)
    list(TRANSFORM spl PREPEND ${prefix}_)
    segsim_names(stm32 "${opening}\n#include <segsim_stm32_spl.h>" ${spl})
  endif()
endfunction()

foreach(family c0 f2 f3 f7 g4 h7 l1 l4 u5 wb wl)
  segsim_stm32_family(stm32${family}xx ${family})
endforeach()
segsim_stm32_family(stm32f0xx f0 stm32f030x6 stm32f030x8)
segsim_stm32_family(stm32f1xx f1 stm32f103x6 stm32f103xb stm32f103xe)
segsim_stm32_family(stm32f10x f1)
segsim_stm32_family(stm32f30x f3)
segsim_stm32_family(stm32f4xx f4 stm32f401xc stm32f401xe stm32f407xx stm32f411xe)
segsim_stm32_family(stm32g0xx g0 stm32g030xx stm32g031xx)
segsim_stm32_family(stm32l0xx l0)
segsim_stm32_family(py32f0xx py32)
segsim_names(stm32 "#include <segsim_stm32.h>" cmsis_compiler cmsis_gcc core_cm0 core_cm0plus
  core_cm3 core_cm4)
segsim_names(stm32 "#include <segsim_stm32_spl.h>" misc)
