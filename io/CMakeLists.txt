pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET GLOBAL libcjson)

segsim_layer(io
  SOURCES
    csv.c
    encoding.c
    error.c
    escape.c
    input.c
    json.c
    json_parse.c
    output.c
    suggest.c
    temporary.c
    text.c
    units.c
    utf8.c
  USES segsim_sim PkgConfig::CJSON)
