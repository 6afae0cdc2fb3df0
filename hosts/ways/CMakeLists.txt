segsim_layer(ways SOURCES launch.c ways.c USES segsim_sketch)
target_link_libraries(segsim_sketch INTERFACE segsim_ways)
