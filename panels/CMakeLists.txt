# librsvg is loaded when it is needed, so only its headers are used here.
pkg_check_modules(RSVG librsvg-2.0>=2.48)
if(RSVG_FOUND)
  segsim_layer(svg SOURCES artwork/svg.c USES segsim_glass segsim_io)
  target_include_directories(segsim_svg SYSTEM PRIVATE ${RSVG_INCLUDE_DIRS})
  if(SEGSIM_SANITIZE OR SEGSIM_FUZZ)
    target_compile_definitions(segsim_svg PRIVATE SEGSIM_CHECKS_LEAKS)
  endif()
else()
  segsim_layer(svg SOURCES artwork/no_svg.c USES segsim_glass segsim_io)
endif()

segsim_layer(panels
  SOURCES
    art.c
    font.c
    formats.c
    layout.c
    lettering.c
    panel_file.c
    wiring.c
    artwork/copy.c
    artwork/ids.c
    artwork/names.c
    artwork/reader.c
    artwork/references.c
    artwork/shapes.c
    header/header.c
    json/parts.c
    json/reader.c
    json/wiring.c
    json/writer.c
    tables/addresses.c
    tables/cells.c
    tables/choice.c
    tables/grid.c
    tables/headings.c
    tables/layout.c
    tables/marks.c
    tables/names.c
    tables/numbers.c
    tables/pins.c
    tables/ram.c
    tables/reader.c
    tables/slips.c
    tables/table.c
    tables/sources/aligned.c
    tables/sources/barred.c
    tables/sources/ods.c
    tables/sources/text.c
    tables/sources/workbook.c
    tables/sources/xlsx.c
  USES segsim_chips segsim_glass segsim_documents segsim_svg segsim_zip)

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
