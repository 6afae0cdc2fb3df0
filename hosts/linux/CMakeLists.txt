# It is loaded into programs that know nothing of it, so it has no sanitizers and links no layer.
add_library(segsim_i2c_dev MODULE
  adapter.c device.c interpose.c names.c opening.c smbus.c
  ../link/client.c ../link/ring.c ../link/socket.c)
target_include_directories(segsim_i2c_dev PRIVATE
  $<TARGET_PROPERTY:segsim_client,INTERFACE_INCLUDE_DIRECTORIES> ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(segsim_i2c_dev PRIVATE _GNU_SOURCE)
target_compile_options(segsim_i2c_dev PRIVATE -fno-sanitize=all)
target_link_options(segsim_i2c_dev PRIVATE -fno-sanitize=all)
target_link_libraries(segsim_i2c_dev PRIVATE ${CMAKE_DL_LIBS} pthread)
# These would rename the very functions that it defines.
set_source_files_properties(interpose.c names.c opening.c PROPERTIES
  COMPILE_OPTIONS "-U_FILE_OFFSET_BITS;-U_TIME_BITS;-U_FORTIFY_SOURCE")
set_target_properties(segsim_i2c_dev PROPERTIES
  OUTPUT_NAME segsim-i2c-dev
  LIBRARY_OUTPUT_DIRECTORY ${SEGSIM_SUPPORT_DIR})
segsim_warnings(segsim_i2c_dev)
add_dependencies(segsim_support segsim_i2c_dev)
install(TARGETS segsim_i2c_dev DESTINATION ${SEGSIM_SUPPORT_DESTINATION})
