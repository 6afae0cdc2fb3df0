if(NOT TARGET segsim_bridge)
  add_library(segsim_bridge SHARED)
  target_link_libraries(segsim_bridge PRIVATE segsim_api)
  target_include_directories(segsim_bridge INTERFACE ${PROJECT_SOURCE_DIR}/include)
  set_target_properties(segsim_bridge PROPERTIES
    OUTPUT_NAME segsim-bridge
    LIBRARY_OUTPUT_DIRECTORY ${SEGSIM_SUPPORT_DIR})
endif()

# The Arduino core for the host. Sketches find it, and its headers, among the support files.
segsim_layer(arduino
  SOURCES
    eeprom.cpp
    format.cpp
    libc.cpp
    main.cpp
    mcu.cpp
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
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/include ${SEGSIM_SUPPORT_DIR}/include SYMBOLIC)
install(TARGETS segsim_arduino segsim_bridge DESTINATION ${SEGSIM_SUPPORT_DESTINATION})
install(DIRECTORY include/ DESTINATION ${SEGSIM_SUPPORT_DESTINATION}/arduino)
install(FILES ${PROJECT_SOURCE_DIR}/include/segsim.h DESTINATION ${SEGSIM_SUPPORT_DESTINATION}/include)
