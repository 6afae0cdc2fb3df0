/* Speaks for itself as the first release's libsegsim.a does, from inside an adapter built with it.
 * Its one pixel is COM1 SEG2, which it never lights. */

#include "hosts/library/bridge.h"

#include <unistd.h>

enum { CALL_RESET = 11, CALL_QUIT = 12, INIT_SET_PIXEL_AND_CLEAR = 7 };

typedef struct {
    int32_t process;
    uint32_t calls, reports_errors;
    uint64_t panel[8];
    int32_t faintest, strongest;
    double min_vdd, max_vdd;
    uint32_t min_pin_ns, max_pin_ns;
    char packages[64];
} Declaration;

int main(void)
{
    Segsim *sim = segsim_open("aip16c22", NULL);
    const uint32_t version = 1;
    const Declaration declaration = {getpid(), INIT_SET_PIXEL_AND_CLEAR, .panel = {0, 1U << 2}};
    const int32_t response[2] = {0};
    int32_t request[4] = {CALL_RESET};
    uint32_t matrix[2];
    segsim_bridge_ask(sim, &version, sizeof version, matrix, sizeof matrix);
    while (request[0] != CALL_QUIT) {
        if (request[0] == CALL_RESET) {
            segsim_bridge_ask(sim, &declaration, sizeof declaration, request, sizeof request);
        } else {
            segsim_i2c_write(sim, 0x3F, (uint8_t[]){0x01, 0x00}, 2);
            segsim_i2c_write(sim, 0x3F, (uint8_t[]){0x8C}, 1);
            segsim_bridge_ask(sim, response, sizeof response, request, sizeof request);
        }
    }
    segsim_close(sim);
    return 0;
}
