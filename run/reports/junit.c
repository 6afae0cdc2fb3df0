#include "run/reports/junit.h"

#include "io/escape.h"
#include "io/output.h"
#include "io/path.h"
#include "run/reports/text_report.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct Junit {
    const char *path;
    const char *suite;
    Output *output;
    FILE *cases; /* held back, because the counts come first */
    char *text;
    size_t size;
    unsigned counts[JUNIT_SKIPPED + 1];
};

Junit *junit_open(const char *path, const char *suite, Error *error)
{
    Junit *junit = calloc(1, sizeof *junit);
    if (junit) {
        *junit = (Junit){.path = path, .suite = suite};
        junit->cases = open_memstream(&junit->text, &junit->size);
    }
    if (!junit || !junit->cases) {
        free(junit);
        fail_at(error, path, 0, "out of memory");
        return NULL;
    }
    junit->output = output_open(path, error);
    if (!junit->output) {
        junit_discard(junit);
        return NULL;
    }
    return junit;
}

static void write_attribute(FILE *stream, const char *name, const char *value)
{
    fprintf(stream, " %s=\"", name);
    write_xml_text(stream, value);
    fputc('"', stream);
}

void junit_add(Junit *junit, const char *name, JunitResult result, const char *message,
               const char *detail)
{
    static const char *const elements[] = {[JUNIT_PASSED] = "system-out",
                                           [JUNIT_FAILED] = "failure",
                                           [JUNIT_ERROR] = "error",
                                           [JUNIT_SKIPPED] = "skipped"};
    FILE *stream = junit->cases;
    junit->counts[result]++;
    fputs("    <testcase", stream);
    write_attribute(stream, "classname", junit->suite);
    write_attribute(stream, "name", name);
    if (result == JUNIT_PASSED && !*detail) {
        fputs("/>\n", stream);
        return;
    }
    fprintf(stream, ">\n      <%s", elements[result]);
    if (result != JUNIT_PASSED) {
        write_attribute(stream, "message", message);
    }
    fputc('>', stream);
    write_xml_text(stream, detail);
    fprintf(stream, "</%s>\n    </testcase>\n", elements[result]);
}

void junit_add_run(Junit *junit, const Run *run)
{
    const Findings *findings = &run->ended.sim.findings;
    Error message = {""};
    char *detail = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&detail, &size);
    for (const Finding *finding = findings->items; finding < findings->items + findings->count;
         finding++) {
        if (!message.text[0] && policy_fails(&run->policy, finding)) {
            fail(&message, "%s: %s", rule_info(finding->rule)->name, finding->message);
        }
        if (stream) {
            text_report_finding(run, finding, stream);
        }
    }
    if (stream) {
        fclose(stream);
    }
    JunitResult result = !run_passed(run) ? JUNIT_FAILED
                         : run->cut_short ? JUNIT_ERROR
                                          : JUNIT_PASSED;
    if (run->cut_short) {
        fail(&message, "the run was cut short: %s%s%s", run->cut_short, message.text[0] ? "; " : "",
             message.text);
    }
    junit_add(junit, run->name, result, message.text, detail ? detail : "");
    free(detail);
}

static void write_counts(const Junit *junit, FILE *stream)
{
    const unsigned *counts = junit->counts;
    write_attribute(stream, "name", junit->suite);
    fprintf(stream, " tests=\"%u\" failures=\"%u\" errors=\"%u\" skipped=\"%u\">\n",
            counts[JUNIT_PASSED] + counts[JUNIT_FAILED] + counts[JUNIT_ERROR] +
                counts[JUNIT_SKIPPED],
            counts[JUNIT_FAILED], counts[JUNIT_ERROR], counts[JUNIT_SKIPPED]);
}

/* An input that could not be read may name other files, which the guard has then never seen. */
static bool may_be_an_input(const Junit *junit)
{
    char head[128] = "";
    struct stat status;
    if (!junit->counts[JUNIT_ERROR] || path_has_suffix(junit->path, ".xml") ||
        stat(junit->path, &status) != 0 || !S_ISREG(status.st_mode) ||
        strncmp(junit->path, "/dev/", strlen("/dev/")) == 0) {
        return false;
    }
    FILE *old = fopen(junit->path, "r");
    size_t size = old ? fread(head, 1, sizeof head - 1, old) : 0;
    if (old) {
        fclose(old);
    }
    return size > 0 && !strstr(head, "<testsuite");
}

bool junit_finish(Junit *junit, Error *error)
{
    if (guard_permits(junit->path, error) && may_be_an_input(junit)) {
        fail_at(error, junit->path, 0,
                "is no JUnit report and would overwrite what may be an input, so it is left alone");
        junit_discard(junit);
        return false;
    }
    bool written = fflush(junit->cases) == 0 && !ferror(junit->cases);
    if (written) {
        FILE *stream = output_stream(junit->output);
        fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites", stream);
        write_counts(junit, stream);
        fputs("  <testsuite", stream);
        write_counts(junit, stream);
        fwrite(junit->text, 1, junit->size, stream);
        fputs("  </testsuite>\n</testsuites>\n", stream);
        written = output_commit(junit->output, error);
        junit->output = NULL;
    } else {
        fail_at(error, junit->path, 0, "out of memory");
    }
    junit_discard(junit);
    return written;
}

void junit_discard(Junit *junit)
{
    if (junit->output) {
        output_discard(junit->output);
    }
    fclose(junit->cases);
    free(junit->text);
    free(junit);
}
