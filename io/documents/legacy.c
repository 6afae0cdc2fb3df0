#include "io/documents/legacy.h"

#include "io/encoding.h"
#include "io/support.h"
#include "io/text.h"
#include "io/utf8.h"

#include <iconv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#ifdef SEGSIM_HAS_UCHARDET
#include <uchardet.h>
#endif

#define WESTERN "Windows-1252"
#define CONVINCING 0.5

enum { SAMPLE_BYTES = 4096, FIRST_KANA = 0x3041, LAST_KANA = 0x30FC };

/* Windows extends each of these, and what it saves is what we meet. */
static const struct {
    const char *name, *for_iconv, *for_uchardet;
    bool has_kana;
} EASTERN[] = {
    {"GBK", "GB18030", "GB18030", false},      {"Big5", "BIG5", "BIG5", false},
    {"Shift-JIS", "CP932", "SHIFT_JIS", true}, {"EUC-KR", "CP949", "UHC", false},
    {"EUC-JP", "EUC-JP", "EUC-JP", true},
};

/* A table may have only a word or two beyond ASCII, which is too little for statistics. These
 * characters are what such words are usually made of. */
static const char FAMILIAR[] =
    "°±℃℉Ω—、电電池量温溫湿濕度引脚腳管位段码碼表备備注註考地址信号號闹鬧钟鐘时時分秒间間年月日星期"
    "曜上下午前後公斤克千米去皮扣重归歸零稳穩定锁鎖充压壓流功率设設置显顯示液晶屏端子番模式自动動"
    "手风風加热熱冷暖房警报報蓝藍牙单單价價金额額计計低高开開关關点點小数數符一二三四五六배터리온도"
    "습핀";

/* NULL if the encoding is unknown, or the bytes are not in it. */
static char *convert(const char *encoding, char *bytes, size_t size)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return NULL;
    }
    size_t room = LONGEST_CHARACTER * size;
    char *text = calloc(room + 1, 1);
    char *end = text;
    if (text &&
        (iconv(converter, &bytes, &size, &end, &room) == SIZE_MAX ||
         iconv(converter, NULL, NULL, &end, &room) == SIZE_MAX || text + strlen(text) != end)) {
        free(text);
        text = NULL;
    }
    iconv_close(converter);
    return text;
}

/* A stray byte or two is left to text.h. */
static bool is_unicode(const char *bytes, size_t size)
{
    long balance = 0;
    bool broken = false;
    uint32_t ignored = 0;
    for (size_t at = 0, length = 0; at < size; at += length ? length : 1) {
        length = utf8_decode(bytes + at, &ignored);
        balance += length == 0 ? -1 : length > 2 ? 2 : (long)length - 1;
        broken |= length == 0;
    }
    return !broken || balance > 0 || encoding_detect(bytes, size).unit_size > 1 ||
           memchr(bytes, '\0', size);
}

/* The words that are not ASCII, over and over: the rest says nothing, and would drown them. */
static size_t take_sample(const char *bytes, char sample[SAMPLE_BYTES])
{
    size_t size = 0;
    for (const char *word = bytes; size + 1 < SAMPLE_BYTES; word = word[0] ? word + 1 : bytes) {
        size_t length = strcspn(word, ",;\t\r\n ");
        bool plain = true;
        for (size_t i = 0; i < length; i++) {
            plain &= (signed char)word[i] >= 0;
        }
        for (size_t i = 0; !plain && i <= length && size < SAMPLE_BYTES; i++) {
            sample[size++] = (char)(i < length ? word[i] : ' ');
        }
        word += length;
        if (!*word && size > 0) {
            break;
        }
    }
    for (size_t once = size; size + once <= SAMPLE_BYTES; size += once) {
        memcpy(sample + size, sample, once);
    }
    return size;
}

