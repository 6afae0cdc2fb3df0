segsim_layer(cli
  SOURCES
    arguments.c
    chips.c
    conform.c
    conform_options.c
    convert.c
    decode.c
    learn.c
    options.c
    panels.c
    playing.c
    readings.c
    replay.c
    reporter.c
    rules.c
    run.c
    run_options.c
    view.c
    view/firmware.c
    view/knobs.c
    view/loader.c
    view/stream.c
  USES segsim_conform segsim_learn segsim_ways segsim_replay segsim_waves)
target_include_directories(segsim_cli PUBLIC ${PROJECT_BINARY_DIR}/layers/render)
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/traces/examples/*.json)
segsim_embed(segsim_cli EXAMPLES ${examples})

segsim_module(picture SOURCES picture_module.c USES segsim_gif)
target_include_directories(segsim_picture_module PRIVATE ${PROJECT_BINARY_DIR}/layers/cli)

function(segsim_program name window)
  add_executable(${name} main.c)
  target_link_libraries(${name} PRIVATE segsim_cli ${window})
  target_compile_definitions(${name} PRIVATE SEGSIM_VERSION="${PROJECT_VERSION}")
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  segsim_warnings(${name})
  install(TARGETS ${name})
endfunction()

add_library(segsim_handover OBJECT view/handover.c)
target_link_libraries(segsim_handover PRIVATE segsim_cli)
segsim_warnings(segsim_handover)

segsim_program(segsim segsim_handover)
add_dependencies(segsim segsim_support)
if(TARGET segsim_window)
  segsim_program(segsim-view segsim_window)
  add_dependencies(segsim segsim-view)
  install(FILES view/segsim-view.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES view/segsim.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()
