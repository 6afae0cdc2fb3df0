segsim_layer(cli
  SOURCES
    arguments.c
    chips.c
    conform.c
    conform_options.c
    convert.c
    decode.c
    options.c
    panels.c
    progress.c
    replay.c
    reporter.c
    rules.c
    run.c
    run_options.c
    view.c
    view_loader.c
    view_stream.c
  USES segsim_conform segsim_sketch segsim_replay segsim_picture segsim_waves segsim_window)
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/traces/examples/*.json)
segsim_embed(segsim_cli EXAMPLES ${examples})

add_executable(segsim main.c)
target_link_libraries(segsim PRIVATE segsim_cli)
target_compile_definitions(segsim PRIVATE SEGSIM_VERSION="${PROJECT_VERSION}")
set_target_properties(segsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
segsim_warnings(segsim)
add_dependencies(segsim segsim_support)
