segsim_layer(chips
  SOURCES
    checks.c
    chip.c
    commands.c
    models.c
    observe.c
    power.c
    ram.c
    scan.c
    time_base.c
    models/aip16c22.c
    models/aip16c23.c
    models/aip16c2x.c
    models/aip31729.c
    models/fzh1691.c
    models/vk0256c.c
  USES segsim_bus)
