#pragma once

#include <ctype.h>
#include <stdbool.h>

#define CHARACTER_FUNCTION(type, name, standard)                                                   \
    static inline type name(int character)                                                         \
    {                                                                                              \
        return standard((unsigned char)character);                                                 \
    }

CHARACTER_FUNCTION(bool, isAlpha, isalpha)
CHARACTER_FUNCTION(bool, isAlphaNumeric, isalnum)
CHARACTER_FUNCTION(bool, isAscii, isascii)
CHARACTER_FUNCTION(bool, isControl, iscntrl)
CHARACTER_FUNCTION(bool, isDigit, isdigit)
CHARACTER_FUNCTION(bool, isGraph, isgraph)
CHARACTER_FUNCTION(bool, isHexadecimalDigit, isxdigit)
CHARACTER_FUNCTION(bool, isLowerCase, islower)
CHARACTER_FUNCTION(bool, isPrintable, isprint)
CHARACTER_FUNCTION(bool, isPunct, ispunct)
CHARACTER_FUNCTION(bool, isSpace, isspace)
CHARACTER_FUNCTION(bool, isUpperCase, isupper)
CHARACTER_FUNCTION(bool, isWhitespace, isblank)
CHARACTER_FUNCTION(int, toAscii, toascii)
CHARACTER_FUNCTION(int, toLowerCase, tolower)
CHARACTER_FUNCTION(int, toUpperCase, toupper)

#undef CHARACTER_FUNCTION
