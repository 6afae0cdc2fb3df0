add_library(test_panels_support STATIC loading.c)
target_link_libraries(test_panels_support PUBLIC segsim_panels test_support)

segsim_tests(NAMES art command header json sources table USES test_panels_support)
segsim_tests(NAMES picture USES test_panels_support segsim_picture)
segsim_tests(NAMES learn USES test_panels_support segsim_learn)
if(RSVG_FOUND)
  segsim_tests(NAMES artwork USES test_panels_support segsim_picture)
endif()

# A fork and a search for leaks cost more than most of these cases, so one search covers them all.
set_tests_properties(panels/art panels/command panels/header panels/json panels/learn
  panels/sources panels/table PROPERTIES ENVIRONMENT CK_FORK=no)

segsim_tests(NAMES learn_command)
add_dependencies(test_panels_learn_command segsim segsim_shared)
list(JOIN SEGSIM_SANITIZER_FLAGS " " sanitizers)
target_compile_definitions(test_panels_learn_command PRIVATE
  C_COMPILER="${CMAKE_C_COMPILER} ${sanitizers}")
