set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
add_compile_definitions(_XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)

if(SEGSIM_SANITIZE)
  set(SEGSIM_SANITIZER_FLAGS -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_options(${SEGSIM_SANITIZER_FLAGS} -fno-omit-frame-pointer)
  add_link_options(${SEGSIM_SANITIZER_FLAGS})
  if(CMAKE_C_COMPILER_ID STREQUAL GNU AND NOT APPLE)
    # The tests start thousands of programs, and these halve what each start costs.
    add_link_options("$<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-no-pie;-static-libubsan>")
  endif()
endif()

if(SEGSIM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()

function(segsim_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
    $<$<BOOL:${SEGSIM_WERROR}>:-Werror>)
endfunction()

# segsim_module(NAME SOURCES file... USES target...) makes the support file libsegsim-NAME.so, for
# support_load(). It holds its own copy of the layers that it uses.
function(segsim_module name)
  cmake_parse_arguments(MODULE "" "" "SOURCES;USES" ${ARGN})
  add_library(segsim_${name}_module MODULE ${MODULE_SOURCES})
  target_link_libraries(segsim_${name}_module PRIVATE ${MODULE_USES})
  set_target_properties(segsim_${name}_module PROPERTIES
    OUTPUT_NAME segsim-${name}
    LIBRARY_OUTPUT_DIRECTORY ${SEGSIM_SUPPORT_DIR})
  segsim_warnings(segsim_${name}_module)
  add_dependencies(segsim_support segsim_${name}_module)
  install(TARGETS segsim_${name}_module DESTINATION ${SEGSIM_SUPPORT_DESTINATION})
endfunction()

# segsim_layer(NAME SOURCES file... USES target...) makes the static library segsim_NAME.
# Headers are included as "folder/file.h" through a link that only the layer's users can see,
# so reaching into a layer that is not listed under USES fails to compile.
function(segsim_layer name)
  cmake_parse_arguments(LAYER "" "" "SOURCES;USES" ${ARGN})
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  string(REGEX REPLACE "/.*" "" folder ${folder})
  set(view ${PROJECT_BINARY_DIR}/layers/${folder})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${view}/${folder} SYMBOLIC)

  add_library(segsim_${name} STATIC ${LAYER_SOURCES})
  target_include_directories(segsim_${name} PUBLIC ${view})
  target_link_libraries(segsim_${name} PUBLIC ${LAYER_USES})
  segsim_warnings(segsim_${name})
  if(SEGSIM_SANITIZE AND folder MATCHES "^(sim|bus|chips|glass|board)$")
    # The tests spend most of their time in the core.
    target_compile_options(segsim_${name} PRIVATE $<$<CONFIG:Debug>:-O1>)
  endif()
endfunction()
