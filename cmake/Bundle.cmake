# Appends to `archives` every layer that TARGET uses, each before the layers that it uses in turn.
function(segsim_collect_layers target)
  get_target_property(used ${target} LINK_LIBRARIES)
  list(FILTER used INCLUDE REGEX "^segsim_")
  foreach(layer ${used})
    list(REMOVE_ITEM archives ${layer})
    list(APPEND archives ${layer})
    segsim_collect_layers(${layer})
  endforeach()
  set(archives ${archives} PARENT_SCOPE)
endfunction()

# segsim_bundle(NAME OBJECTS PRIVATE_NAMES) makes a static library of one object: those of the
# object library, linked with the layers they need. Hidden symbols, and those that match the
# pattern, become local, so that no inner name of ours can clash with one in the user's firmware.
function(segsim_bundle name objects private_names)
  set(archives "")
  segsim_collect_layers(${objects})
  list(TRANSFORM archives REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE files)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
  list(FILTER flags INCLUDE REGEX "^(-m|--target)")
  set(bundle ${CMAKE_CURRENT_BINARY_DIR}/${name}${CMAKE_C_OUTPUT_EXTENSION})
  # Apple's linker hides the symbols by itself.
  if(NOT APPLE)
    set(hide COMMAND ${CMAKE_OBJCOPY} --localize-hidden -w -L ${private_names} ${bundle})
  endif()
  add_custom_command(OUTPUT ${bundle}
    COMMAND ${CMAKE_C_COMPILER} ${flags} -r -nostdlib -o ${bundle} $<TARGET_OBJECTS:${objects}> ${files}
    ${hide}
    DEPENDS ${objects} $<TARGET_OBJECTS:${objects}> ${archives}
    COMMAND_EXPAND_LISTS VERBATIM)
  add_library(${name} STATIC ${bundle})
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
endfunction()
