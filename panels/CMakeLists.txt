segsim_layer(panels
  SOURCES
    art.c
    json_parts.c
    json_reader.c
    json_wiring.c
    json_writer.c
    panel_file.c
    table.c
    table_cells.c
    table_grid.c
    table_headings.c
    table_layout.c
    table_marks.c
    table_names.c
    table_numbers.c
    table_pins.c
    wiring.c
  USES segsim_chips segsim_glass segsim_io)

segsim_embed(segsim_panels PANEL_FILES
  builtin/clock.json
  builtin/dm8ba10.json
  builtin/meter.json
  builtin/scale.json
  builtin/thermostat.json)
