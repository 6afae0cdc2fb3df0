segsim_layer(run SOURCES film.c glance.c readings.c reads.c run.c setup.c unreadable.c USES segsim_board segsim_panels)
add_subdirectory(reports)
