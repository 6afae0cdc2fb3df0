add_library(test_panels_support STATIC loading.c)
target_link_libraries(test_panels_support PUBLIC segsim_panels test_support)

segsim_tests(NAMES art command header json sources table USES test_panels_support)
segsim_tests(NAMES picture USES test_panels_support segsim_picture)
segsim_tests(NAMES learn USES test_panels_support segsim_learn)
if(RSVG_FOUND)
  segsim_tests(NAMES artwork USES test_panels_support segsim_picture)
endif()
