segsim_layer(ways SOURCES launch.c ways.c USES segsim_sdk segsim_sketch)
target_compile_definitions(segsim_ways PRIVATE IS_SANITIZED=$<BOOL:${SEGSIM_SANITIZE}>)
