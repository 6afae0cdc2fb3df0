/* Writes 5A to an AiP16C22 with pin calls alone, which wait for no answer, and then meets the fate
 * that its argument names. */

#include <segsim.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static Segsim *lcd;

static void set(SegsimPin pin, bool high)
{
    high ? segsim_pin_release(lcd, pin) : segsim_pin_write(lcd, pin, false);
    segsim_delay_us(lcd, 3);
}

static void send(const char *bytes, int count)
{
    set(SEGSIM_SDA, false);
    for (int bit = 0; bit <= 9 * count; bit++) {
        set(SEGSIM_SCL, false);
        set(SEGSIM_SDA, bit < 9 * count && (bit % 9 == 8 || bytes[bit / 9] << bit % 9 & 0x80));
        set(SEGSIM_SCL, true);
    }
    set(SEGSIM_SDA, true);
}

/* As a wild pointer might. */
static void overwrite_the_ring(void)
{
    char line[512];
    FILE *maps = fopen("/proc/self/maps", "r");
    while (fgets(line, sizeof line, maps)) {
        void *start = NULL;
        void *end = NULL;
        if (strstr(line, "segsim-link") && sscanf(line, "%p-%p", &start, &end) == 2) {
            memset(start, 0xA5, (size_t)((char *)end - (char *)start));
        }
    }
    fclose(maps);
}

static void hang(void)
{
    signal(SIGTERM, SIG_IGN);
    FILE *file = fopen("pid.new", "w");
    fprintf(file, "%d\n", (int)getpid());
    fclose(file);
    rename("pid.new", "pid");
    for (;;) {
        pause();
    }
}

int main(int argc, char **argv)
{
    const char *fate = argc > 1 ? argv[1] : "";
    lcd = segsim_open("aip16c22", &(SegsimOptions){.vdd = 5});
    segsim_delay_ms(lcd, 2);
    for (int i = strcmp(fate, "flood") == 0 ? 2000 : 1; i > 0; i--) {
        send("\x7E\x00\x5A", 3);
    }
    puts("sent");
    if (strcmp(fate, "kill") == 0) {
        raise(SIGKILL);
    } else if (strcmp(fate, "abort") == 0) {
        abort();
    } else if (strcmp(fate, "hang") == 0) {
        hang();
    } else if (strcmp(fate, "corrupt") == 0) {
        segsim_passed(lcd);
        overwrite_the_ring();
        hang();
    } else if (strcmp(fate, "reopen") == 0) {
        segsim_close(lcd);
        lcd = segsim_open(argv[2], NULL);
    }
    for (int second = 1; strcmp(fate, "forever") == 0; second++) {
        segsim_delay_ms(lcd, 1000);
        printf("%d\n", second);
    }
    segsim_close(lcd);
    return strcmp(fate, "fail") == 0 ? 3 : 0;
}
