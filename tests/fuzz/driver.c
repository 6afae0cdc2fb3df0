/* Stands in for libFuzzer: runs a folder of seeds, and the same mutations of them every time. */

#include "fuzz.h"
#include "sim/random.h"

#include <glob.h>
#include <limits.h>
#include <string.h>

enum { MUTANTS = 600, MOST_EDITS = 4, LONGEST_RUN = 16, LARGEST_INPUT = 1 << 20 };

typedef enum { EDIT_FLIP, EDIT_BORROW, EDIT_DELETE, EDIT_REPEAT, EDIT_CUT, EDIT_COUNT } Edit;

typedef struct {
    uint8_t bytes[LARGEST_INPUT + MOST_EDITS * LONGEST_RUN];
    size_t size;
} Case;

static void load(const char *path, Case *input)
{
    FILE *file = fopen(path, "rb");
    REQUIRE(file);
    input->size = fread(input->bytes, 1, LARGEST_INPUT, file);
    fclose(file);
}

static void edit(Case *input, uint64_t *random)
{
    size_t at = random_below(random, (unsigned)input->size);
    size_t left = input->size - at;
    size_t run = 1 + random_below(random, left < LONGEST_RUN ? (unsigned)left : LONGEST_RUN);
    uint8_t *bytes = input->bytes + at;
    switch ((Edit)random_below(random, EDIT_COUNT)) {
    case EDIT_FLIP:
        *bytes ^= (uint8_t)(1U << random_below(random, CHAR_BIT));
        break;
    case EDIT_BORROW:
        *bytes = input->bytes[random_below(random, (unsigned)input->size)];
        break;
    case EDIT_DELETE:
        memmove(bytes, bytes + run, left - run);
        input->size -= run;
        break;
    case EDIT_REPEAT:
        memmove(bytes + run, bytes, left);
        input->size += run;
        break;
    default:
        input->size = at;
    }
}

/* The input is saved first, so that a crash leaves it behind, and is passed in a block of its
 * exact size, so that reading past it is caught. */
static void run(const Case *input, const char *saved_path)
{
    FILE *saved = fopen(saved_path, "wb");
    uint8_t *copy = malloc(input->size ? input->size : 1);
    REQUIRE(saved && copy);
    fwrite(input->bytes, 1, input->size, saved);
    fclose(saved);
    LLVMFuzzerTestOneInput(memcpy(copy, input->bytes, input->size), input->size);
    free(copy);
    remove(saved_path);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: %s SEED_FOLDER\n", argv[0]);
        return EXIT_FAILURE;
    }
    char path[PATH_MAX];
    glob_t seeds;
    snprintf(path, sizeof path, "%s/*", argv[1]);
    REQUIRE(glob(path, 0, NULL, &seeds) == 0);
    snprintf(path, sizeof path, "%s.crash", argv[0]);
    fprintf(stderr, "An input that fails is left in %s\n", path);

    static Case input;
    uint64_t random = 1;
    for (size_t i = 0; i < seeds.gl_pathc + MUTANTS; i++) {
        load(seeds.gl_pathv[i % seeds.gl_pathc], &input);
        unsigned edits = i < seeds.gl_pathc ? 0 : 1 + random_below(&random, MOST_EDITS);
        for (; edits > 0 && input.size > 0; edits--) {
            edit(&input, &random);
        }
        run(&input, path);
    }
    globfree(&seeds);
    return EXIT_SUCCESS;
}
