segsim_layer(sdk SOURCES missing.c project.c sdk.c USES segsim_build)
target_compile_definitions(segsim_sdk PRIVATE _GNU_SOURCE)

# Among the support files, each SDK has a library, our headers, and `names`: a one-line header for
# each of the vendor's, which leads to ours. `fallback` has those that a project may bring itself.
set(support ${SEGSIM_SUPPORT_DIR}/sdk)
file(MAKE_DIRECTORY ${support})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/core/include ${support}/include SYMBOLIC)
install(DIRECTORY core/include DESTINATION ${SEGSIM_SUPPORT_DESTINATION}/sdk)

add_library(segsim_sdk_core OBJECT core/cpu.c core/formats.c core/libc.c core/pads.c)
target_include_directories(segsim_sdk_core PUBLIC
  $<TARGET_PROPERTY:segsim_client,INTERFACE_INCLUDE_DIRECTORIES> ${PROJECT_SOURCE_DIR}/include)
target_include_directories(segsim_sdk_core SYSTEM PUBLIC core/include)
# The linker's --wrap cannot lead to a hidden symbol.
set_target_properties(segsim_sdk_core PROPERTIES C_VISIBILITY_PRESET default)
segsim_warnings(segsim_sdk_core)

function(segsim_sdk name folder)
  list(TRANSFORM ARGN PREPEND ${folder}/)
  add_library(segsim_sdk_${folder} STATIC ${ARGN})
  target_link_libraries(segsim_sdk_${folder} PRIVATE segsim_sdk_core)
  set_target_properties(segsim_sdk_${folder} PROPERTIES
    C_VISIBILITY_PRESET default
    OUTPUT_NAME sdk
    ARCHIVE_OUTPUT_DIRECTORY ${support}/${name})
  segsim_warnings(segsim_sdk_${folder})
  add_dependencies(segsim_support segsim_sdk_${folder})
  set(destination ${SEGSIM_SUPPORT_DESTINATION}/sdk/${name})
  install(TARGETS segsim_sdk_${folder} DESTINATION ${destination})
  install(DIRECTORY ${support}/${name}/names DESTINATION ${destination})
  file(MAKE_DIRECTORY ${support}/${name})
  foreach(headers include fallback)
    set(source ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/${headers})
    if(EXISTS ${source})
      target_include_directories(segsim_sdk_${folder} SYSTEM PRIVATE ${source})
      file(CREATE_LINK ${source} ${support}/${name}/${headers} SYMBOLIC)
      install(DIRECTORY ${source} DESTINATION ${destination})
    endif()
  endforeach()
endfunction()

# segsim_names(SDK TEXT header...), each without its ".h".
function(segsim_names sdk text)
  foreach(header ${ARGN})
    file(CONFIGURE OUTPUT ${support}/${sdk}/names/${header}.h CONTENT "${text}\n" @ONLY)
  endforeach()
endfunction()

segsim_sdk(stm32 stm32 gpio.c hal.c hal_clocks.c hooks.c i2c.c platform.c rcc.c spi.c timers.c)
include(stm32/names.cmake)

segsim_sdk(esp-idf esp_idf gpio.c i2c.c main.c platform.c spi.c tasks.c)
segsim_names(esp-idf "#include <segsim_esp.h>"
  esp_attr esp_bit_defs esp_check esp_cpu esp_err esp_heap_caps esp_idf_version esp_log esp_random
  esp_rom_sys esp_system esp_timer esp_types rom/ets_sys esp32/rom/ets_sys esp32s2/rom/ets_sys
  esp32s3/rom/ets_sys esp32c3/rom/ets_sys esp32c6/rom/ets_sys xtensa/hal)
# Drivers often include the UART's header for the sake of what that includes.
segsim_names(esp-idf "#include <segsim_freertos.h>"
  freertos/FreeRTOS freertos/portmacro freertos/queue freertos/semphr freertos/task driver/uart)
segsim_names(esp-idf "#include <segsim_esp_gpio.h>"
  driver/gpio esp_rom_gpio hal/gpio_types rom/gpio esp32/rom/gpio soc/gpio_reg soc/soc)
segsim_names(esp-idf "#include <segsim_esp_i2c.h>"
  driver/i2c driver/i2c_master driver/i2c_types hal/i2c_types)
segsim_names(esp-idf "#include <segsim_esp_spi.h>"
  driver/spi_common driver/spi_master hal/spi_types)

segsim_sdk(pico pico buses.c platform.c)
segsim_names(pico "#include <segsim_pico.h>"
  pico pico/binary_info pico/error pico/platform pico/stdio pico/stdlib pico/time pico/types
  hardware/clocks hardware/gpio hardware/i2c hardware/spi hardware/sync hardware/timer)

segsim_sdk(wiringpi wiringpi platform.c)
segsim_names(wiringpi "#include <segsim_wiringpi.h>" wiringPi wiringPiI2C wiringPiSPI wiringShift)
