# libsegsim, as segsim_shared and segsim_static. segsim::segsim follows BUILD_SHARED_LIBS.
foreach(kind SHARED STATIC)
  string(TOLOWER segsim_${kind} target)
  add_library(${target} ${kind} bridge.c drive.c handle.c look.c)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${target} PRIVATE segsim_client segsim_service m)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME segsim
    ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  segsim_warnings(${target})
endforeach()
set_target_properties(segsim_shared PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

if(BUILD_SHARED_LIBS)
  add_library(segsim::segsim ALIAS segsim_shared)
else()
  add_library(segsim::segsim ALIAS segsim_static)
endif()
