cmake_minimum_required(VERSION 3.21)
project(segsim VERSION 0.1.0 LANGUAGES C
  DESCRIPTION "Cycle-accurate simulator of segment-LCD driver chips")

include(CMakeDependentOption)
option(SEGSIM_PROGRAM "Build the segsim program, not only the library" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(SEGSIM_WINDOW "Build the SDL2 window" ON SEGSIM_PROGRAM OFF)
cmake_dependent_option(SEGSIM_TESTS "Build the tests" OFF SEGSIM_PROGRAM OFF)
option(SEGSIM_WERROR "Treat warnings as errors" OFF)
option(SEGSIM_SANITIZE "Build with ASan and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
include(cmake/Layers.cmake)
include(cmake/Embed.cmake)

add_subdirectory(sim)
add_subdirectory(bus)
add_subdirectory(chips)
add_subdirectory(glass)
add_subdirectory(board)
add_subdirectory(traces)
if(SEGSIM_PROGRAM)
  add_subdirectory(cli)
endif()

if(SEGSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
