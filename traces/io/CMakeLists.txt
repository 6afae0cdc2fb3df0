pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET GLOBAL libcjson)

segsim_layer(io
  SOURCES
    error.c
    json.c
    json_parse.c
    suggest.c
    units.c
    utf8.c
  USES segsim_sim PkgConfig::CJSON)
