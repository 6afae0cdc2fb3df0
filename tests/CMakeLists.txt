pkg_check_modules(CHECK REQUIRED IMPORTED_TARGET check)

add_library(test_support STATIC support/main.c support/shell.c)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC PkgConfig::CHECK m)
target_compile_definitions(test_support PUBLIC
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" BUILD_DIR="${PROJECT_BINARY_DIR}")

add_library(test_rig STATIC support/rig.c)
target_link_libraries(test_rig PUBLIC segsim_board test_support)

add_library(test_report STATIC support/report.c)
target_link_libraries(test_report PUBLIC PkgConfig::CJSON test_support)
add_dependencies(test_report segsim)

# segsim_tests(NAMES name... USES target...) makes a CTest test of each test_NAME.c in this folder.
# IN_PROCESS is for cases that share no state: a fork and a leak check cost more than most of them.
function(segsim_tests)
  cmake_parse_arguments(TESTS "IN_PROCESS" "" "NAMES;USES" ${ARGN})
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR}/tests ${CMAKE_CURRENT_SOURCE_DIR})
  string(REPLACE "/" "_" prefix ${folder})
  foreach(name ${TESTS_NAMES})
    add_executable(test_${prefix}_${name} test_${name}.c)
    target_link_libraries(test_${prefix}_${name} PRIVATE ${TESTS_USES} test_support)
    add_test(NAME ${folder}/${name} COMMAND test_${prefix}_${name})
    if(TESTS_IN_PROCESS)
      set_tests_properties(${folder}/${name} PROPERTIES ENVIRONMENT CK_FORK=no)
    endif()
  endforeach()
endfunction()

foreach(folder sim bus chips glass board io panels run traces hosts render conform cli install released)
  add_subdirectory(${folder})
endforeach()
