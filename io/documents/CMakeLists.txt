segsim_layer(documents SOURCES legacy.c xml.c USES segsim_io)

# Both are loaded when they are needed, so only their headers are used here.
foreach(library expat uchardet)
  string(TOUPPER ${library} name)
  pkg_check_modules(${name} ${library})
  if(${name}_FOUND)
    target_compile_definitions(segsim_documents PRIVATE SEGSIM_HAS_${name})
    target_include_directories(segsim_documents SYSTEM PRIVATE ${${name}_INCLUDE_DIRS})
  endif()
endforeach()
