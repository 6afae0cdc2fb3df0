segsim_layer(avr_image SOURCES image.c USES segsim_image)

# This program alone links simavr, which is under the GPL. See README.md.
add_executable(segsim_avr main.c mcu.c opcodes.c parts.c ports.c spi.c twi.c wires.c)
target_link_libraries(segsim_avr PRIVATE
  segsim_avr_image segsim_board segsim_client PkgConfig::SIMAVR)
set_target_properties(segsim_avr PROPERTIES
  OUTPUT_NAME segsim-avr
  RUNTIME_OUTPUT_DIRECTORY ${SEGSIM_SUPPORT_DIR})
segsim_warnings(segsim_avr)
add_dependencies(segsim_support segsim_avr)
install(TARGETS segsim_avr DESTINATION ${SEGSIM_SUPPORT_DESTINATION})
