#pragma once

/* The host has one address space, so flash is ordinary memory. */

#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)

typedef char prog_char;
typedef unsigned char prog_uchar;
typedef uint8_t prog_uint8_t;
typedef uint16_t prog_uint16_t;
typedef uint32_t prog_uint32_t;

#define PGM_READER(type, name)                                                                     \
    static inline type name(const void *address)                                                   \
    {                                                                                              \
        type value;                                                                                \
        memcpy(&value, address, sizeof value);                                                     \
        return value;                                                                              \
    }

PGM_READER(uint8_t, pgm_load_byte)
PGM_READER(uint16_t, pgm_load_word)
PGM_READER(uint32_t, pgm_load_dword)
PGM_READER(float, pgm_load_float)
PGM_READER(uintptr_t, pgm_load_pointer)

#ifdef __cplusplus
/* An AVR's pointers are words, so sketches read tables of them with pgm_read_word(). */
extern "C++" {
template <class Target> uintptr_t pgm_load_word(Target *const *address)
{
    return pgm_load_pointer(address);
}

template <class Target> uintptr_t pgm_load_dword(Target *const *address)
{
    return pgm_load_pointer(address);
}
}
#endif

/* Macros, since libraries look for them with #ifndef. */
#define pgm_read_byte(address) pgm_load_byte((const void *)(address))
#define pgm_read_word(address) pgm_load_word(address)
#define pgm_read_dword(address) pgm_load_dword(address)
#define pgm_read_float(address) pgm_load_float(address)
#define pgm_read_ptr(address) ((void *)pgm_load_pointer(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_byte_far pgm_read_byte
#define pgm_read_word_far pgm_read_word
#define pgm_read_dword_far pgm_read_dword
#define pgm_read_float_far pgm_read_float
#define pgm_read_ptr_far pgm_read_ptr

#define memchr_P memchr
#define memcmp_P memcmp
#define memcpy_P memcpy
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strchr_P strchr
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlcat_P strlcat
#define strlcpy_P strlcpy
#define strlen_P strlen
#define strncasecmp_P strncasecmp
#define strncat_P strncat
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strnlen_P strnlen
#define strrchr_P strrchr
#define strstr_P strstr
#define printf_P printf
#define sprintf_P sprintf
#define snprintf_P snprintf
#define vsnprintf_P vsnprintf
#define vsprintf_P vsprintf
#define sscanf_P sscanf
#define puts_P puts
