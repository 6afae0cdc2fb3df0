add_subdirectory(link)
add_subdirectory(library)
if(NOT SEGSIM_PROGRAM)
  return()
endif()

# What `segsim run` starts, preloads or builds with. live/support.c finds these files.
set(SEGSIM_SUPPORT_DIR ${PROJECT_BINARY_DIR}/support)
set(SEGSIM_SUPPORT_DESTINATION ${CMAKE_INSTALL_LIBDIR}/segsim)
file(MAKE_DIRECTORY ${SEGSIM_SUPPORT_DIR})
add_custom_target(segsim_support)

add_subdirectory(live)
add_subdirectory(sketch)

if(CMAKE_CXX_COMPILER_LOADED)
  add_subdirectory(arduino)
else()
  message(STATUS "No C++ compiler: leaving out `segsim run --sketch`")
endif()
