/* Edges a second through segsim.h on each bus. Under `segsim run`, name one chip: the figure is
 * then that of the link. */

#include <segsim.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { FRAMES = 20000, FRAME_BYTES = 16, PHASE_NS = 4000 };

typedef struct {
    Segsim *sim;
    bool low[SEGSIM_IRQ];
    uint64_t edges, acks;
} Bench;

static void set(Bench *bench, SegsimPin pin, bool high)
{
    if (bench->low[pin] == high) {
        bench->low[pin] = !high;
        bench->edges++;
        high ? segsim_pin_release(bench->sim, pin) : segsim_pin_write(bench->sim, pin, false);
    }
}

static void phase(Bench *bench, SegsimPin pin, bool high)
{
    set(bench, pin, high);
    segsim_delay_ns(bench->sim, PHASE_NS);
}

static void send_bits(Bench *bench, SegsimPin clock, SegsimPin data, unsigned bits, int count)
{
    while (count-- > 0) {
        set(bench, clock, false);
        phase(bench, data, bits >> count & 1U);
        phase(bench, clock, true);
    }
}

/* `first` is the opening byte as it goes on the wire. Only its ACK is read. */
static void two_wire_frame(Bench *bench, unsigned first, unsigned seed)
{
    phase(bench, SEGSIM_SDA, false);
    for (unsigned i = 0; i < FRAME_BYTES; i++) {
        send_bits(bench, SEGSIM_SCL, SEGSIM_SDA, i == 0 ? first : i == 1 ? 0 : seed * i, 8);
        set(bench, SEGSIM_SCL, false);
        phase(bench, SEGSIM_SDA, true);
        bench->acks += i == 0 && !segsim_pin_read(bench->sim, SEGSIM_SDA);
        phase(bench, SEGSIM_SCL, true);
    }
    send_bits(bench, SEGSIM_SCL, SEGSIM_SDA, 0, 1);
    phase(bench, SEGSIM_SDA, true);
}

static void four_wire_frame(Bench *bench, unsigned first, unsigned seed)
{
    set(bench, SEGSIM_CS, false);
    send_bits(bench, SEGSIM_WR, SEGSIM_DATA, first, 9);
    for (unsigned i = 0; i < FRAME_BYTES; i++) {
        send_bits(bench, SEGSIM_WR, SEGSIM_DATA, seed * i, 8);
    }
    phase(bench, SEGSIM_CS, true);
}

static const struct {
    const char *chip;
    void (*frame)(Bench *bench, unsigned first, unsigned seed);
    unsigned first;
} BUSES[] = {{"aip16c22", two_wire_frame, 0x7E},
             {"fzh1691", two_wire_frame, 0x03},
             {"vk0256c", four_wire_frame, 0x140}};

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

int main(int argc, char **argv)
{
    for (size_t i = 0; i < sizeof BUSES / sizeof *BUSES; i++) {
        if (argc > 1 && strcmp(argv[1], BUSES[i].chip) != 0) {
            continue;
        }
        Bench bench = {.sim = segsim_open(BUSES[i].chip, &(SegsimOptions){.settled = true})};
        double start = seconds();
        for (unsigned frame = 0; bench.sim && frame < FRAMES; frame++) {
            BUSES[i].frame(&bench, BUSES[i].first, frame);
        }
        if (!bench.sim || !segsim_passed(bench.sim)) {
            fprintf(stderr, "%s\n",
                    bench.sim ? segsim_finding(bench.sim, 0)->message : segsim_error());
            return 1;
        }
        printf("%-9s %5.1f million edges a second (%.1f million edges, %u ACKs read)\n",
               BUSES[i].chip, (double)bench.edges / (seconds() - start) * 1e-6,
               (double)bench.edges * 1e-6, (unsigned)bench.acks);
        segsim_close(bench.sim);
    }
    return 0;
}
