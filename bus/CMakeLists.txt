segsim_layer(bus
  SOURCES
    bus.c
    checks/no_answer.c
    checks/spike.c
    four_wire.c
    host/four_wire.c
    host/host.c
    host/two_wire.c
    output.c
    protocol.c
    timing.c
    transfer.c
    two_wire.c
  USES segsim_sim)
