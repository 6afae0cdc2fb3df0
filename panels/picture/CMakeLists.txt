pkg_check_modules(PICTURE REQUIRED IMPORTED_TARGET GLOBAL libpng freetype2 fontconfig)

segsim_layer(picture
  SOURCES
    artwork.c
    digits.c
    font.c
    mask.c
    pen.c
    pen_text.c
    picture.c
    png_file.c
    shapes.c
  USES segsim_svg PkgConfig::PICTURE)
if(SEGSIM_SANITIZE)
  # Its loops visit every pixel.
  target_compile_options(segsim_picture PRIVATE $<$<CONFIG:Debug>:-O1>)
endif()
