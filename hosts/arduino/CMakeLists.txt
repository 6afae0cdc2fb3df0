# The Arduino core for the host. Sketches find it, and its headers, among the support files.
segsim_layer(arduino
  SOURCES
    board.cpp
    eeprom.cpp
    format.cpp
    libc.cpp
    main.cpp
    numbers.cpp
    pins.cpp
    print.cpp
    serial.cpp
    spi.cpp
    sprintf.cpp
    start.cpp
    string.cpp
    time.cpp
    wire.cpp
  USES segsim_bridge)
target_include_directories(segsim_arduino SYSTEM PUBLIC include)
set_target_properties(segsim_arduino PROPERTIES
  CXX_STANDARD 17
  OUTPUT_NAME segsim-arduino
  ARCHIVE_OUTPUT_DIRECTORY ${SEGSIM_SUPPORT_DIR})
add_dependencies(segsim_support segsim_arduino segsim_bridge segsim_shared)

file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/include ${SEGSIM_SUPPORT_DIR}/arduino SYMBOLIC)
install(TARGETS segsim_arduino DESTINATION ${SEGSIM_SUPPORT_DESTINATION})
install(DIRECTORY include/ DESTINATION ${SEGSIM_SUPPORT_DESTINATION}/arduino)
