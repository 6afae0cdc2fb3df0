segsim_layer(window SOURCES no_window.c USES segsim_run)
