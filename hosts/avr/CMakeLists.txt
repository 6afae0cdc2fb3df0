segsim_layer(avr_image SOURCES image.c USES segsim_image)

# This program alone links simavr, which is under the GPL. See README.md.
add_executable(segsim_avr
  adapter.c hangs.c mailbox.c main.c mcu.c opcodes.c parts.c ports.c sleep.c spi.c twi.c uart.c)
target_link_libraries(segsim_avr PRIVATE segsim_avr_image segsim_api PkgConfig::SIMAVR)
set_target_properties(segsim_avr PROPERTIES
  OUTPUT_NAME segsim-avr
  RUNTIME_OUTPUT_DIRECTORY ${SEGSIM_SUPPORT_DIR})
segsim_warnings(segsim_avr)
add_dependencies(segsim_support segsim_avr)
install(TARGETS segsim_avr DESTINATION ${SEGSIM_SUPPORT_DESTINATION})

# What is compiled for the AVR along with a sketch.
file(MAKE_DIRECTORY ${SEGSIM_SUPPORT_DIR}/avr)
foreach(path
    avr/firmware/adapter.cpp
    avr/firmware/mail.c
    avr/firmware/segsim_mail.h
    avr/firmware/usb_serial.cpp
    arduino/include/segsim_arduino.h
    ../include/segsim.h
    ../include/segsim_conform.h)
  cmake_path(GET path FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/hosts/${path} ${SEGSIM_SUPPORT_DIR}/avr/${name} SYMBOLIC)
  install(FILES ../${path} DESTINATION ${SEGSIM_SUPPORT_DESTINATION}/avr)
endforeach()
