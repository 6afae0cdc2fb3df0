segsim_layer(sim SOURCES clock.c events.c findings.c phrase.c pins.c rules.c sim.c time.c USES m)
