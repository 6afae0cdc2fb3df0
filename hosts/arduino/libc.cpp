/* Weak, since a sketch for another board may bring its own. */

#include <Arduino.h>
#include <algorithm>

__attribute__((weak)) char *strupr(char *text)
{
    std::transform(text, text + strlen(text), text, toUpperCase);
    return text;
}

__attribute__((weak)) char *strlwr(char *text)
{
    std::transform(text, text + strlen(text), text, toLowerCase);
    return text;
}

__attribute__((weak)) char *strrev(char *text)
{
    std::reverse(text, text + strlen(text));
    return text;
}

#ifdef SEGSIM_SUPPLIES_STRLCPY
__attribute__((weak)) size_t strlcpy(char *target, const char *source, size_t size)
{
    return static_cast<size_t>(snprintf(target, size, "%s", source));
}

__attribute__((weak)) size_t strlcat(char *target, const char *source, size_t size)
{
    size_t used = strnlen(target, size);
    return used + strlcpy(target + used, source, size - used);
}
#endif
