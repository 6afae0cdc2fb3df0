option(SEGSIM_ARM "Build segsim-arm, which links Unicorn (GPL), if Unicorn is there" ON)
if(SEGSIM_ARM)
  pkg_check_modules(UNICORN IMPORTED_TARGET GLOBAL unicorn>=2)
endif()
if(NOT SEGSIM_ARM OR NOT UNICORN_FOUND OR NOT TARGET segsim_image)
  message(STATUS "Leaving out `segsim run --arm`, which needs libunicorn-dev and libelf-dev")
  return()
endif()

segsim_layer(arm_parts
  SOURCES parts/parts.c parts/program.c parts/py32.c parts/stm32f0.c parts/stm32f1.c
    parts/stm32f4.c parts/stm32g0.c
  USES segsim_image)

# This program alone links Unicorn, which is under the GPL. See README.md.
add_executable(segsim_arm failures.c idle.c machine.c main.c
  core/costs.c core/cpu.c core/exceptions.c core/nvic.c
  soc/fabric.c soc/routes.c soc/soc.c soc/spins.c
  models/adc.c models/dma.c models/exti.c models/flash.c models/gpio.c models/i2c_port.c
  models/i2c_v1.c models/i2c_v2.c models/lptim.c models/rcc.c models/spi.c models/system.c
  models/systick.c models/timer.c models/usart.c models/watchdogs.c)
target_link_libraries(segsim_arm PRIVATE segsim_api segsim_arm_parts PkgConfig::UNICORN)
set_target_properties(segsim_arm PROPERTIES
  OUTPUT_NAME segsim-arm
  RUNTIME_OUTPUT_DIRECTORY ${SEGSIM_SUPPORT_DIR})
segsim_warnings(segsim_arm)
add_dependencies(segsim_support segsim_arm)
install(TARGETS segsim_arm DESTINATION ${SEGSIM_SUPPORT_DESTINATION})
