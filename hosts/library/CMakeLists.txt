# libsegsim, as segsim_shared and segsim_static. segsim::segsim follows BUILD_SHARED_LIBS.
set(mcu console.c i2c.c pins.c spi.c start.c state.c tell.c time.c)
list(TRANSFORM mcu PREPEND ../mcu/)
set_source_files_properties(../mcu/console.c PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
add_library(segsim_api OBJECT bridge.c drive.c handle.c look.c ${mcu}
  ${PROJECT_SOURCE_DIR}/conform/adapter.c)
target_include_directories(segsim_api PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(segsim_api PUBLIC segsim_client segsim_service m)
segsim_warnings(segsim_api)

add_library(segsim_shared SHARED)
target_link_libraries(segsim_shared PRIVATE segsim_api)
set_target_properties(segsim_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

# bridge.h and mcu.h are no promise to users, so only our own copy of the library exports them.
if(NOT APPLE)
  target_link_options(segsim_shared PRIVATE
    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
include(${PROJECT_SOURCE_DIR}/cmake/Bundle.cmake)
segsim_bundle(segsim_static segsim_api "segsim_bridge_*;-L;segsim_mcu_*")
get_target_property(cjson PkgConfig::CJSON INTERFACE_LINK_LIBRARIES)
target_link_libraries(segsim_static INTERFACE ${cjson} m)

foreach(kind shared static)
  target_include_directories(segsim_${kind} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(segsim_${kind} PROPERTIES
    OUTPUT_NAME segsim
    EXPORT_NAME ${kind}
    ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_library(segsim::${kind} ALIAS segsim_${kind})
endforeach()

if(BUILD_SHARED_LIBS)
  add_library(segsim::segsim ALIAS segsim_shared)
else()
  add_library(segsim::segsim ALIAS segsim_static)
endif()

# The same with bridge.h and mcu.h, for the firmware that segsim builds or runs.
if(SEGSIM_PROGRAM)
  add_library(segsim_bridge SHARED)
  target_link_libraries(segsim_bridge PRIVATE segsim_api)
  target_include_directories(segsim_bridge INTERFACE ${PROJECT_SOURCE_DIR}/include)
  set_target_properties(segsim_bridge PROPERTIES
    OUTPUT_NAME segsim-bridge
    LIBRARY_OUTPUT_DIRECTORY ${SEGSIM_SUPPORT_DIR})
  add_dependencies(segsim_support segsim_bridge segsim_shared)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/include ${SEGSIM_SUPPORT_DIR}/include SYMBOLIC)
  install(TARGETS segsim_bridge DESTINATION ${SEGSIM_SUPPORT_DESTINATION})
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/include DESTINATION ${SEGSIM_SUPPORT_DESTINATION})
endif()
