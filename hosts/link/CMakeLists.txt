segsim_layer(client SOURCES client.c ring.c socket.c USES segsim_sim)
segsim_layer(service SOURCES lines.c queries.c service.c tell.c twin.c USES segsim_run)
target_include_directories(segsim_service PRIVATE ${PROJECT_SOURCE_DIR}/include)

if(SEGSIM_PROGRAM)
  segsim_layer(server
    SOURCES console.c firmware.c keeper.c listener.c server.c
    USES segsim_client segsim_service)
  target_compile_definitions(segsim_server PRIVATE _GNU_SOURCE)
endif()