static void ask_uchardet(const char *bytes, CodePage *verdict)
{
    char sample[SAMPLE_BYTES];
    size_t size = take_sample(bytes, sample);
#ifdef SEGSIM_HAS_UCHARDET
    Error ignored;
    bool loaded = true;
#define LOAD(name)                                                                                 \
    __typeof__(uchardet_##name) *call_##name = NULL;                                               \
    loaded = loaded && (*(void **)&call_##name =                                                   \
                            support_load("libuchardet.so.0", "uchardet_" #name, "", "", &ignored))
    LOAD(new);
    LOAD(handle_data);
    LOAD(data_end);
    LOAD(get_charset);
    LOAD(delete);
    uchardet_t detector = loaded ? call_new() : NULL;
    if (detector) {
        verdict->unaided = false;
        call_handle_data(detector, sample, size);
        call_data_end(detector);
        snprintf(verdict->name, sizeof verdict->name, "%s", call_get_charset(detector));
        call_delete(detector);
    }
#else
    (void)size;
    (void)verdict;
#endif
}

/* From 0 to 1, or -1 if the bytes are not in that encoding. */
static double familiarity(size_t index, char *bytes, size_t size)
{
    char *text = convert(EASTERN[index].for_iconv, bytes, size);
    double known = text ? 0 : -1;
    double all = 0;
    for (const char *rest = text; rest && *rest;) {
        uint32_t code_point = utf8_next(&rest);
        char one[LONGEST_CHARACTER + 1] = "";
        if (utf8_encode(code_point, one) > 1) {
            all++;
            known +=
                utf8_narrow(code_point) != code_point || strstr(FAMILIAR, one) ||
                (EASTERN[index].has_kana && code_point >= FIRST_KANA && code_point <= LAST_KANA);
        }
    }
    /* Other encodings hardly ever come out as these by chance. */
    bool has_degrees = text && (strstr(text, "°C") || strstr(text, "℃"));
    free(text);
    return all > 0 ? fmax(known / all, has_degrees ? CONVINCING : 0) : known;
}

/* In Greek, Cyrillic and the like, whole words are beyond ASCII. */
static bool has_foreign_word(const char *bytes)
{
    for (size_t run = 0; *bytes; bytes++) {
        run = (signed char)*bytes < 0 ? run + 1 : 0;
        if (run == 3) {
            return true;
        }
    }
    return false;
}

static bool has_own_alphabet(const char *verdict)
{
    return text_is_among(verdict, "WINDOWS-1251 KOI8-R IBM855 IBM866 MAC-CYRILLIC ISO-8859-5 "
                                  "WINDOWS-1253 ISO-8859-7 WINDOWS-1255 ISO-8859-8 WINDOWS-1256 "
                                  "ISO-8859-6 TIS-620 ISO-8859-11");
}

/* The last resort, for pairs of bytes: where each encoding keeps its everyday characters. */
static size_t eastern_by_range(const char *bytes)
{
    enum { GBK, BIG5, SHIFT_JIS, EUC_KR, FIRST_OF_SET = 0xA1, LAST_HANGUL = 0xC8, FEW = 3 };
    size_t pairs = 0;
    bool low_lead = false;
    bool low_trail = false;
    bool past_hangul = false;
    for (const uint8_t *at = (const uint8_t *)bytes; *at && at[1]; at++) {
        if (*at > INT8_MAX) {
            pairs++;
            low_lead |= *at < FIRST_OF_SET;
            past_hangul |= *at > LAST_HANGUL;
            low_trail |= *++at < FIRST_OF_SET;
        }
    }
    bool spaced = false;
    for (const char *at = bytes; (at = strchr(at, ' ')); at++) {
        spaced |= at > bytes && (signed char)at[-1] < 0 && (signed char)at[1] < 0;
    }
    return low_lead                                ? SHIFT_JIS
           : low_trail                             ? BIG5
           : !past_hangul && spaced && pairs > FEW ? EUC_KR
                                                   : GBK;
}

/* Returns iconv's name for it, or NULL for the code page that text.h assumes. */
static const char *detect(char *bytes, size_t size, CodePage *guessed)
{
    const double least_lead = 0.001;
    CodePage verdict = {.unaided = true};
    ask_uchardet(bytes, &verdict);
    *guessed = verdict;
    size_t best = SIZE_MAX;
    double most = CONVINCING - least_lead / 2;
    for (size_t i = 0; i < LENGTH(EASTERN); i++) {
        double score = familiarity(i, bytes, size);
        if (score >= 0 && strcmp(verdict.name, EASTERN[i].for_uchardet) == 0) {
            score = (score > CONVINCING ? score : CONVINCING) + least_lead;
        }
        best = score > most ? i : best;
        most = score > most ? score : most;
    }
    bool foreign = has_foreign_word(bytes);
    if (best == SIZE_MAX && foreign && !has_own_alphabet(verdict.name)) {
        best = eastern_by_range(bytes);
    }
    if (best != SIZE_MAX) {
        snprintf(guessed->name, sizeof guessed->name, "%s", EASTERN[best].name);
        return EASTERN[best].for_iconv;
    }
    return foreign || strcmp(verdict.name, "WINDOWS-1250") == 0 ? guessed->name : NULL;
}

static char *convert_stated(const char *stated, char *bytes, size_t size)
{
    for (size_t i = 0; i < LENGTH(EASTERN); i++) {
        stated = strcasecmp(stated, EASTERN[i].name) == 0 ? EASTERN[i].for_iconv : stated;
    }
    return *stated && !strchr(stated, '/') ? convert(stated, bytes, size) : NULL;
}

static char *convert_declared(char *bytes, size_t size)
{
    CodePage declared = {0};
    return sscanf(bytes, "<?xml version=%*s encoding=%*1[\"']%31[^\"']", declared.name) == 1
               ? convert_stated(declared.name, bytes, size)
               : NULL;
}

char *legacy_read_all(Input *input, size_t limit, const char *stated, CodePage *guessed,
                      Error *error)
{
    *guessed = (CodePage){0};
    if (input_size(input) > limit) {
        return text_read_all(input, limit, error);
    }
    size_t size = (size_t)input_size(input);
    char *bytes = calloc(size + 1, 1);
    if (!bytes || !input_read_at(input, 0, bytes, size, &size, error)) {
        fail_at(error, input_name(input), 0, "cannot be read into memory");
        free(bytes);
        return NULL;
    }
    char *converted = NULL;
    if (stated) {
        converted = convert_stated(stated, bytes, size);
    } else if (!is_unicode(bytes, size) && !(converted = convert_declared(bytes, size))) {
        const char *encoding = detect(bytes, size, guessed);
        converted = encoding ? convert(encoding, bytes, size) : NULL;
        *guessed = converted ? *guessed : (CodePage){WESTERN, guessed->unaided};
    }
    free(bytes);
    if (!converted && stated) {
        fail_at(error, input_name(input), 0,
                "cannot be read as \"%.40s\"; `iconv -l` lists the encodings", stated);
        return NULL;
    }
    Input *decoded = converted
                         ? input_from_memory(input_name(input), converted, strlen(converted), error)
                         : input;
    char *text = decoded ? text_read_all(decoded, SIZE_MAX, error) : NULL;
    input_close(converted ? decoded : NULL);
    free(converted);
    return text;
}
