#include "panels/picture/font.h"

#include <fontconfig/fontconfig.h>
#include <stdio.h>

static bool describe(const FcPattern *match, FontFile *font)
{
    FcChar8 *path = NULL;
    FcBool scalable = FcFalse;
    *font = (FontFile){.index = 0};
    FcPatternGetInteger(match, FC_INDEX, 0, &font->index);
    FcPatternGetBool(match, FC_SCALABLE, 0, &scalable);
    return scalable && FcPatternGetString(match, FC_FILE, 0, &path) == FcResultMatch &&
           snprintf(font->path, sizeof font->path, "%s", (const char *)path) <
               (int)sizeof font->path;
}

static bool find_in(FcConfig *config, const char *pattern, FontFile *font)
{
    FcPattern *wanted = FcNameParse((const FcChar8 *)pattern);
    if (!wanted) {
        return false;
    }
    FcPatternAddBool(wanted, FC_SCALABLE, FcTrue);
    FcConfigSubstitute(config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    FcResult result;
    FcPattern *match = FcFontMatch(config, wanted, &result);
    FcPatternDestroy(wanted);
    if (!match) {
        return false;
    }
    bool found = describe(match, font);
    FcPatternDestroy(match);
    return found;
}

/* A configuration of our own, since the default one is global and never freed. */
bool font_find(const char *pattern, FontFile *font)
{
    FcConfig *config = FcInitLoadConfigAndFonts();
    if (!config) {
        return false;
    }
    bool found = find_in(config, pattern, font);
    FcConfigDestroy(config);
    return found;
}
