segsim_layer(run SOURCES reads.c run.c setup.c USES segsim_board segsim_panels)
add_subdirectory(reports)
