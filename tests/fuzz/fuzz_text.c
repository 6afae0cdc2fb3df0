/* Text decoding and CSV splitting. */

#include "fuzz.h"
#include "io/csv.h"
#include "io/text.h"
#include "io/utf8.h"

#include <string.h>

static void require_clean_utf8(const char *text)
{
    while (*text) {
        uint32_t code_point = 0;
        size_t length = utf8_decode(text, &code_point);
        REQUIRE(length > 0 && code_point != '\r');
        text += length;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Error error;
    Input *input = input_from_memory("fuzz", data, size, &error);
    char *text = text_read_all(input, size, &error);
    require_clean_utf8(text ? text : "");
    free(text);

    CsvReader *reader = csv_open(input, &error);
    for (CsvRow row; csv_next_row(reader, &row, &error) && row.count > 0;) {
        REQUIRE(row.cells[row.count - 1][0] != '\0');
        for (size_t i = 0; i < row.count; i++) {
            require_clean_utf8(csv_decimal(row.cells[i]));
        }
    }
    csv_close(reader);
    input_close(input);
    return 0;
}
