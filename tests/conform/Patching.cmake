# driver_variant(NAME CHIP [FILE OLD NEW]...) builds variants/CHIP-NAME: the chip's reference driver,
# with the text OLD replaced by NEW in a copy of FILE. OLD must be there exactly once.
# The edits are read through ARGVn, as a list would split C at its semicolons.
macro(build_variant name chip first_edit)
  set(drivers ${PROJECT_SOURCE_DIR}/conform/drivers)
  set(variant ${chip}-${name})
  set(files "")
  math(EXPR last_edit "${count} - 3")
  foreach(at_file RANGE ${first_edit} ${last_edit} 3)
    math(EXPR at_old "${at_file} + 1")
    math(EXPR at_new "${at_file} + 2")
    set(file ${ARGV${at_file}})
    if(NOT file IN_LIST files)
      list(APPEND files ${file})
      file(READ ${drivers}/${file} text_${file})
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${drivers}/${file})
    endif()
    string(FIND "${text_${file}}" "${ARGV${at_old}}" first)
    string(FIND "${text_${file}}" "${ARGV${at_old}}" last REVERSE)
    if(first EQUAL -1 OR NOT first EQUAL last)
      message(SEND_ERROR "${variant}: ${file} does not hold this exactly once: ${ARGV${at_old}}")
    endif()
    string(REPLACE "${ARGV${at_old}}" "${ARGV${at_new}}" text_${file} "${text_${file}}")
  endforeach()

  add_executable(${variant})
  foreach(file ${files})
    set(copy ${CMAKE_CURRENT_BINARY_DIR}/patched/${variant}/${file})
    set(text "${text_${file}}")
    file(CONFIGURE OUTPUT ${copy} CONTENT "@text@" @ONLY)
    target_sources(${variant} PRIVATE ${copy})
  endforeach()
  # The copies come first, so the linker has no use for the originals in these archives.
  target_link_libraries(${variant} PRIVATE reference_${chip}_parts)
  set_target_properties(${variant} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/variants
    EXPORT_COMPILE_COMMANDS OFF)
  add_dependencies(conform_variants ${variant})
endmacro()

function(driver_variant name chip)
  set(count ${ARGC})
  build_variant(${name} ${chip} 2)
endfunction()

# seeded_bug(NAME CHECK SAYS [FILE OLD NEW]...) tests that CHECK catches the variant of ${chip}'s
# driver, with a report that holds the text SAYS.
function(seeded_bug name check says)
  set(count ${ARGC})
  build_variant(${name} ${chip} 3)
  add_test(NAME seeded/${variant}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/catch-bug $<TARGET_FILE:segsim>
            $<TARGET_FILE:reference_${chip}> $<TARGET_FILE:${variant}> ${check} ${says})
  set_tests_properties(seeded/${variant} PROPERTIES LABELS seeded-bugs)
endfunction()

add_custom_target(conform_variants)
