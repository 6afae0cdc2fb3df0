add_library(test_panels_support STATIC loading.c)
target_link_libraries(test_panels_support PUBLIC segsim_panels test_support)

segsim_tests(NAMES art command header json sources table workbook IN_PROCESS
  USES test_panels_support)
segsim_tests(NAMES picture IN_PROCESS USES test_panels_support segsim_picture)
segsim_tests(NAMES learn IN_PROCESS USES test_panels_support segsim_learn)
if(RSVG_FOUND)
  segsim_tests(NAMES artwork IN_PROCESS USES test_panels_support segsim_picture)
endif()

segsim_tests(NAMES learn_command)
add_dependencies(test_panels_learn_command segsim segsim_shared)
list(JOIN SEGSIM_SANITIZER_FLAGS " " sanitizers)
target_compile_definitions(test_panels_learn_command PRIVATE
  C_COMPILER="${CMAKE_C_COMPILER} ${sanitizers}")
