#include "cli/picture.h"

__attribute__((visibility("default")))
const PictureModule SEGSIM_PICTURE = {png_save_glass, gif_save};
