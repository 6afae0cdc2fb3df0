segsim_layer(bus
  SOURCES
    bus.c
    four_wire.c
    host.c
    host_four_wire.c
    host_two_wire.c
    no_answer.c
    output.c
    protocol.c
    spike.c
    timing.c
    transfer.c
    two_wire.c
  USES segsim_sim)
