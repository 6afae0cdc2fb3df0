segsim_layer(panels
  SOURCES
    art.c
    font.c
    layout.c
    panel_file.c
    wiring.c
    header/header.c
    json/parts.c
    json/reader.c
    json/wiring.c
    json/writer.c
    tables/cells.c
    tables/grid.c
    tables/headings.c
    tables/layout.c
    tables/marks.c
    tables/names.c
    tables/numbers.c
    tables/pins.c
    tables/table.c
  USES segsim_chips segsim_glass segsim_io)

segsim_embed(segsim_panels PANEL_FILES
  builtin/clock.json
  builtin/dm8ba10.json
  builtin/khm1207a.json
  builtin/meter.json
  builtin/pdc-6x1.json
  builtin/scale.json
  builtin/thermostat.json)

segsim_embed(segsim_panels HEADER_FUNCTIONS header/functions.txt)

if(SEGSIM_PROGRAM)
  add_subdirectory(learn)
  add_subdirectory(picture)
endif()
